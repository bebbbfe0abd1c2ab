//! Keeping a level's internal rep alive, in order to tell later whether the level has changed.

use std::ffi::c_void;
use std::ptr;

use super::policy;
use crate::sys::Size;
use crate::tcl::layout::dict::Table;
use crate::tcl::layout::list::{Slots, Store};
use crate::tcl::value::Obj;

/// One state of a rep: a list's store and its range in that, or a dict's table and its epoch.
#[derive(Clone, Copy)]
pub enum State {
    List(Store, Slots),
    Dict(Table, Size),
}

impl State {
    /// The state of `level`, and how many references its rep has.
    fn of(level: &Obj) -> Option<(Self, usize)> {
        // SAFETY: the store or the table is fresh from its object.
        unsafe {
            let list =
                level.store().map(|store| (Self::List(store, store.slots()), store.ref_count()));
            list.or_else(|| {
                level.table().map(|table| (Self::Dict(table, table.epoch()), table.ref_count()))
            })
        }
    }

    /// The state of `level`, if that may be pinned.
    pub fn if_shared(level: &Obj) -> Option<Self> {
        Self::of(level).and_then(|(state, references)| (references > 1).then_some(state))
    }

    pub fn address(self) -> *mut c_void {
        match self {
            Self::List(store, _) => store.rep(),
            Self::Dict(table, _) => table.rep(),
        }
    }
}

/// A reference to a rep, with the state that it had then.
pub struct Pin(State);

impl Pin {
    /// Pins the rep of `level`, and gives its address too.
    pub fn on(level: &Obj) -> Option<(*mut c_void, Self)> {
        let (state, _) = State::of(level)?;
        // SAFETY: the rep is fresh from its object.
        unsafe {
            match state {
                State::List(store, _) => store.pin(),
                State::Dict(table, _) => table.pin(),
            }
        }
        Some((state.address(), Self(state)))
    }

    /// Whether a level with this rep, which is `now` in some state, is as it was.
    pub fn is_at(&self, now: State) -> bool {
        match (self.0, now) {
            (State::List(_, then), State::List(_, now)) => ptr::eq(then, now),
            (State::Dict(_, then), State::Dict(_, now)) => then == now,
            _ => false,
        }
    }

    /// Whether no level can be in that state again.
    pub fn is_stale(&self) -> bool {
        // SAFETY: the pin keeps the rep valid.
        unsafe {
            match self.0 {
                State::List(store, _) => store.ref_count() == 1,
                State::Dict(table, epoch) => table.ref_count() == 1 || table.epoch() != epoch,
            }
        }
    }
}

impl Drop for Pin {
    fn drop(&mut self) {
        // SAFETY: the pin keeps the rep and its values alive until it is undone here, once.
        unsafe {
            match self.0 {
                State::List(store, slots) => {
                    if store.ref_count() == 1 {
                        policy::charge_for((*slots).iter().copied());
                    }
                    store.unpin();
                }
                State::Dict(table, _) => {
                    if table.ref_count() == 1 {
                        policy::charge_for(table.forwards().map(|entry| *entry.value));
                    }
                    table.unpin();
                }
            }
        }
    }
}
