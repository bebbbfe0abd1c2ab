//! Keeping something beside a list or a dict, for as long as the level's names stay as they are.
//!
//! The level keeps its type. A table in each thread holds the annexes, and pins the internal rep
//! of each one's level. That is what shows an annex to be stale:
//!
//! - Tcl changes no element of a pinned list store. An edited list has another store, or on Tcl 9
//!   another range of this one.
//! - Tcl edits a pinned dict in place, but advances its epoch.
//! - The editor changes *values* under an annex. Before any other edit it detaches it.
//!
//! No one tells the table that a level is gone, so every call begins with a [`sweep`].
//! There are no annexes on the plain path.

use std::any::Any;
use std::cell::RefCell;
use std::ffi::c_void;
use std::mem::{self, ManuallyDrop};
use std::ptr::{self, null_mut};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::obj::Obj;
use crate::sys::{Size, stub};
use crate::tcl::hint::seldom;
use crate::tcl::layout::dict::Table;
use crate::tcl::layout::list::{Slots, Store};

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

    fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::List(_, this), Self::List(_, that)) => ptr::eq(this, that),
            (Self::Dict(this, at), Self::Dict(that, now)) => this.rep() == that.rep() && at == now,
            _ => false,
        }
    }
}

/// A state whose rep is kept alive, so that no other level can come to have its address.
struct Pin(State);

impl Pin {
    /// Whether no level can be in this state again.
    fn is_stale(&self) -> bool {
        // SAFETY: the pin keeps the rep valid.
        unsafe {
            match self.0 {
                State::List(store, _) => store.holders() == 1,
                State::Dict(table, epoch) => table.holders() == 1 || table.epoch() != epoch,
            }
        }
    }
}

impl Drop for Pin {
    fn drop(&mut self) {
        // SAFETY: this undoes the pin that `attach` made.
        unsafe {
            match self.0 {
                State::List(store, _) => store.unpin(),
                State::Dict(table, _) => table.unpin(),
            }
        }
    }
}

struct Annex {
    pin: Pin,
    content: Box<dyn Any>,
}

/// A thread's annexes, the one that was used last at the end. At most one pins any rep.
struct Annexes {
    all: Vec<Annex>,
    /// Whether the thread is counted in [`THREADS`], and has its exit handler.
    is_enrolled: bool,
    /// How many have been pushed out. It picks the next one, so that none stays for good.
    evictions: usize,
}

/// How many threads may have annexes. While none does, a call need not find its own table.
static THREADS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    // Tcl's exit handler empties it. Rust's destructor would run after Tcl's memory is gone.
    static ANNEXES: ManuallyDrop<RefCell<Annexes>> =
        const { ManuallyDrop::new(RefCell::new(Annexes { all: Vec::new(), is_enrolled: false, evictions: 0 })) };
}

/// Lets `act` at the table. What it removes it must hand back, to be dropped once the table is
/// free again: freeing a value may run another extension's code.
#[inline(always)]
fn in_table<T>(act: impl FnOnce(&mut Annexes) -> T) -> T {
    ANNEXES.with(|annexes| act(&mut annexes.borrow_mut()))
}

fn any_exist() -> bool {
    THREADS.load(Relaxed) != 0
}

/// Lets `act` at the annex of `level`, if it has one of this type. `act` must drop no value.
#[inline(always)]
pub fn with<T: Any, R>(level: &Obj, act: impl FnOnce(&mut T) -> R) -> Option<R> {
    let state = State::of(level).filter(|_| any_exist())?;
    in_table(|Annexes { all, .. }| {
        let at = all.iter().rposition(|annex| annex.pin.0.is(state))?;
        let last = all.len() - 1;
        if at < last {
            all.swap(at, last);
        }
        all.last_mut()?.content.downcast_mut().map(act)
    })
}

/// Whether `level` has an annex.
#[inline(never)]
pub fn exists(level: &Obj) -> bool {
    let Some(state) = State::of(level).filter(|_| any_exist()) else { return false };
    in_table(|annexes| annexes.all.iter().rev().any(|annex| annex.pin.0.is(state)))
}

/// Takes the annex off `level`.
#[inline(always)]
pub fn detach(level: &Obj) -> Option<Box<dyn Any>> {
    if any_exist() { detach_from(State::of(level)?) } else { None }
}

fn detach_from(state: State) -> Option<Box<dyn Any>> {
    let annex = in_table(|Annexes { all, .. }| {
        all.iter().rposition(|annex| annex.pin.0.is(state)).map(|at| all.swap_remove(at))
    });
    annex.map(|annex| annex.content)
}

/// Whether `level` is held in a way that can have an annex.
pub fn can_attach(level: &Obj) -> bool {
    State::of(level).is_some()
}

/// Gives a Tcl 9 list that is a range of a larger store a store of its own. Otherwise its annex
/// would displace that of another range.
pub fn make_room(level: &Obj) {
    if let (Some(store), Some(len)) = (level.store(), level.stored_len())
        && store.is_span()
    {
        // Without the memory, the two take turns.
        level.move_store(len).ok();
    }
}

/// Gives `level` an annex. If the thread has `most` already, one of them goes.
pub fn attach(level: &Obj, content: Box<dyn Any>, most: usize) {
    let Some(state) = State::of(level) else { return };
    // SAFETY: the rep is fresh from its object.
    unsafe {
        match state {
            State::List(store, _) => store.pin(),
            State::Dict(table, _) => table.pin(),
        }
    }
    let annex = Annex { pin: Pin(state), content };
    let _displaced = in_table(|Annexes { all, is_enrolled, evictions }| {
        if !mem::replace(is_enrolled, true) {
            THREADS.fetch_add(1, Relaxed);
            // SAFETY: the handler is code that stays mapped.
            unsafe { stub!(tcl_CreateThreadExitHandler(Some(at_thread_exit), null_mut())) };
        }
        let rival = all.iter().position(|other| other.pin.0.rep() == state.rep());
        let victim = (rival.is_none() && all.len() >= most).then(|| {
            *evictions = evictions.wrapping_add(1);
            *evictions % all.len()
        });
        let displaced = rival.or(victim).map(|at| all.swap_remove(at));
        all.push(annex);
        displaced
    });
}

/// Releases the annexes of this thread whose levels are gone or changed.
#[inline(always)]
pub fn sweep() {
    if any_exist() {
        seldom();
        release(false);
    }
}

/// Releases every annex of this thread.
pub fn clear() {
    release(true);
}

#[inline(never)]
fn release(everything: bool) {
    // One at a time, since each may be all that holds another's level.
    while let Some(_annex) = in_table(|Annexes { all, is_enrolled, .. }| {
        if all.is_empty() && mem::take(is_enrolled) {
            *all = Vec::new();
            THREADS.fetch_sub(1, Relaxed);
            // SAFETY: a handler that is running has been struck off already, and is not found.
            unsafe { stub!(tcl_DeleteThreadExitHandler(Some(at_thread_exit), null_mut())) };
        }
        all.iter()
            .position(|annex| everything || annex.pin.is_stale())
            .map(|at| all.swap_remove(at))
    }) {}
}

extern "C" fn at_thread_exit(_: *mut c_void) {
    clear();
}
