//! The edits. Each has two halves, so that it is done whole or not at all.
//!
//! 1. The *check* changes no value. It comes to each place, raises the first fault in the order of the data,
//!    and notes in a [`Plan`] the *moves* that lead there, and the memory that it will all take.
//! 2. [`Plan::apply`] asks for that memory, and then follows the moves from the root through
//!    `&mut`. Nothing in the data can make it fail.
//!
//! The moves are a tree, written flat: each comes before those that go on from it.
//!
//! ```text
//! lpath incr shop .items * where .qty < 5 .qty 1
//!
//! depth 1   .items             is opened
//! depth 2     0                is opened
//! depth 3       .qty           is a place
//! depth 2     4                is opened
//! depth 3       .qty           is a place
//! ```

mod change;
mod plan;
mod apply;
mod join;
mod places;

pub use change::Change;
pub use places::{map_values, way_to};
pub use plan::Plan;
