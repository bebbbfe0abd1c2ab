//! Edits across every branch of some fans, all or nothing.
//!
//! The branches are counted, so that a vast tree is refused before any of it is copied. Then the
//! edits are rehearsed, which finds every fault and changes no value. Only then are they made.

use super::change::{Change, change};
use super::fan::Selection;
use super::level;
use super::remove::{Pairs, remove};
use super::step::{Fan, Step};
use super::survey;
use super::walk::{Fault, Stop, Why};
use crate::tcl::{Case, Editor, Name, Obj, Result};

/// Makes `change` at each place that the steps from `depth` on select, and counts them.
/// The editor is on the level where that step, a fan, applies.
pub fn change_all(
    editor: &mut Editor,
    steps: &[Step],
    depth: usize,
    how: Change,
) -> Result<usize, Fault> {
    let edit = |editor: &mut Editor, rest: &[Step]| change(editor, rest, how).map(|_| 1);
    Across { edit, passes_over_gaps: false }.commit(editor, steps, depth)
}

/// Removes what `steps` select, with every pair of a name, and counts that. Whatever is missing or
/// malformed is passed over.
#[inline(always)]
pub fn remove_all(editor: &mut Editor, steps: &[Step]) -> Result<usize, Fault> {
    let edit = |editor: &mut Editor, rest: &[Step]| remove(editor, rest, Pairs::Every);
    match edit(editor, steps) {
        Err(Stop { depth, why: Why::Fan }) => {
            Across { edit, passes_over_gaps: true }.commit(editor, steps, depth)
        }
        Err(stop) if stop.is_gap() => Ok(0),
        outcome => Ok(outcome?),
    }
}

/// An edit at the end of a path, which counts what it does and stops at a fan.
struct Across<F> {
    edit: F,
    passes_over_gaps: bool,
}

impl<F: Fn(&mut Editor, &[Step]) -> Result<usize, Stop>> Across<F> {
    #[inline(never)]
    fn commit(&self, editor: &mut Editor, steps: &[Step], depth: usize) -> Result<usize, Fault> {
        survey::bound(editor.level(), &steps[depth..], editor.caller()).map_err(Stop::at(depth))?;
        let rehearsed = editor.rehearse(|editor| self.fan_out(editor, steps, depth));
        match rehearsed.map_err(Stop::at(depth))?? {
            0 => Ok(0),
            _ => self.fan_out(editor, steps, depth),
        }
    }

    /// Edits in each branch of the fan that follows `depth` steps.
    fn fan_out(&self, editor: &mut Editor, steps: &[Step], depth: usize) -> Result<usize, Fault> {
        let (Step::Fan(fan), rest) = (steps[depth], &steps[depth + 1..]) else { return Ok(0) };
        let (positions, keys) = match branches(editor, fan).map_err(Stop::at(depth)) {
            Err(stop) if self.passes_over_gaps && stop.is_gap() => return Ok(0),
            branches => branches?,
        };
        let mut count = 0;
        for position in positions {
            count += editor.branch(|editor| {
                enter(editor, position, &keys, rest.len()).map_err(Stop::at(depth))?;
                let outcome = match (self.edit)(editor, rest) {
                    Err(Stop { depth, why: Why::Fan }) => self.fan_out(editor, rest, depth),
                    Err(stop) if self.passes_over_gaps && stop.is_gap() => Ok(0),
                    outcome => outcome.map_err(Fault::from),
                };
                outcome.map_err(|fault| fault.under(depth, position))
            })?;
        }
        Ok(count)
    }
}

/// The positions that `fan` selects in the editor's level, and its names if it is to stay a dict.
/// No value is held, or it would have to be copied.
#[inline(never)]
fn branches(editor: &Editor, fan: Fan) -> Result<(impl Iterator<Item = usize> + use<>, Vec<Obj>)> {
    let (level, mut keys) = (editor.level(), Vec::new());
    let positions = Selection::new(fan, level, editor.caller())?.positions();
    if let Some(dict) = level.as_dict().filter(|dict| dict.len() == positions.len()) {
        keys.try_reserve_exact(dict.len())?;
        keys.extend(level::pairs(level, editor.caller())?.iter().step_by(2).cloned());
    }
    Ok((positions, keys))
}

#[inline(always)]
fn enter(editor: &mut Editor, position: usize, keys: &[Obj], steps_to_come: usize) -> Result<()> {
    editor.caller().spend(1 + steps_to_come)?;
    match keys.get(position / 2).filter(|_| editor.level().as_dict().is_some()) {
        Some(key) => editor.enter_key(Name::of(key, Case::Exact)?).map(drop),
        None => editor.enter_at(position),
    }
}
