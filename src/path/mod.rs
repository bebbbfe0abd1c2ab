//! Paths into nested values: the steps, the one walk, and the reads and edits that are built on it.
//!
//! All of it is safe code, and none of it knows of commands or variables.
//! Each file uses only those that are listed before it.

mod step;

mod wide;

mod level;

mod walk;

mod change;
mod fan;
mod node;

mod remove;
mod survey;

mod across;
mod indices;
mod shape;

pub use across::{change_all, remove_all};
pub use change::{Change, add, change};
pub use indices::Indices;
pub use level::ODD;
pub use node::Node;
pub use remove::{Pairs, Taken, remove, take};
pub use shape::{exists, get};
pub use step::{Fan, MAX_STEPS, Step, Steps};
pub use survey::select;
pub use walk::{Fault, Stop, Why, find};
