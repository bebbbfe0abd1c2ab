//! Asking for memory before Tcl does. Where an allocation fails, Tcl aborts the process.
//!
//! There are two rules, and [`reserve`] serves both:
//!
//! - Work that can be abandoned, such as parsing or building a result, reserves each small piece as
//!   it comes to it. That only checks, now and then, that a few megabytes are left. So such work
//!   can use what Tcl has in its own pools, which the system does not see as free.
//! - What cannot be stopped halfway, such as a commit, reserves one sum ahead. The constants and
//!   functions here give its terms, each with a wide margin.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use smallvec::{Array, SmallVec};

use crate::tcl::value::Result;

/// A `Tcl_Obj`, or the header of an internal rep.
pub const OBJECT: usize = 64;
/// A list element: its object, its slot and a short string.
pub const ELEMENT: usize = 128;
/// An entry in a dict, with its share of the buckets.
pub const ENTRY: usize = 192;

/// A block of `len` bytes, such as a string. Tcl may round a small one up to twice its size.
pub fn block(len: usize) -> usize {
    len.saturating_add(len.min(1 << 14) + OBJECT)
}

/// A new store for a list of `len` elements. Tcl makes room for twice as many.
pub fn list(len: usize) -> usize {
    block(len.saturating_mul(2 * size_of::<usize>()).saturating_add(OBJECT))
}

/// Adding `more` entries to a dict that has `len`.
pub fn dict_growth(len: usize, more: usize) -> usize {
    // Tcl makes new buckets only when a dict reaches three times a power of two.
    let grows = (len / 3).checked_ilog2() != ((len + more) / 3).checked_ilog2();
    more.saturating_mul(ENTRY).saturating_add(if grows { list(2 * (len + more)) } else { 0 })
}

/// Requests are added up, and the system is asked each time they come to this much.
const BATCH: usize = 1 << 20;

thread_local! {
    static UNCHECKED: Cell<usize> = const { Cell::new(0) };
}

/// The bytes in the large blocks that Rust has allocated since the system was last asked. It is not a
/// thread's own, because on some platforms making one of those would allocate.
static LARGE_BLOCKS: AtomicUsize = AtomicUsize::new(0);

/// Fails if the process could not allocate `bytes`, and a few batches beyond them.
#[inline(never)]
pub fn reserve(bytes: usize) -> Result<()> {
    let total = UNCHECKED.get().saturating_add(bytes);
    if total < BATCH && LARGE_BLOCKS.load(Relaxed) < BATCH {
        UNCHECKED.set(total);
        return Ok(());
    }
    probe(bytes.saturating_add(4 * BATCH))
}

/// Allocates and frees. The pages are not touched, so the size hardly affects the cost.
#[cold]
fn probe(bytes: usize) -> Result<()> {
    let mut block: Vec<u8> = Vec::new();
    block.try_reserve_exact(bytes)?;
    black_box(&block);
    UNCHECKED.set(0);
    LARGE_BLOCKS.store(0, Relaxed);
    Ok(())
}

/// Counts memory that Tcl has taken already, so that the next request finds out what is left.
pub fn note(bytes: usize) {
    UNCHECKED.set(UNCHECKED.get().saturating_add(bytes));
}

/// The system's allocator, with its large blocks counted. A vector of ours can fail to grow without
/// harm, but one that grows must not use up unseen the room that Tcl's next allocation counts on.
struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count_block(size: usize) {
    const LARGE: usize = 1 << 12;
    if size >= LARGE {
        LARGE_BLOCKS.fetch_add(size.min(BATCH), Relaxed);
    }
}

// SAFETY: each call is passed on to the system's allocator as it is, and counting allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count_block(layout.size());
        // SAFETY: the caller vouches for the layout.
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count_block(size);
        // SAFETY: the caller vouches for the block, which came from the system's allocator.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Appends to a vector, or fails if there is no memory for that.
#[inline(always)]
pub fn append<T>(vector: &mut Vec<T>, item: T) -> Result<()> {
    if vector.len() == vector.capacity() {
        vector.try_reserve(1)?;
    }
    vector.push(item);
    Ok(())
}

/// The same for a vector that begins on the stack.
#[inline(always)]
pub fn push<A: Array>(vector: &mut SmallVec<A>, item: A::Item) -> Result<()> {
    if vector.len() == vector.capacity() {
        reserve(2 * size_of_val(vector.as_slice()))?;
        vector.try_reserve(1)?;
    }
    vector.push(item);
    Ok(())
}
