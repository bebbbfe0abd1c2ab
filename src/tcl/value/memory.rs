//! Asking for memory before Tcl does. Where an allocation fails, Tcl aborts the process.
//!
//! Work that is about to take a megabyte or more calls [`ask`] with a generous estimate. Smaller
//! pieces ask nothing. They fit in the headroom that every request adds, and which a long call asks
//! for again each time that its [`Meter`](super::Meter) polls.

use memmap2::MmapMut;

use super::{Error, Result};

/// What to ask for each new element of a list or a dict: its object, its slot and a short string.
pub const ELEMENT: usize = 128;

/// What to ask for each slot in a new store of a list. Tcl may make room for twice as many.
pub const SLOT: usize = 2 * size_of::<usize>();

/// A request for less than this is not passed on to the system.
pub(super) const SMALL: usize = 1 << 20;
pub(super) const HEADROOM: usize = 16 << 20;

/// Fails if `bytes` are many, and the process could not have them.
pub fn ask(bytes: usize) -> Result<()> {
    if bytes < SMALL { Ok(()) } else { ask_system(bytes.saturating_add(HEADROOM)) }
}

/// The same for the last piece of work in a call, which needs hardly any headroom.
pub fn ask_last(bytes: usize) -> Result<()> {
    if bytes < SMALL { Ok(()) } else { ask_system(bytes.saturating_add(SMALL)) }
}

/// Maps pages and unmaps them untouched, so the size hardly affects the cost. Going through `malloc`
/// would not do: once glibc has freed a large block, it stops giving such blocks back to the system.
#[cold]
pub(super) fn ask_system(bytes: usize) -> Result<()> {
    MmapMut::map_anon(bytes).map(drop).map_err(|_| Error::memory())
}

/// Asks for what a vector with these `items` and this `capacity` needs to take one more.
pub fn ask_to_push<T>(items: &[T], capacity: usize) -> Result<()> {
    if items.len() < capacity { Ok(()) } else { ask(2 * size_of_val(items)) }
}
