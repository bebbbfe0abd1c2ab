//! Keeping a directory beside a list or a dict, for as long as the level's names stay as they are.
//!
//! The level keeps its type. Each thread has a table of *annexes*, one for each such level, and an
//! annex pins its level's internal rep. That is what shows it to be stale:
//!
//! - Tcl changes no element of a pinned list store. An edited list has another store, or on Tcl 9
//!   another range of this one.
//! - Tcl edits a pinned dict in place, but advances its epoch.
//! - The editor changes *values* under an annex. Before any other edit it detaches it.
//!
//! No one tells the table that a level is gone, so every call begins with a [`sweep`] of one annex.
//! Pins need the private layouts, so there are no annexes in plain mode.

use std::cell::RefCell;
use std::ffi::c_void;
use std::mem::{self, ManuallyDrop};
use std::ptr::{self, null_mut};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use foldhash::fast::FixedState;
use indexmap::IndexMap;

use super::account;
use super::directory::Directory;
use crate::sys::{Size, stub};
use crate::tcl::hint::seldom;
use crate::tcl::layout::dict::Table;
use crate::tcl::layout::list::{Slots, Store};
use crate::tcl::value::Obj;

/// One state of a level's internal rep.
#[derive(Clone, Copy)]
enum State {
    List(Store, Slots),
    Dict(Table, Size),
}

impl State {
    fn of(level: &Obj) -> Option<Self> {
        // SAFETY: the store or the table is fresh from its object.
        unsafe {
            match level.store() {
                Some(store) => Some(Self::List(Store::from_rep(store.rep()), store.slots())),
                None => level.table().map(|table| Self::Dict(table, table.epoch())),
            }
        }
    }

    fn rep(self) -> *mut c_void {
        match self {
            Self::List(store, _) => store.rep(),
            Self::Dict(table, _) => table.rep(),
        }
    }

    /// Whether another state of the same rep is this one.
    fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::List(_, this), Self::List(_, that)) => ptr::eq(this, that),
            (Self::Dict(_, then), Self::Dict(_, now)) => then == now,
            _ => false,
        }
    }
}

struct Annex {
    /// Its rep is pinned, so no other level can come to have that address.
    state: State,
    /// `None` once it has been detached.
    directory: Option<Box<Directory>>,
}

impl Annex {
    /// Whether no level can be in its state again.
    fn is_stale(&self) -> bool {
        // SAFETY: the pin keeps the rep valid.
        unsafe {
            match self.state {
                State::List(store, _) => store.holders() == 1,
                State::Dict(table, epoch) => table.holders() == 1 || table.epoch() != epoch,
            }
        }
    }
}

impl Drop for Annex {
    fn drop(&mut self) {
        // SAFETY: the pin keeps the rep and its values alive until it is undone here, once.
        unsafe {
            match self.state {
                State::List(store, slots) => {
                    if store.holders() == 1 {
                        account::charge_for(Obj::slice(slots).iter().map(Obj::raw));
                    }
                    store.unpin();
                }
                State::Dict(table, _) => {
                    if table.holders() == 1 {
                        account::charge_for(table.forwards().map(|entry| *entry.value));
                    }
                    table.unpin();
                }
            }
        }
    }
}

/// A thread's annexes, by the address of the rep that each pins.
struct Annexes {
    all: IndexMap<*mut c_void, Annex, FixedState>,
    /// Where the sweep has got to. It goes round from the last annex to the first.
    hand: usize,
    /// Whether the thread is counted in [`THREADS`], and has its exit handler.
    is_enrolled: bool,
}

impl Annexes {
    const EMPTY: Self =
        Self { all: IndexMap::with_hasher(FixedState::with_seed(0)), hand: 0, is_enrolled: false };

    fn take_if_stale(&mut self, number: usize) -> Option<Annex> {
        let is_stale = self.all.get_index(number)?.1.is_stale();
        is_stale.then(|| self.all.swap_remove_index(number))?.map(|(_, annex)| annex)
    }

    #[cold]
    fn withdraw(&mut self) {
        if mem::replace(self, Self::EMPTY).is_enrolled {
            THREADS.fetch_sub(1, Relaxed);
            // SAFETY: a handler that is running has been struck off already, and is not found.
            unsafe { stub!(tcl_DeleteThreadExitHandler(Some(at_thread_exit), null_mut())) };
        }
    }
}

