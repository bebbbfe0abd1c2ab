//! Each thread's cache of directories, which keeps one for as long as its level's names stay the same.
//!
//! The level keeps its type. Its entry in the cache *pins* its internal rep, by counting as one more
//! reference to the store or the table. That is what shows an entry to be stale:
//!
//! - Tcl changes no element of a pinned list store. An edited list has another store, or on Tcl 9
//!   another range of this one.
//! - Tcl edits a pinned dict in place, but advances its epoch.
//! - The editor changes *values* under a pin. Before any other edit it takes the entry out.
//!
//! No one tells the cache that a level is gone, so every call begins with a [`sweep`].
//! Pins need the private layouts, so the cache stays empty in plain mode.

use std::cell::RefCell;
use std::ffi::c_void;
use std::mem::{self, ManuallyDrop};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use foldhash::fast::FixedState;
use indexmap::IndexMap;

use super::directory::Directory;
use super::pin::{Pin, State};
use crate::sys::stub;
use crate::tcl::hint::seldom;
use crate::tcl::value::Obj;

type Entry = (Pin, Box<Directory>);

struct Cache {
    /// By the address of the pinned rep, which no other can come to have. The newest are last.
    entries: IndexMap<*mut c_void, Entry, FixedState>,
    /// Where the sweep has got to. It goes round from the last entry to the first.
    cursor: usize,
    /// Whether the thread is counted in [`THREADS`], and has its exit handler.
    is_registered: bool,
}

impl Cache {
    const EMPTY: Self = Self {
        entries: IndexMap::with_hasher(FixedState::with_seed(0)),
        cursor: 0,
        is_registered: false,
    };

    fn remove_if_stale(&mut self, number: usize) -> Option<(*mut c_void, Entry)> {
        let (_, (pin, _)) = self.entries.get_index(number)?;
        pin.is_stale().then(|| self.entries.swap_remove_index(number))?
    }

    #[cold]
    fn unregister(&mut self) {
        if mem::replace(self, Self::EMPTY).is_registered {
            THREADS.fetch_sub(1, Relaxed);
            // SAFETY: a handler that is running has been struck off already, and is not found.
            unsafe { stub!(tcl_DeleteThreadExitHandler(Some(at_thread_exit), null_mut())) };
        }
    }
}

/// How many threads may have entries. While none does, a call need not find its own cache.
static THREADS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    // Tcl's exit handler empties it. Rust's destructor would run after Tcl's memory is gone.
    static CACHE: ManuallyDrop<RefCell<Cache>> = const { ManuallyDrop::new(RefCell::new(Cache::EMPTY)) };
}

/// Lends the cache to `act`, which must return what it removes. That is dropped once the cache is
/// free again, since freeing a value may run another extension's code.
fn with_cache<T>(act: impl FnOnce(&mut Cache) -> T) -> T {
    CACHE.with(|cache| act(&mut cache.borrow_mut()))
}

/// Lends the directory of `level`, if it has one, to `act`, which must free no value.
pub fn with<T>(level: &Obj, act: impl FnOnce(&mut Directory) -> Option<T>) -> Option<T> {
    let state = State::if_shared(level)?;
    with_cache(|cache| {
        let (pin, directory) = cache.entries.get_mut(&state.address())?;
        pin.is_at(state).then(|| act(directory))?
    })
}

/// Whether `level` has a directory.
pub fn has_directory(level: &Obj) -> bool {
    with(level, |_| Some(())).is_some()
}

/// Takes out whatever entry pins the rep of `level`. Returns its directory, unless that is stale.
pub fn remove(level: &Obj) -> Option<Box<Directory>> {
    let state = State::if_shared(level)?;
    let (pin, directory) = with_cache(|cache| cache.entries.swap_remove(&state.address()))?;
    pin.is_at(state).then_some(directory)
}

/// Keeps `directory` for `level`, unless there is no memory for that.
pub fn insert(level: &Obj, directory: Box<Directory>) {
    let Some((address, pin)) = Pin::on(level) else { return };
    let _displaced = with_cache(|Cache { entries, is_registered, .. }| {
        if !mem::replace(is_registered, true) {
            THREADS.fetch_add(1, Relaxed);
            // SAFETY: the handler is code that stays mapped.
            unsafe { stub!(tcl_CreateThreadExitHandler(Some(at_thread_exit), null_mut())) };
        }
        let entry = (pin, directory);
        if entries.try_reserve(1).is_ok() { entries.insert(address, entry) } else { Some(entry) }
    });
}

/// Drops the next entries of this thread, up to the first whose level is alive and unchanged.
#[inline(always)]
pub fn sweep() {
    if THREADS.load(Relaxed) != 0 {
        seldom();
        sweep_thread();
    }
}

#[inline(never)]
fn sweep_thread() {
    while let Some(_stale) = with_cache(|cache| {
        let Some(last) = cache.entries.len().checked_sub(1) else {
            cache.unregister();
            return None;
        };
        cache.cursor = cache.cursor.wrapping_sub(1).min(last);
        cache.remove_if_stale(cache.cursor)
    }) {}
}

/// Comes before a directory is built, and sweeps more than that adds. The newest entries are all
/// checked, since levels that come and go would otherwise pile up behind those that stay.
pub fn make_room() {
    const NEWEST: usize = 32;
    let len = with_cache(|cache| cache.entries.len());
    for number in (len.saturating_sub(NEWEST)..len).rev() {
        drop(with_cache(|cache| cache.remove_if_stale(number)));
    }
    sweep();
    sweep();
}

/// Drops every entry of this thread.
pub fn drop_directories() {
    while let Some(_entry) = with_cache(|cache| cache.entries.pop()) {}
    with_cache(Cache::unregister);
}

extern "C" fn at_thread_exit(_: *mut c_void) {
    drop_directories();
}
