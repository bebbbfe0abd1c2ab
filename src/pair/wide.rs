//! When a wide list becomes a dict.
//!
//! A list is scanned until its scans have cost about what converting it would. So a list
//! that is read once, or that other code keeps using as a list, loses at most a constant
//! factor, and one that is used through `pair` alone ends up hashed.
//!
//! The tally is a number per thread, filed under the object's address. It holds no
//! reference, and a tally that was left by another object only brings a conversion forward.

use std::cell::Cell;

use crate::tcl::Obj;

/// A list of up to this many elements is always scanned.
pub const NARROW: usize = 64;

/// A conversion to a dict and back costs about this many full scans.
const SCANS_PER_CONVERSION: usize = 32;

const TALLY_BITS: u32 = 8;

thread_local! {
    static SCANNED: [Cell<usize>; 1 << TALLY_BITS] = const { [const { Cell::new(0) }; 1 << TALLY_BITS] };
}

/// Records that `scanned` of the `len` elements of `list` were searched, and says whether
/// the time has come to try converting it.
pub fn has_earned_a_hash(list: &Obj, scanned: usize, len: usize) -> bool {
    // Finding a name near the end is as quick as hashing it.
    if scanned <= NARROW {
        return false;
    }
    let hash: u64 = (list.address() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    SCANNED.with(|tallies| {
        let tally: &Cell<usize> = &tallies[(hash >> (u64::BITS - TALLY_BITS)) as usize];
        let total: usize = tally.get().saturating_add(scanned);
        let earned: bool = total / SCANS_PER_CONVERSION >= len;
        tally.set(if earned { 0 } else { total });
        earned
    })
}
