//! Levels. A *level* is one list or dict on the way down into a nested value, or the text of one.

mod name;

mod search;

mod dict;

mod list;
mod view;

mod text;

mod strings;
mod wide;

mod pairs;

mod listing;

pub use dict::Dict;
pub use list::List;
pub use listing::{names, values, without_repeats};
pub use name::Name;
pub use pairs::{find, find_all, find_each, pairs, size, stays_dict, unhidden, unhide};
pub use strings::Strings;
pub use text::{Level, Text, TextElements};
pub use view::View;
pub use wide::cache::sweep;
pub(in crate::tcl) use wide::cache::{drop_directories, has_directory};
pub(super) use wide::{adding_pairs, drop_directory, removing_pair, reserve_pairs};

use super::string::compare::Case;
use super::{Budget, Obj, Result};

/// Where a value is in its level.
#[derive(Clone)]
pub enum Place {
    /// In a list, at this position.
    At(usize),
    /// In a dict, under the name that is spelt so.
    Key(Obj),
}

impl Place {
    /// The value at this place, which `level` has. It is never the level's own object.
    #[inline]
    pub fn value_in(&self, level: &Obj, budget: &Budget) -> Result<Obj> {
        let stored = if let Self::At(at) = self { level.stored_element(*at) } else { None };
        stored.map_or_else(|| self.fetch_from(level, budget), Ok)
    }

    fn fetch_from(&self, level: &Obj, budget: &Budget) -> Result<Obj> {
        match self {
            Self::At(position) => match List::of(level, budget, Reps::Adapt)? {
                List::Number(number) => number.duplicate(),
                list => list.get(*position),
            },
            Self::Key(key) => {
                let dict = level.as_dict().expect("only a dict has keys");
                Ok(dict.get(Name::of(key, Case::Exact)?)?.expect("the place was found").1)
            }
        }
    }
}

/// What a walk may do to the internal reps of the levels that it passes.
#[derive(Clone, Copy, PartialEq)]
pub enum Reps {
    /// It may change them to make later calls quicker.
    Adapt,
    /// A list stays a list, and a dict a dict.
    Keep,
    /// What is found is lent to a C caller, and must live as long as its container, as must the
    /// caller's element arrays. So every level stores its elements, and keeps the store it has.
    Lend,
}
