//! Name paths over nested name/value lists: find, check, then edit.

mod edit;
mod level;
mod node;
mod wide;

pub use edit::Spot;
pub use level::is_malformed;
pub use node::{BY_NAME, Lookup, Node};
