//! Asking for memory before Tcl does. Where an allocation fails, Tcl aborts the process.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use smallvec::{Array, SmallVec};

use crate::tcl::value::Result;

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
    probe(bytes.saturating_add(4 * BATCH))?;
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

/// Asks for nothing, but fails if what has been noted leaves too little.
#[inline(always)]
pub fn review() -> Result<()> {
    if UNCHECKED.get() < BATCH { Ok(()) } else { reserve(0) }
}

/// Appends to a vector, or fails if there is no memory for that.
#[inline(always)]
pub fn push<A: Array>(vector: &mut SmallVec<A>, item: A::Item) -> Result<()> {
    if vector.len() == vector.capacity() {
        reserve(2 * size_of_val(vector.as_slice()))?;
        vector.try_reserve(1)?;
    }
    vector.push(item);
    Ok(())
}

/// Allocates and frees. The pages are not touched, so the size hardly affects the cost.
#[cold]
fn probe(bytes: usize) -> Result<()> {
    let mut block: Vec<u8> = Vec::new();
    block.try_reserve_exact(bytes)?;
    black_box(&block);
    Ok(())
}

/// What a string of `len` bytes takes. Tcl rounds a small block, with its header, up to a
/// power of two.
pub fn string(len: usize) -> usize {
    const HEADER: usize = 16;
    const LARGEST_ROUNDED: usize = 1 << 14;
    let block = len.saturating_add(1 + HEADER);
    if block <= LARGEST_ROUNDED { block.next_power_of_two() } else { block }
}
