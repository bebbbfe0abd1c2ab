//! The internal reps that have elements: lists, abstract lists and dicts. And the way from a
//! string to its elements.

mod elements;

mod computed;
pub mod parsing;
mod scanned;
mod table;

pub use computed::{Computed, MAX_ELEMENTS};
pub use elements::{Builder, Elements};
pub use scanned::WORTH_A_PARSE;
pub use table::Entries;

/// The outcome of a search that converts nothing and allocates nothing.
pub enum Lookup<T> {
    /// At what was looked for.
    Found(T),
    /// The level has no such element or pair.
    Absent,
    /// It would take a conversion, a string or a long search to tell.
    Unsure,
}

impl<T> Lookup<T> {
    /// Makes something else of what was found.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Lookup<U> {
        match self {
            Self::Found(found) => Lookup::Found(convert(found)),
            Self::Absent => Lookup::Absent,
            Self::Unsure => Lookup::Unsure,
        }
    }

    /// What was found.
    pub fn found(self) -> Option<T> {
        if let Self::Found(found) = self { Some(found) } else { None }
    }
}
