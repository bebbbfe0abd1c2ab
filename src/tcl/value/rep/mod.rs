//! The internal reps that have elements: lists, abstract lists and dicts. And the way from a
//! string to its elements.

mod elements;
mod computed;
pub mod parsing;
mod scanned;
mod table;

pub use computed::{Computed, check_visitable};
pub use elements::{Builder, Elements, check_len};
pub use table::Entries;
