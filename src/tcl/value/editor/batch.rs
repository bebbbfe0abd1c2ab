//! Edits at many places, which are made together or not at all.

use std::ops::Range;

use super::cursor::{Editor, Fork, Mode};
use super::open::Open;
use super::operation::length;
use crate::tcl::value::{List, Obj, Place, Result, memory};

/// Hands out an editor for one value after another, and commits all their edits at once.
///
/// The values lie in *forks*: levels that the batch comes back to. Forks nest, and the batch works
/// in the innermost. A position in a fork counts names and values alike, in a dict too.
pub struct Batch<'a>(Editor<'a>);

impl<'a> Editor<'a> {
    /// Begins a batch whose outermost fork is the level, as by [`Editor::fork`].
    pub fn batch(mut self, is_list: bool) -> Result<Batch<'a>> {
        self.lend().fork(is_list).map(|()| Batch(self))
    }

    /// Makes the level the innermost fork of the batch that the editor came from. Unless `is_list`,
    /// only the values of its pairs will be entered, and a dict stays one. It must hide no pairs.
    pub fn fork(mut self, is_list: bool) -> Result<()> {
        let keys = match self.level().as_dict().filter(|_| !is_list) {
            Some(dict) => Some(dict.names()?.elements(self.budget)?),
            None => List::len_of(self.level(), self.budget).map(|_| None)?,
        };
        let mut level = self.make_ancestor(is_list)?;
        if keys.is_some() {
            // It is opened as a dict, even if no value in it is entered.
            level.place = Place::Key(Obj::empty());
        }
        let pending = self.pending();
        let fork = Fork { ancestor: pending.ancestors.len(), next: 0, is_list, keys };
        memory::push(&mut pending.ancestors, level)?;
        memory::push(&mut pending.forks, fork)
    }

    /// An editor on the same value, whose edit goes into this one's plan.
    #[inline(always)]
    fn lend(&mut self) -> Editor<'_> {
        // SAFETY: the new editor borrows this one.
        let level = unsafe { Obj::uncounted(self.level.raw()) };
        Editor { level, slot: self.slot, budget: self.budget, mode: Mode::Shared(self.pending()) }
    }
}

impl Batch<'_> {
    /// An editor on the value at `position`, which must come after all that the fork has given.
    #[inline(always)]
    pub fn enter(&mut self, position: usize) -> Result<Editor<'_>> {
        let pending = self.0.pending();
        let fork = pending.forks.last_mut().expect("a fork is open");
        assert!(position >= fork.next && (fork.is_list || position % 2 == 1));
        fork.next = position + 1;
        let place = match &fork.keys {
            Some(keys) => Place::Key(keys[position / 2].clone()),
            None => Place::At(position),
        };
        if pending.ancestors.len() > fork.ancestor + 1 {
            pending.ancestors.truncate(fork.ancestor + 1);
        }
        let mut editor = self.0.lend();
        editor.descend(place).map(|()| editor)
    }

    /// Ends the innermost fork. Its level loses the elements in `removed`, which are in order and
    /// for a dict are whole pairs. Or else it gets `added`, as pairs unless it is a list.
    pub fn close(&mut self, removed: Vec<Range<usize>>, added: &[Obj]) -> Result<()> {
        let budget = self.0.budget;
        let pending = self.0.pending();
        let Fork { ancestor, is_list, keys, .. } = pending.forks.pop().expect("a fork is open");
        if removed.is_empty() && added.is_empty() {
            return Ok(());
        }
        pending.ancestors.truncate(ancestor + 1);
        pending.open_ancestors(budget)?;
        // SAFETY: the level is the editor's own, or a copy that the plan holds.
        let level = unsafe { Obj::uncounted(pending.ancestors[ancestor].level.raw()) };
        let mut level = Open(Editor { level, ..self.0.lend() });
        match keys {
            _ if removed.is_empty() && is_list => {
                let len = length(level.0.level());
                level.splice(len..len, added)
            }
            _ if removed.is_empty() => level.add_pairs(added),
            None => level.remove(removed),
            Some(keys) => removed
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
