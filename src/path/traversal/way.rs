//! Spelling the way to a branch as the words of a path: positions from 0, and names as they are stored.

use super::branch::{Branch, key_of};
use super::selection::{Key, Selection};
use crate::path::syntax::{Segment, Step, Then};
use crate::tcl::{Budget, Case, Obj, Reps, Result, Strings, View, memory};

/// The steps that lead to a branch alone. What it has in common with the last is spelt only once.
#[derive(Default)]
pub struct Way {
    pub words: Vec<Obj>,
    frames: Vec<Spelt>,
}

/// What is known of a frame that has been spelt.
struct Spelt {
    /// The number of words that lead to its level.
    words: usize,
    /// For each pair that `*values` selects there, whether its name leads to it.
    can_use_name: Vec<bool>,
}

impl Way {
    /// The way to `branch`, and along `segment` up to the word `end`. Steps that lead to nothing
    /// stand as they were written.
    #[cold]
    pub fn to(branch: &Branch, segment: &Segment, end: usize) -> Result<Vec<Obj>> {
        let (mut way, end) = (Self::default(), end.clamp(segment.word, segment.end()));
        let followed =
            branch.call.follow(segment, branch.value_after(branch.frames.len())?, Reps::Keep);
        let taken = followed.map_or_else(|stop| stop.depth.min(end), |_| end);
        way.update(branch, segment, taken - segment.word)?;
        way.words.extend_from_slice(&branch.call.route.outline.words[taken..end]);
        Ok(way.words)
    }

    /// Makes the words those that lead to `branch`, and along the first `steps` steps of `segment`.
    pub fn update(&mut self, branch: &Branch, segment: &Segment, steps: usize) -> Result<()> {
        if self.frames.is_empty() {
            self.words.clear();
        }
        // A frame moves only when all that are inside it have been closed.
        let first = self.frames.len().saturating_sub(1);
        for (number, frame) in branch.frames.iter().enumerate().skip(first) {
            let selection = &frame.selection;
            if number == self.frames.len() {
                self.push_steps(branch, number, frame.segment, frame.segment.len())?;
                let can_use_name = match selection.width {
                    2 => last_of_their_names(selection.level.clone(), branch.call.budget)?,
                    _ => Vec::new(),
                };
                memory::append(&mut self.frames, Spelt { words: self.words.len(), can_use_name })?;
            }
            let Spelt { words, can_use_name } = &self.frames[number];
            self.words.truncate(*words);
            if let Then::Fan { .. } = frame.segment.then {
                let position = selection.position();
                let can_use_name = can_use_name.get(position / 2) == Some(&true);
                self.push_key(if can_use_name {
                    selection.key()?
                } else {
                    Key::Position(position)
                })?;
            }
        }
        self.push_steps(branch, branch.frames.len(), segment, steps)
    }

    /// Takes note that only so many `frames` are still open.
    pub fn close(&mut self, frames: usize) {
        self.frames.truncate(frames);
    }

    /// Adds the first `count` steps of a `segment` that follows so many `frames`.
    fn push_steps(
        &mut self,
        branch: &Branch,
        frames: usize,
        segment: &Segment,
        count: usize,
    ) -> Result<()> {
        let (call, steps) = (branch.call, &branch.call.route.steps(segment)[..count]);
        let (mut reader, mut taken) = (None, 0);
        for (number, step) in steps.iter().enumerate() {
            if matches!(step, Step::Name(name) if name.case() == Case::Exact) {
                let word = &call.route.outline.words[segment.word + number];
                memory::append(&mut self.words, word.clone())?;
                continue;
            }
            let reader = match &mut reader {
                Some(reader) => reader,
                none => none.insert(call.reader(branch.value_after(frames)?, Reps::Keep)),
            };
            let mut before = &steps[taken..number];
            self.push_key(key_of(step, reader, &mut before)?)?;
            taken = number - before.len();
        }
        Ok(())
    }

    /// Adds the step that selects by `key`.
    fn push_key(&mut self, key: Key) -> Result<()> {
        let word = match key {
            Key::Name(name) => {
                memory::reserve(name.bytes()?.len())?;
                Obj::string(&[b".", name.bytes()?].concat())?
            }
            position => position.into_obj()?,
        };
        memory::append(&mut self.words, word)
    }
}

/// For each pair of `level`, whether no later one has its name.
fn last_of_their_names(level: View, budget: &Budget) -> Result<Vec<bool>> {
    let (mut pairs, mut names, mut is_last) =
        (Selection::pairs(level, budget)?, Vec::new(), Vec::new());
    names.try_reserve_exact(pairs.len())?;
    is_last.try_reserve_exact(pairs.len())?;
    while budget.spend(1).and_then(|()| pairs.advance(budget))? {
        names.push(pairs.name()?.into_obj()?);
    }
    let mut seen = Strings::new(names.len(), Case::Exact)?;
    for name in names.iter().rev() {
        is_last.push(seen.insert(name)?);
    }
    is_last.reverse();
    Ok(is_last)
}
