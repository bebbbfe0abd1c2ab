//! Removing what the last step of a path selects.

use crate::path::syntax::{Parent, Path, Step};
use crate::path::walk::{Stop, locate, step_for, walk};
use crate::tcl::{Editor, Name, Obj, Place, Reps, Result, level};

/// Which of the pairs with a name go.
#[derive(Clone, Copy, PartialEq)]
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
/// If there are none, that step is missing.
#[inline(always)]
pub fn remove<'p>(mut editor: Editor, path: impl Path<'p>, pairs: Pairs) -> Result<usize, Stop> {
    let depth = path.len() - 1;
    walk(&mut editor, Parent(path))?;
    let count = match (step_for(&editor, path, depth)?, pairs) {
        (Step::Name(name), Pairs::Every) => remove_every(editor, name),
        (step, _) => locate(&editor, step)
            .and_then(|place| place.map_or(Ok(0), |place| cut(editor, step, place).map(|()| 1))),
    };
    Some(count.map_err(Stop::at(depth))?).filter(|&count| count > 0).ok_or(Stop::missing(depth))
}

/// As [`remove`] with [`Pairs::Last`], and hands over what it removed.
#[inline(always)]
pub fn take<'p>(mut editor: Editor, path: impl Path<'p>) -> Result<Taken, Stop> {
    let (depth, fail) = (path.len() - 1, Stop::at(path.len() - 1));
    walk(&mut editor, Parent(path))?;
    let step = step_for(&editor, path, depth)?;
    let place = locate(&editor, step).map_err(&fail)?.ok_or(Stop::missing(depth))?;
    let value = place.value_in(editor.level(), editor.budget()).map_err(&fail)?;
    cut(editor, step, place).map(|()| Taken { value, count: 1 }).map_err(fail)
}

/// Removes the element or the pair that `step` has selected at `place`.
#[inline(always)]
fn cut(editor: Editor, step: Step, place: Place) -> Result<()> {
    match (step, place) {
        (Step::Index(_), Place::At(position)) => editor.splice(position..position + 1, &[]),
        (_, place) => editor.remove_pair(&place),
    }
    .map(drop)
}

#[inline(always)]
fn remove_every(editor: Editor, name: Name) -> Result<usize> {
    level::unhide(editor.level())?;
    match &level::find_all(editor.level(), name, editor.budget(), Reps::Adapt)?[..] {
        [] => Ok(0),
        [place] => editor.remove_pair(place).map(|_| 1),
        places => editor.remove_pairs(places).map(|_| places.len()),
    }
}
