//! Edits of a level as a list.

use std::ops::Range;

use super::cursor::Editor;
use super::open::{Edited, Form, Open};
use super::operation::{Operation, length};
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
        self.edit((Operation::Splice(positions.clone()), values), |editor| {
            editor.splice_any(positions, values)
        })
    }

    #[inline(never)]
    fn splice_any(self, positions: Range<usize>, values: &[Obj]) -> Result<Edited<'a>> {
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
        let len = length(self.0.level());
        assert!(positions.start <= positions.end && positions.end <= len);
        let cost = self.0.level().resize_cost(len - positions.len() + values.len())?;
        if positions.start == len {
            self.change(&Operation::Push, values, cost)
        } else {
            self.change(&Operation::Splice(positions), values, cost)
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
        let cost = self.0.level().resize_cost(len - count)?;
        self.change(&Operation::Remove(ranges.into()), &[], cost)
    }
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
