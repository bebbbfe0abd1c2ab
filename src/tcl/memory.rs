//! Asking for memory before Tcl does. Where an allocation fails, Tcl aborts the process.

use std::cell::Cell;
use std::hint::black_box;

use super::{Error, Result};

/// What a `Tcl_Obj` takes, with the allocator's overhead.
pub const OBJECT: usize = 64;
/// What a list element takes: its object, its slot and a short string.
pub const ELEMENT: usize = OBJECT + 8 + 32;
/// What an entry in a dict takes, with its share of the buckets.
pub const ENTRY: usize = 128;

/// Requests are added up, and the system is asked each time they come to this much.
const BATCH: usize = 1 << 20;

thread_local! {
    static UNCHECKED: Cell<usize> = const { Cell::new(0) };
}

/// Fails if the process could not allocate `bytes`, and a few batches beyond them.
#[inline]
pub fn reserve(bytes: usize) -> Result<()> {
    let total: usize = UNCHECKED.get().saturating_add(bytes);
    if total >= BATCH {
        probe(bytes.saturating_add(4 * BATCH))?;
    }
    UNCHECKED.set(if total >= BATCH { 0 } else { total });
    Ok(())
}

/// Allocates and frees. The pages are not touched, so the size hardly affects the cost.
#[cold]
fn probe(bytes: usize) -> Result<()> {
    let mut block: Vec<u8> = Vec::new();
    block.try_reserve_exact(bytes).map_err(|_| Error::memory())?;
    black_box(&block);
    Ok(())
}

/// An upper bound on what it takes to parse a string as a list.
pub(super) fn to_parse(bytes: &[u8]) -> usize {
    let words: usize = 1 + bytes.iter().filter(|&&byte| byte <= b' ').count();
    words.saturating_mul(ELEMENT).saturating_add(bytes.len())
}
