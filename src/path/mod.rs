//! Paths into nested values: their grammar, and the reads and edits that follow them.
//!
//! A *path* is a sequence of *steps*, each of which leads from a list or a dict, called a *level*,
//! to a value in it. A *fan* is a step that selects several values, and so splits a path into
//! *branches*. A *place* is where a branch ends, and a *gap* is where one is cut short by something
//! missing or malformed.
//!
//! A path of indices and names alone is followed by a loop, straight from its words: see [`walk`]. Any
//! other is parsed into a tree, which [`eval`] follows by recursion.
//!
//! All of this is safe code, and knows nothing of commands or variables. Each module uses only those
//! that are listed before it.

mod check;
mod syntax;
mod walk;
mod eval;
mod edit;
mod read;
mod indices;
mod names;

pub use edit::{Change, Plan, map_values, way_to};
pub use eval::MISSING;
pub use indices::Indices;
pub use names::Names;
pub use read::{count, exists, get, paths, rows, select, values};
pub use syntax::{Caller, Parsed, bad_step, parse, parse_fan};
pub use walk::{Stop, walk};
