//! Index paths over nested lists: find, check, then edit.

mod edit;
mod select;
mod walk;

pub use edit::{Slot, Taken};
pub use select::select;
pub use walk::{element, indices};
