//! Removing what the last step of a path selects.

use super::fan::Selection;
use super::level;
use super::step::{Fan, Parent, Path, Place, Step};
use super::walk::{Stop, Why, find, first_error, walk};
use crate::tcl::{Case, Editor, List, Name, Obj, Result};

/// Which of the pairs with a name go.
#[derive(Clone, Copy)]
pub enum Pairs {
    /// The one that a walk would find.
    Last,
    /// All of them.
    Every,
}

/// What a take removed.
pub struct Taken {
    /// The value, or for a fan the list of them.
    pub value: Obj,
    /// The number of elements or pairs.
    pub count: usize,
}

/// Removes what is at the end of `path`, which has a step, and counts the elements or pairs.
/// If there are none, that step is [`Why::Missing`].
#[inline(always)]
pub fn remove<'p>(editor: &mut Editor, path: impl Path<'p>, pairs: Pairs) -> Result<usize, Stop> {
    let removed = match (last_step(editor, path)?, pairs) {
        (Step::Name(name), Pairs::Every) => {
            level::remove_every(editor, name).map(|count| (count > 0).then_some(count))
        }
        (step, _) => cut(editor, step, false).map(|cut| cut.map(|(_, count)| count)),
    };
    at_last_step(path, removed)
}

/// As [`remove`] with [`Pairs::Last`], and hands over what it removed.
#[inline(always)]
pub fn take<'p>(editor: &mut Editor, path: impl Path<'p>) -> Result<Taken, Stop> {
    let step = last_step(editor, path)?;
    let (value, count) = at_last_step(path, cut(editor, step, true))?;
    Ok(Taken { value: value.expect("it was to be kept"), count })
}

/// Brings the editor to the level that the last step applies to.
#[inline(always)]
fn last_step<'p>(editor: &mut Editor, path: impl Path<'p>) -> Result<Step<'p>, Stop> {
    walk(editor, Parent(path))?;
    path.step(path.len() - 1)
        .map_err(|error| first_error(editor.level(), error, editor.caller()))
        .map_err(Stop::at(path.len() - 1))
}

#[inline(always)]
fn at_last_step<'p, T>(path: impl Path<'p>, outcome: Result<Option<T>>) -> Result<T, Stop> {
    let depth = path.len() - 1;
    outcome.map_err(Stop::at(depth))?.ok_or(Stop { depth, why: Why::Missing })
}

/// Removes what `step` selects in the editor's level, if anything. Returns that, if it is to be
/// `kept`, and the number of elements or pairs.
#[inline(always)]
fn cut(editor: &mut Editor, step: Step, kept: bool) -> Result<Option<(Option<Obj>, usize)>> {
    let (level, caller) = (editor.level(), editor.caller());
    let value = match step {
        Step::Index(index) => {
            let Some(at) = index.within(List::len_of(level, caller)?) else { return Ok(None) };
            let value = kept.then(|| element(editor, at)).transpose()?;
            editor.splice(at..at + 1, &[]).map(|()| value)?
        }
        Step::Name(name) => {
            let Some(place) = level::find(level, name, caller)? else { return Ok(None) };
            let value = match &place {
                _ if !kept => None,
                Place::At(at) => Some(element(editor, *at)?),
                Place::Key(key) => find(level.clone(), Name::of(key, Case::Exact)?, caller).ok(),
            };
            level::remove(editor, name, place).map(|()| value)?
        }
        Step::Fan(fan) => return cut_fan(editor, fan, kept),
    };
    Ok(Some((value, 1)))
}

#[inline(always)]
fn element(editor: &Editor, position: usize) -> Result<Obj> {
    #[cold]
    fn of_any(editor: &Editor, position: usize) -> Result<Obj> {
        let element = List::of(editor.level(), editor.caller())?.get(position)?;
        // A number is its own element, and this one is about to change.
        if element.address() == editor.level().address() {
            element.duplicate()
        } else {
            Ok(element)
        }
    }
    editor.level().stored_element(position).map_or_else(|| of_any(editor, position), Ok)
}

#[inline(never)]
fn cut_fan(editor: &mut Editor, fan: Fan, kept: bool) -> Result<Option<(Option<Obj>, usize)>> {
    let selection = Selection::new(fan, editor.level(), editor.caller())?;
    let (Some(first), count) = (selection.positions().next(), selection.len()) else {
        return Ok(None);
    };
    let values = kept.then(|| selection.to_list(editor.caller())).transpose()?;
    drop(selection);
    match fan {
        Fan::Range(..) => editor.splice(first..first + count, &[])?,
        Fan::Values => editor.replace_by_new(&Obj::empty())?,
    }
    Ok(Some((values, count)))
}
