//! Edits across every branch of some fans, all or nothing.
//!
//! The branches are counted, so that a vast tree is refused before any of it is copied. Then the
//! edits are rehearsed, which finds every fault and changes no value. Only then are they made.

use std::iter::StepBy;
use std::ops::Range;

use super::change::{Change, change};
use super::fan::Selection;
use super::remove::{Pairs, remove};
use super::step::{Fan, Step, Steps};
use super::survey;
use super::walk::{Fault, Stop, Why};
use crate::tcl::{Case, Dict, Editor, Forks, Name, Obj, Result};

/// Makes `change` at each place that the steps from `depth` on select, and counts them.
/// The editor is on the level where that step, a fan, applies.
pub fn change_all(
    editor: &mut Editor,
    steps: Steps,
    depth: usize,
    how: Change,
) -> Result<usize, Fault> {
    let edit = |editor: &mut Editor, rest: &[Step]| change(editor, rest, how).map(|_| 1);
    Across { edit, passes_over_gaps: false }.commit(editor, steps, depth)
}

/// Removes what `steps` select, with every pair of a name, and counts that. Whatever is missing or
/// malformed is passed over.
#[inline(always)]
pub fn remove_all(editor: &mut Editor, steps: Steps) -> Result<usize, Fault> {
    let edit = |editor: &mut Editor, rest: &[Step]| remove(editor, rest, Pairs::Every);
    match remove(editor, steps, Pairs::Every) {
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
    fn commit(&self, editor: &mut Editor, steps: Steps, depth: usize) -> Result<usize, Fault> {
        let steps = &steps.parse().map_err(Stop::at(depth))?;
        survey::bound(editor.level(), &steps[depth..], editor.caller()).map_err(Stop::at(depth))?;
        match editor
            .rehearse(|editor| self.pass(editor, steps, depth))
            .map_err(Stop::at(depth))??
        {
            0 => Ok(0),
            _ => self.pass(editor, steps, depth),
        }
    }

    /// Edits in each branch of the fan that follows `depth` steps.
    #[inline(never)]
    fn pass(&self, editor: &mut Editor, steps: &[Step], depth: usize) -> Result<usize, Fault> {
        let mut forks = Forks::new(editor);
        self.traverse(&mut forks, steps, depth).map_err(|stop| Fault {
            stop,
            positions: forks.notes().map(|open| open.position).collect(),
        })
    }

    /// A thread's stack may be small, so the levels that are open are kept apart from it.
    fn traverse(
        &self,
        forks: &mut Forks<Open>,
        steps: &[Step],
        depth: usize,
    ) -> Result<usize, Stop> {
        let mut count = 0;
        self.attend(forks, steps, Stop { depth, why: Why::Fan })?;
        while let Some(&Open { depth, .. }) = forks.last() {
            let rest = &steps[depth + 1..];
            let outcome = forks.exhaust(|editor, open| {
                let Some(position) = open.positions.next() else { return Ok(false) };
                open.position = position;
                editor.caller().spend(1 + rest.len()).map_err(Stop::at(depth))?;
                open.enter(editor).map_err(Stop::at(depth))?;
                count += (self.edit)(editor, rest).map_err(|stop| stop.below(depth))?;
                Ok(true)
            });
            outcome.or_else(|stop| self.attend(forks, steps, stop))?;
        }
        Ok(count)
    }

    /// Opens the level where a walk has stopped for a fan. Any other stop is a fault, or is passed
    /// over.
    #[inline(never)]
    fn attend(&self, forks: &mut Forks<Open>, steps: &[Step], stop: Stop) -> Result<(), Stop> {
        let opened = match (&stop.why, steps.get(stop.depth)) {
            (Why::Fan, Some(&Step::Fan(fan))) => {
                Open::new(forks.editor(), fan, stop.depth).map_err(Stop::at(stop.depth))
            }
            _ => Err(stop),
        };
        match opened {
            Err(stop) if self.passes_over_gaps && stop.is_gap() => Ok(()),
            opened => opened.map(|open| forks.push(open)),
        }
    }
}

/// A level whose selected values are being edited. It holds none, or that would have to be copied.
struct Open {
    /// That of its fan.
    depth: usize,
    positions: StepBy<Range<usize>>,
    /// The one that the fan has reached.
    position: usize,
    /// The level's names, if it is to stay a dict.
    keys: Vec<Obj>,
}

impl Open {
    fn new(editor: &Editor, fan: Fan, depth: usize) -> Result<Self> {
        let positions = Selection::new(fan, editor.level(), editor.caller())?.positions();
        let whole = editor.level().as_dict().filter(|dict| dict.len() == positions.len());
        let keys = whole.map_or(Ok(Vec::new()), Dict::names)?;
        Ok(Self { depth, positions, position: 0, keys })
    }

    /// Moves the editor from the level to the value that the fan has reached.
    #[inline(always)]
    fn enter(&self, editor: &mut Editor) -> Result<()> {
        match self.keys.get(self.position / 2).filter(|_| editor.level().as_dict().is_some()) {
            Some(key) => editor.enter_key(Name::of(key, Case::Exact)?).map(drop),
            None => editor.enter_at(self.position),
        }
    }
}
