//! Changing what is at the end of a path, and creating it if it is missing.

use std::slice;

use super::level;
use super::step::{Parent, Path, Step};
use super::walk::{Stop, Why, walk};
use crate::tcl::{Builder, Editor, Index, List, Obj, Result, memory};

/// What is done to the value at a place.
#[derive(Clone, Copy)]
#[repr(usize)] // As for a step.
pub enum Change<'a> {
    /// It is replaced.
    Set(&'a Obj),
    /// Its string is appended to.
    Append(&'a Obj),
    /// It gets a last element.
    Lappend(&'a Obj),
    /// An integer is added to it, or 1.
    Incr(Option<&'a Obj>),
    /// It gets an element, as by `linsert`.
    Insert(Index, &'a Obj),
    /// A range of its elements is replaced, as by Tcl 9's `lreplace`.
    Splice(Index, Index, &'a [Obj]),
}

impl Change<'_> {
    /// What the change makes of a value that is missing.
    #[inline(always)]
    pub fn fresh(self) -> Result<Obj> {
        match self {
            Self::Set(value) | Self::Append(value) => Ok(value.clone()),
            Self::Lappend(value) | Self::Insert(_, value) => {
                Builder::copy(slice::from_ref(value), 1)
            }
            Self::Incr(None) => Ok(Obj::int(1)),
            Self::Incr(Some(increment)) => Obj::int(0).sum(increment),
            Self::Splice(.., values) => Builder::copy(values, values.len()),
        }
    }

    #[inline(always)]
    fn apply(self, editor: &mut Editor) -> Result<()> {
        match self {
            Self::Set(value) => editor.replace(value),
            Self::Append(suffix) => editor.append(suffix),
            Self::Lappend(value) => editor.push(slice::from_ref(value)),
            Self::Incr(increment) => {
                let small =
                    editor.level().cached_int().zip(increment.map_or(Some(1), Obj::cached_int));
                match small.and_then(|(old, increment)| old.checked_add(increment)) {
                    Some(sum) => editor.set_int(sum),
                    None => add_any(editor, increment),
                }
            }
            Self::Insert(index, value) => {
                let position = index.insertion(List::len_of(editor.level(), editor.caller())?);
                editor.splice(position..position, slice::from_ref(value))
            }
            Self::Splice(first, last, values) => {
                let range = first.through(last, List::len_of(editor.level(), editor.caller())?);
                if range.is_empty() && values.is_empty() {
                    Ok(())
                } else {
                    editor.splice(range, values)
                }
            }
        }
    }
}

#[cold]
fn add_any(editor: &mut Editor, increment: Option<&Obj>) -> Result<()> {
    let sum = editor.level().sum(increment.unwrap_or(&Obj::int(1)))?;
    editor.replace_by_new(&sum)
}

/// Makes `change` at the end of `path`, and returns the new value there. A step is
/// [`Why::Missing`] only if it cannot be created.
#[inline(always)]
pub fn change<'p>(editor: &mut Editor, path: impl Path<'p>, change: Change) -> Result<Obj, Stop> {
    match walk(editor, path) {
        Ok(()) => {
            change.apply(editor).map_err(Stop::at(path.len()))?;
            Ok(editor.level().clone())
        }
        Err(Stop { depth, why: Why::Missing }) => create(editor, path, depth, change),
        Err(stop) => Err(stop),
    }
}

/// Adds a pair at the end of a path of names, even if its level has one with that name.
#[inline(always)]
pub fn add<'p>(editor: &mut Editor, path: impl Path<'p>, value: &Obj) -> Result<Obj, Stop> {
    let depth = match walk(editor, Parent(path)) {
        Ok(()) => path.len() - 1,
        Err(Stop { depth, why: Why::Missing }) => depth,
        Err(stop) => return Err(stop),
    };
    level::size(editor.level(), editor.caller()).map_err(Stop::at(depth))?;
    create(editor, path, depth, Change::Set(value))
}

/// Builds apart what the steps from `depth` on lead to, and adds it to the editor's level in one
/// edit.
#[inline(always)]
fn create<'p>(
    editor: &mut Editor,
    path: impl Path<'p>,
    depth: usize,
    change: Change,
) -> Result<Obj, Stop> {
    let step = path.step(depth).map_err(Stop::at(depth))?;
    if let Step::Index(index) = step
        && !index.appends(List::len_of(editor.level(), editor.caller()).map_err(Stop::at(depth))?)
    {
        return Err(Stop { depth, why: Why::Missing });
    }
    let value = change.fresh().map_err(Stop::at(path.len()))?;
    if editor.is_rehearsal() {
        editor.afford(cost(path, depth, &value)).map_err(Stop::at(depth))?;
    }
    let nested =
        if depth + 1 < path.len() { nest(path, depth + 1, &value)? } else { value.clone() };
    let added = match step {
        Step::Name(name) => level::push(editor, name, nested),
        _ => editor.push(&[nested]),
    };
    added.map(|()| value).map_err(Stop::at(depth))
}

/// The memory that [`create`] takes for a `fresh` value and the levels around it.
#[cold]
fn cost<'p>(path: impl Path<'p>, depth: usize, fresh: &Obj) -> usize {
    let own = if fresh.is_shared() { 0 } else { fresh.cost() };
    let name = |depth| if let Ok(Step::Name(name)) = path.step(depth) { name.cost() } else { 0 };
    (depth..path.len())
        .map(|depth| 2 * memory::ELEMENT + name(depth))
        .fold(own, usize::saturating_add)
}

/// New levels in which the steps from `depth` on lead to `value`.
#[cold]
fn nest<'p>(path: impl Path<'p>, depth: usize, value: &Obj) -> Result<Obj, Stop> {
    for depth in depth..path.len() {
        match path.step(depth).map_err(Stop::at(depth))? {
            Step::Name(_) => {}
            Step::Index(index) if index.appends(0) => {}
            _ => return Err(Stop { depth, why: Why::Missing }),
        }
    }
    let wrap = |inner, depth| match path.step(depth)? {
        Step::Name(name) => Builder::copy(&[name.to_obj()?, inner], 2),
        _ => Builder::copy(&[inner], 1),
    };
    (depth..path.len()).try_rfold(value.clone(), wrap).map_err(Stop::at(depth))
}
