//! Edits at many places, which are made together or not at all.

use std::ops::Range;

use super::cursor::{Editor, Fork, Mode};
use super::open::Open;
use super::operation::length;
use crate::tcl::value::{List, Obj, Place, Reps, Result, level, memory};

/// Hands out an editor for one value after another, and commits all their edits at once.
///
/// The values lie in *forks*: levels that the batch comes back to. Forks nest, and the batch works
/// in the innermost. A position in a fork counts names and values alike, in a dict too.
pub struct Batch<'a>(Editor<'a>);

/// What is done to the level of a fork, once the values in it have been edited.
pub enum LevelEdit {
    /// It loses these elements, which are in order. For a dict they are whole pairs.
    Remove(Vec<Range<usize>>),
    /// It gets these elements at its end. For a dict they are pairs with new names.
    Add(Vec<Obj>),
}

impl<'a> Editor<'a> {
    /// Begins a batch whose outermost fork is the level, as by [`Editor::fork`].
    pub fn batch(mut self, by_position: bool) -> Result<Batch<'a>> {
        self.lend().fork(by_position).map(|()| Batch(self))
    }

    /// Makes the level the innermost fork of the batch that the editor came from. Unless `by_position`,
    /// only the values of its pairs will be entered, and a dict stays one. It must hide no pairs.
    pub fn fork(mut self, by_position: bool) -> Result<()> {
        let keys = match self.level().as_dict() {
            Some(dict) if !by_position => Some(dict.names()?.elements(self.budget)?),
            Some(dict) => dict.convert_to_list().map(|()| None)?,
            // This parses text, and leaves a number or an abstract list as it is.
            None => List::of(self.level(), self.budget, Reps::Adapt).map(|_| None)?,
        };
        let level = self.make_ancestor(by_position)?;
        let pending = self.start_plan();
        let fork = Fork { ancestor: pending.ancestors.len(), next: 0, by_position, keys };
        memory::append(&mut pending.ancestors, level)?;
        memory::append(&mut pending.forks, fork)
    }

    /// An editor on the same value, whose edit goes into this one's plan.
    #[inline(always)]
    fn lend(&mut self) -> Editor<'_> {
        // SAFETY: the new editor borrows this one.
        let level = unsafe { Obj::uncounted(self.level.raw()) };
        Editor {
            level,
            slot: self.slot,
            budget: self.budget,
            mode: Mode::InBatch(self.start_plan()),
        }
    }
}

impl Batch<'_> {
    /// An editor on the value at `position`, which must come after all that the fork has given.
    #[inline(always)]
    pub fn enter(&mut self, position: usize) -> Result<Editor<'_>> {
        let (budget, pending) = (self.0.budget, self.0.start_plan());
        let fork = pending.forks.last_mut().expect("a fork is open");
        assert!(position >= fork.next && (fork.by_position || position % 2 == 1));
        fork.next = position + 1;
        let place = match &fork.keys {
            Some(keys) => Place::Key(keys[position / 2].clone()),
            None => Place::At(position),
        };
        if pending.ancestors.len() > fork.ancestor + 1 {
            pending.ancestors.truncate(fork.ancestor + 1);
        }
        let (level, slot) = pending.descend(place, budget)?;
        Ok(Editor { level, slot, mode: Mode::InBatch(pending), budget })
    }

    /// Ends the innermost fork, with an `edit` of its level.
    pub fn close(&mut self, edit: Option<LevelEdit>) -> Result<()> {
        let (budget, pending) = (self.0.budget, self.0.start_plan());
        let Fork { ancestor, keys, .. } = pending.forks.pop().expect("a fork is open");
        let Some(edit) = edit else { return Ok(()) };
        pending.ancestors.truncate(ancestor + 1);
        pending.open_ancestors(budget)?;
        // SAFETY: the level is the editor's own, or a copy that the plan holds.
        let level = unsafe { Obj::uncounted(pending.ancestors[ancestor].level.raw()) };
        // Keeping its directory could move the level's store, which the plan may point into.
        level::drop_directory(&level);
        let mut level = Open(Editor { level, ..self.0.lend() });
        match (edit, keys) {
            (LevelEdit::Add(added), None) => {
                let len = length(level.0.level());
                level.splice(len..len, &added)
            }
            (LevelEdit::Add(pairs), Some(_)) => level.add_pairs(&pairs),
            (LevelEdit::Remove(ranges), None) => level.remove(ranges),
            (LevelEdit::Remove(ranges), Some(keys)) => ranges
                .iter()
                .flat_map(|pairs| &keys[pairs.start / 2..pairs.end / 2])
                .try_for_each(|key| level.remove_pair(&Place::Key(key.clone()))),
        }
    }

    /// Makes all the edits, or fails with none made.
    pub fn commit(self) -> Result<()> {
        self.0.finish().map(drop)
    }
}
