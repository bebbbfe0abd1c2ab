//! Paths into nested values: their grammar, and the reads and edits that follow them.
//!
//! A *path* is a sequence of *steps*, each of which leads from a list or a dict, called a *level*,
//! to a value in it. Following those is a [`walk`]. A *fan* is a step that selects several values,
//! and so splits a path into *branches*. Following all of those is a [`traversal`]. A *place* is
//! where a branch ends, and a *gap* is where one is cut short by something missing or malformed.
//!
//! All of this is safe code, and knows nothing of commands or variables. Each file uses only those
//! that are listed before it.

mod step;

mod walk;

mod change;
mod fan;
mod meter;
mod operator;

mod route;

mod fault;
mod visitor;

mod traversal;

mod condition;
mod paths;
mod read;
mod remove;

mod edit;
mod grammar;
mod indices;
mod node;
mod select;

pub use change::{Change, add, change};
pub use edit::{Changed, change_all, remove_all, store, take_all};
pub use fan::Fan;
pub use fault::{MISSING, bad_step, expecting};
pub use grammar::Parsed;
pub use indices::Indices;
pub use node::Node;
pub use paths::paths;
pub use read::{count, exists, get, values};
pub use remove::{Pairs, Taken, remove, take};
pub use route::{Caller, Route};
pub use select::select;
pub use step::{Step, Steps};
pub use walk::{Stop, find, reach};

pub use crate::tcl::level::without_repeats;
