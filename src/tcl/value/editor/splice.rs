//! Edits of a level as a list.

use std::ops::Range;
use std::ptr;

use super::cursor::Editor;
use crate::tcl::layout::list::Store;
use crate::tcl::value::elements::check_len;
use crate::tcl::value::{List, Obj, Result, annex, memory};

impl Editor<'_> {
    /// Appends list elements.
    #[inline(always)]
    pub fn push(&mut self, values: &[Obj]) -> Result<()> {
        let len = List::len_of(self.level(), self.caller())?;
        self.splice(len..len, values)
    }

    /// Replaces the list elements at `positions`, which the level has, by `values`.
    #[inline(always)]
    pub fn splice(&mut self, positions: Range<usize>, values: &[Obj]) -> Result<()> {
        if let Some(store) = self.level().store()
            && self.is_ready()
            && self.level().cached_bytes().is_none()
            // SAFETY: the store is fresh from a list that is the editor's own.
            && unsafe { splice_at_end(store, &positions, values) }
        {
            return Ok(());
        }
        self.splice_by_host(positions, values)
    }

    /// Makes the level fit for the removal of elements or pairs, which then cannot fail.
    #[inline(always)]
    pub fn prepare(&mut self, keyed: bool) -> Result<()> {
        // SAFETY: the store is fresh from its object.
        let is_alone = |store: Store| unsafe { store.holders() } == 1;
        if self.is_ready() && self.level().store().is_some_and(is_alone) {
            return Ok(());
        }
        self.open(keyed).map(drop)
    }

    #[inline(never)]
    fn splice_by_host(&mut self, positions: Range<usize>, values: &[Obj]) -> Result<()> {
        // Before anything is copied: a C caller may have borrowed it.
        List::of(self.level(), self.caller())?.check_visitable()?;
        self.prepare(false)?;
        let len = List::len_of(self.level(), self.caller())?;
        let new_len = len - positions.len() + values.len();
        check_len(new_len)?;
        // SAFETY: the store is fresh from its object.
        let capacity = self.level().store().map_or(len, |store| unsafe { store.capacity() });
        let new_store =
            || memory::string(new_len.saturating_mul(2 * size_of::<Obj>()) + memory::OBJECT);
        // Tcl 9 replaces a store that an edit in its middle leaves nearly empty, or aborts.
        let is_at_an_end = positions.start == len
            || values.is_empty() && (positions.start == 0 || positions.end == len);
        if cfg!(tcl9) && new_len < capacity / 4 && !is_at_an_end {
            self.afford(new_store())?;
        }
        if self.is_rehearsal() {
            // Tcl doubles a store that is full, and fails cleanly if it cannot.
            return self.afford(if new_len > capacity { new_store() } else { 0 });
        }
        annex::detach(self.level());
        if cfg!(tcl9) && positions.start == 0 && values.is_empty() {
            fit_for_queue(self.level());
        }
        self.open(false)?.splice(positions, values)?;
        self.drop_strings_above();
        Ok(())
    }
}

/// Adds or removes elements at the end of a list, unless that takes Tcl's help.
///
/// # Safety
/// The store is that of an unshared list with no string, and `values` are not in it.
#[inline(always)]
unsafe fn splice_at_end(store: Store, positions: &Range<usize>, values: &[Obj]) -> bool {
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
        // Without the memory, the removal is only slower.
        list.move_store(len + len / 2).ok();
    }
}
