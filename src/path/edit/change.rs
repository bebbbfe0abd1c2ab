//! Changing what is at the end of a path, and creating it if it is missing.

use std::slice;

use crate::path::syntax::{Parent, Path, Step};
use crate::path::walk::{Cursor, Stop, walk};
use crate::tcl::{Builder, Edited, Editor, Index, Obj, Reps, Result, level};

/// What is done to the value at a place.
#[derive(Clone, Copy)]
#[repr(usize)] // A tag of its own is quicker to test than one that shares a field.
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
    /// Each of these names, which are distinct, is set in it to the value that follows.
    Merge(&'a [Obj]),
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
            Self::Splice(.., values) | Self::Merge(values) => Builder::copy(values, values.len()),
        }
    }

    /// Changes the value that the editor is on. Returns the new value, unless that is only planned.
    #[inline(always)]
    pub(super) fn apply(self, editor: Editor) -> Result<Option<Obj>> {
        let edited = match self {
            Self::Set(value) => editor.replace(value),
            Self::Append(suffix) => editor.append(suffix),
            Self::Lappend(value) => editor.push(slice::from_ref(value)),
            Self::Incr(increment) => editor.increment(increment),
            Self::Insert(index, value) => {
                let position = index.insertion(editor.len()?);
                editor.splice(position..position, slice::from_ref(value))
            }
            Self::Splice(first, last, values) => match first.through(last, editor.len()?) {
                range if range.is_empty() && values.is_empty() => {
                    return Ok(Some(editor.level().clone()));
                }
                range => editor.splice(range, values),
            },
            Self::Merge(pairs) => match level::find_each(editor.level(), pairs, editor.budget())? {
                _ if pairs.is_empty() => return Ok(Some(editor.level().clone())),
                merge => editor.merge(&merge.old, &merge.new),
            },
        };
        edited.map(Edited::value)
    }
}

/// Makes `change` at the end of `path`, and returns the new value there. A step is missing only
/// if it cannot be created. The editor is not one of a batch or of a dry run.
#[inline(always)]
pub fn change<'p>(mut editor: Editor, path: impl Path<'p>, change: Change) -> Result<Obj, Stop> {
    match walk(&mut editor, path) {
        Ok(()) => {
            Ok(change.apply(editor).map_err(Stop::at(path.len()))?.expect("the edit is made"))
        }
        Err(Stop { depth, error: None }) => create(editor, path, depth, change, false),
        Err(stop) => Err(stop),
    }
}

/// Adds a pair at the end of a path of names, even if its level has one with that name.
#[inline(always)]
pub fn add<'p>(mut editor: Editor, path: impl Path<'p>, value: &Obj) -> Result<Obj, Stop> {
    let depth = match walk(&mut editor, Parent(path)) {
        Ok(()) => path.len() - 1,
        Err(Stop { depth, error: None }) => depth,
        Err(stop) => return Err(stop),
    };
    level::unhide(editor.level()).map_err(Stop::at(depth))?;
    level::size(editor.level(), editor.budget(), Reps::Adapt).map_err(Stop::at(depth))?;
    create(editor, path, depth, Change::Set(value), true)
}

#[inline(always)]
fn create<'p>(
    editor: Editor,
    path: impl Path<'p>,
    depth: usize,
    change: Change,
    may_repeat: bool,
) -> Result<Obj, Stop> {
    check_room(&editor, path, depth)?;
    let addition = Addition::new(path, depth, change)?;
    addition.attach(editor, may_repeat).map_err(Stop::at(depth))?;
    Ok(addition.value)
}

/// Fails unless the step at `depth`, which selects nothing in the cursor's level, can be created.
/// A name always can, and an index if it is just past the end.
#[inline(always)]
pub fn check_room<'p>(cursor: &impl Cursor, path: impl Path<'p>, depth: usize) -> Result<(), Stop> {
    match path.step(depth).map_err(Stop::at(depth))? {
        Step::Index(index) if !index.appends(cursor.len().map_err(Stop::at(depth))?) => {
            Err(Stop::missing(depth))
        }
        _ => Ok(()),
    }
}

/// The missing end of a path, built apart, so that one edit adds all of it.
pub struct Addition {
    /// The new pair's name, or `None` for a new element.
    pub name: Option<Obj>,
    /// The value of that pair or element, in which the rest of the path leads to `value`.
    pub nest: Obj,
    pub value: Obj,
}

impl Addition {
    /// What `change` makes of the steps from `depth` on.
    #[inline(always)]
    pub fn new<'p>(path: impl Path<'p>, depth: usize, change: Change) -> Result<Self, Stop> {
        let value = change.fresh().map_err(Stop::at(path.len()))?;
        let nest =
            if depth + 1 < path.len() { nest(path, depth + 1, &value)? } else { value.clone() };
        let name = match path.step(depth).map_err(Stop::at(depth))? {
            Step::Name(name) => Some(name.to_obj().map_err(Stop::at(depth))?),
            Step::Index(_) => None,
        };
        Ok(Self { name, nest, value })
    }

    /// Adds it to the editor's level.
    #[inline(always)]
    pub fn attach(&self, editor: Editor, may_repeat: bool) -> Result<()> {
        match &self.name {
            Some(name) => {
                let keep_dict = level::stays_dict(editor.level(), name, may_repeat)?;
                editor.add_pairs(&[name.clone(), self.nest.clone()], keep_dict).map(drop)
            }
            None => editor.push(slice::from_ref(&self.nest)).map(drop),
        }
    }
}

/// Fails at the first of the steps from `depth` on that could not be created in an empty level.
pub fn check_creatable<'p>(path: impl Path<'p>, depth: usize) -> Result<(), Stop> {
    (depth..path.len()).try_for_each(|depth| match path.step(depth).map_err(Stop::at(depth))? {
        Step::Index(index) if !index.appends(0) => Err(Stop::missing(depth)),
        _ => Ok(()),
    })
}

/// New levels in which the steps from `depth` on lead to `value`.
#[cold]
fn nest<'p>(path: impl Path<'p>, depth: usize, value: &Obj) -> Result<Obj, Stop> {
    check_creatable(path, depth)?;
    let wrap = |inner, depth| match path.step(depth)? {
        Step::Name(name) => Builder::copy(&[name.to_obj()?, inner], 2),
        Step::Index(_) => Builder::copy(&[inner], 1),
    };
    (depth..path.len()).try_rfold(value.clone(), wrap).map_err(Stop::at(depth))
}
