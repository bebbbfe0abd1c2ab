//! When to build a directory, so that directories cost no more than the searches that they save.
//!
//! A directory is built for one search in so many, drawn at random, with a chance in proportion
//! to how much of its level that search went through. So building costs a level about what its own
//! searches have, and no count has to be kept for a level that has no directory.
//!
//! A directory may cost more later. Its pin makes Tcl copy the level at the next edit, and any
//! value in it that Tcl then edits. That is charged when the pin is released, and no directory
//! is built until searches have cost as much again.

use std::cell::Cell;
use std::sync::LazyLock;

use smallvec::SmallVec;

use crate::sys::Tcl_Obj;
use crate::tcl::value::{Obj, memory};

/// Chances are reckoned in parts of one full search, of which there are this many.
const PARTS: u64 = 1 << 16;
/// Copying and freeing an element takes about as long as searching through this many.
const COPY: usize = 8;
/// As [`COPY`], for an entry of a dict.
const COPY_ENTRY: usize = 64;

/// Whether the environment has switched directories off, so that their gain can be measured.
static IS_OFF: LazyLock<bool> = LazyLock::new(|| std::env::var_os("LISTX_NO_INDEX").is_some());

struct Policy {
    /// How many elements have to be searched before searches count towards a directory again.
    backoff: Cell<usize>,
    /// The parts of a full search that are left until the next directory.
    countdown: Cell<u64>,
    /// The state of a random number generator. The same script always draws the same numbers.
    random: Cell<u64>,
}

thread_local! {
    static POLICY: Policy = const {
        Policy { backoff: Cell::new(0), countdown: Cell::new(PARTS), random: Cell::new(1) }
    };
}

/// Records a search through `searched` of a level's `size` elements. True about once per `price`
/// full searches: build now what costs that much.
pub fn record_search(searched: usize, size: usize, price: usize) -> bool {
    POLICY.with(|Policy { backoff, countdown, random }| {
        let skipped = searched.min(backoff.get());
        backoff.set(backoff.get() - skipped);
        let parts = ((searched - skipped) as u64 * PARTS).div_ceil(size as u64 * price as u64);
        if parts < countdown.get() || *IS_OFF {
            countdown.set(countdown.get().saturating_sub(parts));
            return false;
        }
        // A fixed countdown would fall on the same levels in each round of a loop.
        random.set(random.get().wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
        countdown.set(PARTS / 2 + (random.get() >> 32) % PARTS);
        true
    })
}

/// Charges for the values of a level that only a pin has kept alive. Whatever Tcl had to copy
/// because of the pin is among them, and is about to be freed.
///
/// # Safety
/// The values are alive.
pub unsafe fn charge_for(values: impl Iterator<Item = *mut Tcl_Obj>) {
    let (mut cost, mut unshared) = (0, SmallVec::<[_; 16]>::new());
    // SAFETY: each value is held by a level that is alive, and nothing is converted or freed here.
    unsafe {
        let count = |value, unshared: &mut SmallVec<_>| {
            let value = Obj::uncounted(value);
            if value.is_shared() {
                return COPY;
            }
            if value.store().is_some() || value.table().is_some() {
                // Without the memory, the charge is only lower.
                memory::push(unshared, value.raw()).ok();
            }
            COPY + value.cached_bytes().map_or(0, <[u8]>::len) / COPY
        };
        values.for_each(|value| cost += count(value, &mut unshared));
        while let Some(level) = unshared.pop().map(|level| Obj::uncounted(level)) {
            if let Some(store) = level.store().filter(|store| store.ref_count() == 1) {
                (*store.slots()).iter().for_each(|&value| cost += count(value, &mut unshared));
            }
            for entry in level.table().into_iter().flat_map(|table| table.forwards()) {
                cost += COPY_ENTRY + count(*entry.value, &mut unshared);
            }
        }
    }
    POLICY.with(|policy| policy.backoff.set(policy.backoff.get().saturating_add(cost)));
}
