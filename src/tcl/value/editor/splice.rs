//! Edits of a level as a list.

use std::ops::Range;
use std::ptr;

use super::cursor::Editor;
use super::open::Form;
use super::verb::{Verb, length};
use crate::tcl::layout::list::Store;
use crate::tcl::value::wide::annex;
use crate::tcl::value::{List, Obj, Result};

impl Editor<'_> {
    /// Appends list elements.
    #[inline(always)]
    pub fn push(&mut self, values: &[Obj]) -> Result<()> {
        let len = List::len_of(self.level(), self.budget())?;
        self.splice(len..len, values)
    }

    /// Replaces the list elements at `positions`, which the level has, by `values`.
    #[inline(always)]
    pub fn splice(&mut self, positions: Range<usize>, values: &[Obj]) -> Result<()> {
        if self.splice_at_end(&positions, values) {
            Ok(())
        } else {
            self.splice_by_host(positions, values)
        }
    }

    /// Adds or removes elements at the end of a list, unless that takes a plan or Tcl's help.
    #[inline(always)]
    pub(super) fn splice_at_end(&mut self, positions: &Range<usize>, values: &[Obj]) -> bool {
        let is_free = self.can_change_now() && self.level().cached_bytes().is_none();
        // SAFETY: the store is fresh from a list that is the editor's own, and has no string.
        self.level()
            .store()
            .is_some_and(|store| is_free && unsafe { at_end(store, positions, values) })
    }

    #[inline(never)]
    fn splice_by_host(&mut self, positions: Range<usize>, values: &[Obj]) -> Result<()> {
        self.open(Form::List(values.len().saturating_sub(positions.len())))?;
        let (start, count) = (positions.start, positions.len());
        if cfg!(tcl9) && start == 0 && values.is_empty() {
            fit_for_queue(self.level());
        }
        let len = length(self.level());
        let verb = if start == len { Verb::Push } else { Verb::Splice { start, count } };
        self.change(verb, values, self.level().resize_cost(len - count + values.len())?)
    }
}

/// # Safety
/// The store is that of an unshared list with no string, and `values` are not in it.
#[inline(always)]
unsafe fn at_end(store: Store, positions: &Range<usize>, values: &[Obj]) -> bool {
    // SAFETY: only that list has the store. Each reference is counted before it is stored, and
    // the store forgets those that are dropped.
    unsafe {
        let (slots, room) = (store.slots(), store.room());
        if store.holders() != 1 || store.is_span() || positions.end != slots.len() {
            return false;
        }
        if values.is_empty() {
            let gone = &raw mut (&mut *slots)[positions.start..];
            store.set_len(positions.start);
            ptr::drop_in_place(gone as *mut [Obj]);
        } else if positions.is_empty() && values.len() <= room.len() {
            for (number, value) in values.iter().enumerate() {
                room.cast::<Obj>().add(number).write(value.clone());
            }
            store.set_len(slots.len() + values.len());
        } else {
            return false;
        }
    }
    true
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
        annex::detach(list);
        // Without the memory, the removal is only slower.
        list.move_store(len + len / 2).ok();
    }
}
