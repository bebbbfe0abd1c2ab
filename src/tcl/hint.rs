//! Telling the compiler which way a branch goes.
//!
//! It takes two pointers to be unequal, and so would put each test of a type behind a jump.

/// Marks a branch as seldom taken. The call itself is optimised away.
#[cold]
#[inline(never)]
pub fn seldom() {}

/// Passes on a condition that nearly always holds.
#[inline(always)]
pub fn usually(holds: bool) -> bool {
    if !holds {
        seldom();
    }
    holds
}
