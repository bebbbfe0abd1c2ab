//! Edits of a level as a list.

use std::ops::Range;

use super::cursor::Editor;
use super::open::{Edited, Form, Open};
use super::operation::{Operation, fits_at_end, length};
use crate::tcl::value::{List, Obj, Result, level};

impl<'a> Editor<'a> {
    /// Appends list elements.
    #[inline(always)]
    pub fn push(self, values: &[Obj]) -> Result<Edited<'a>> {
        let len = List::len_of(self.level(), self.budget())?;
        self.splice(len..len, values)
    }

    /// Replaces the list elements at `positions`, which the level has, by `values`.
    #[inline(always)]
    pub fn splice(self, positions: Range<usize>, values: &[Obj]) -> Result<Edited<'a>> {
        let mut list = self.open(Form::List(values.len().saturating_sub(positions.len())))?;
        if cfg!(tcl9) && positions.start == 0 && values.is_empty() {
            fit_for_queue(list.0.level());
        }
        list.splice(positions, values)?;
        list.0.finish()
    }
}

impl Open<'_> {
    /// Replaces the elements at `positions` by `values`.
    #[inline(always)]
    pub fn splice(&mut self, positions: Range<usize>, values: &[Obj]) -> Result<()> {
        let cost = cost(self.0.level(), positions.clone(), values.len())?;
        if positions.start == length(self.0.level()) {
            self.change(Operation::Push, values, cost)
        } else {
            self.change(Operation::Splice(positions), values, cost)
        }
    }

    /// Removes some `ranges` of elements, which are in order and do not overlap.
    pub fn remove(&mut self, ranges: Vec<Range<usize>>) -> Result<()> {
        if let [range] = &ranges[..] {
            return self.splice(range.clone(), &[]);
        }
        let len = length(self.0.level());
        let bounds = ranges.iter().flat_map(|range| [range.start, range.end]);
        assert!(!ranges.is_empty() && bounds.chain([len]).is_sorted());
        let count = ranges.iter().map(Range::len).sum::<usize>();
        let cost = cost(self.0.level(), len - count..len, 0)?;
        self.change(Operation::Remove(ranges), &[], cost)
    }
}

/// The most that Tcl allocates to replace the elements of `list` at `positions` by `added` others.
#[inline(always)]
pub(super) fn cost(list: &Obj, positions: Range<usize>, added: usize) -> Result<usize> {
    assert!(positions.start <= positions.end);
    if fits_at_end(list, &positions, added).is_some() {
        return Ok(0);
    }
    let len = length(list);
    assert!(positions.end <= len);
    list.resize_cost(len - positions.len() + added)
}

/// Tcl 9 removes a first element by narrowing a span, but moves all the others once the
/// list fills less than 3/8 of its store. It moves them on each append, too, while the
/// only room is at the front. Keeping between those two makes a queue O(1) amortised.
fn fit_for_queue(list: &Obj) {
    const SHORT: usize = 128;
    let Some(store) = list.store() else { return };
    // SAFETY: the store is fresh from its object.
    let (len, capacity) = unsafe { (store.slots().len(), store.capacity()) };
    if len > SHORT && !(len + len / 8..=len * 2 + len / 2).contains(&capacity) {
        level::drop_directory(list);
        // Without the memory, the removal is only slower.
        list.move_store(len + len / 2).ok();
    }
}
