//! Paths into nested values: their grammar, and the reads and edits that follow them.
//!
//! A *path* is a sequence of *steps*, each of which leads from a list or a dict, called a *level*,
//! to a value in it. Following those is a [`walk`]. A *fan* is a step that selects several values,
//! and so splits a path into *branches*. Following all of those is a [`traversal`]. A *place* is
//! where a branch ends, and a *gap* is where one is cut short by something missing or malformed.
//!
//! All of this is safe code, and knows nothing of commands or variables. Each module uses only those
//! that are listed before it, here and within each folder.

mod syntax;

mod walk;

mod fault;

mod traversal;

mod condition;

mod read;

mod edit;

mod indices;
mod node;

pub use edit::{
    Change, Changed, Pairs, Taken, add, change, change_all, check_for_map, default_all, remove,
    remove_all, store, take, take_all,
};
pub use fault::MISSING;
pub use indices::Indices;
pub use node::Node;
pub use read::{count, exists, explain, get, paths, rows, select, values, way_to};
pub use syntax::{Buffer, Caller, Clause, Fan, Outline, Parsed, Route, Step, bad_step, expecting};
pub use walk::{Stop, find, reach};
