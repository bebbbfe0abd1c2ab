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

mod level;

mod walk;

mod change;
mod fan;

mod route;

mod traversal;

mod read;
mod remove;

mod edit;
mod indices;
mod node;

pub use change::{Change, add, change};
pub use edit::{change_all, remove_all};
pub use fan::Fan;
pub use indices::Indices;
pub use node::Node;
pub use read::{exists, get, select};
pub use remove::{Pairs, Taken, remove, take, take_selected};
pub use route::{Route, bad_step, expecting};
pub use step::{Step, Steps};
pub use walk::{Stop, find};
