//! The edits.
//!
//! A path of steps is walked by an editor, which then changes or removes what it has reached. An
//! edit through fans has two stages. A traversal, which only reads, records the ways to its
//! places as a tree. Then a batch of editors follows that tree, and edits them all or none.

mod change;
mod remove;

mod places;

mod action;

mod junction;

mod descent;

mod all;

pub use all::{Changed, change_all, check_for_map, default_all, remove_all, store, take_all};
pub use change::{Change, add, change};
pub use remove::{Pairs, Taken, remove, take};