/// How many threads may have annexes. While none does, a call need not find its own table.
static THREADS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    // Tcl's exit handler empties it. Rust's destructor would run after Tcl's memory is gone.
    static ANNEXES: ManuallyDrop<RefCell<Annexes>> =
        const { ManuallyDrop::new(RefCell::new(Annexes::EMPTY)) };
}

/// Lets `act` at the table. What it removes it must hand back, to be dropped once the table is
/// free again: freeing a value may run another extension's code.
fn in_table<T>(act: impl FnOnce(&mut Annexes) -> T) -> T {
    ANNEXES.with(|annexes| act(&mut annexes.borrow_mut()))
}

/// The state of `level`, if it may have an annex. Only a pinned rep has more than one holder.
fn pinned_state(level: &Obj) -> Option<State> {
    // SAFETY: the rep is fresh from its object.
    State::of(level).filter(|&state| unsafe {
        match state {
            State::List(store, _) => store.holders() > 1,
            State::Dict(table, _) => table.holders() > 1,
        }
    })
}

/// Lets `act` at the directory of `level`, if it has an annex. `act` must free no value.
pub fn with<T>(level: &Obj, act: impl FnOnce(&mut Directory) -> T) -> Option<T> {
    let state = pinned_state(level)?;
    in_table(|annexes| {
        let annex = annexes.all.get_mut(&state.rep()).filter(|annex| annex.state.is(state))?;
        annex.directory.as_deref_mut().map(act)
    })
}

/// Whether `level` has an annex.
pub fn exists(level: &Obj) -> bool {
    with(level, |_| ()).is_some()
}

/// Takes away whatever annex pins the rep of `level`. Returns its directory, if that is good.
pub fn detach(level: &Obj) -> Option<Box<Directory>> {
    let state = pinned_state(level)?;
    let mut annex = in_table(|annexes| annexes.all.swap_remove(&state.rep()))?;
    annex.directory.take().filter(|_| annex.state.is(state))
}

/// Whether `level` is held in a way that can have an annex.
pub fn can_attach(level: &Obj) -> bool {
    State::of(level).is_some()
}

/// Gives `level` an annex, unless there is no memory for one.
pub fn attach(level: &Obj, directory: Box<Directory>) {
    let Some(state) = State::of(level) else { return };
    // SAFETY: the rep is fresh from its object.
    unsafe {
        match state {
            State::List(store, _) => store.pin(),
            State::Dict(table, _) => table.pin(),
        }
    }
    let annex = Annex { state, directory: Some(directory) };
    let _displaced = in_table(|Annexes { all, is_enrolled, .. }| {
        if !mem::replace(is_enrolled, true) {
            THREADS.fetch_add(1, Relaxed);
            // SAFETY: the handler is code that stays mapped.
            unsafe { stub!(tcl_CreateThreadExitHandler(Some(at_thread_exit), null_mut())) };
        }
        if all.try_reserve(1).is_ok() { all.insert(state.rep(), annex) } else { Some(annex) }
    });
}

/// Releases the next annexes of this thread, up to the first whose level is alive and unchanged.
#[inline(always)]
pub fn sweep() {
    if THREADS.load(Relaxed) != 0 {
        seldom();
        sweep_thread();
    }
}

#[inline(never)]
fn sweep_thread() {
    while let Some(_stale) = in_table(|annexes| {
        let Some(last) = annexes.all.len().checked_sub(1) else {
            annexes.withdraw();
            return None;
        };
        annexes.hand = annexes.hand.wrapping_sub(1).min(last);
        annexes.take_if_stale(annexes.hand)
    }) {}
}

/// Sweeps more than a new annex adds, so that stale ones cannot pile up. The newest goes first: it
/// is the likeliest to be that of an earlier state of the same level.
pub fn make_way() {
    drop(in_table(|annexes| annexes.take_if_stale(annexes.all.len().checked_sub(1)?)));
    sweep();
    sweep();
}

/// Releases every annex of this thread.
pub fn clear() {
    while let Some(_annex) = in_table(|annexes| annexes.all.pop()) {}
    in_table(Annexes::withdraw);
}

extern "C" fn at_thread_exit(_: *mut c_void) {
    clear();
}
