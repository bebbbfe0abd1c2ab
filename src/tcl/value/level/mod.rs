//! Levels. A *level* is one list or dict on the way down into a nested value, or the text of one.
//!
//! A read is on a [`View`]. It gets one value of that level by [`View::child`], and several by
//! [`View::children`]. Each comes with its [`Key`], by which an edit can find it again.

mod name;
mod strings;
mod dict;
mod list;
mod view;
mod scalar;
mod text;
mod children;
mod child;

pub use children::Children;
pub use list::List;
pub use name::Name;
pub use strings::{Members, Strings};
pub use view::View;

use super::{Index, Obj};

/// What leads from a level to one value in it.
#[derive(Clone, Copy)]
#[repr(usize)] // A tag of its own is quicker to test than one that shares a field.
pub enum Selector<'a> {
    /// To an element: `2`, `end-1`.
    Index(Index),
    /// To the value of the last pair with a name: `.name`, `~name`.
    Name(Name<'a>),
}

/// What leads from a level to several values in it.
#[derive(Clone, Copy)]
pub enum Fan {
    /// To the elements that `lrange` would give: `*`, `1..end`.
    Range(Index, Index),
    /// To the value of every pair: `*values`.
    Values,
}

/// Which of the pairs with a name are meant.
#[derive(Clone, Copy, PartialEq)]
pub enum Pairs {
    Last,
    Every,
}

/// Where a value is in its level. That holds however the level comes to be held.
#[derive(Clone)]
pub enum Key {
    /// It is the element at this position.
    Element(usize),
    /// It is at this position, as the value of a pair.
    Pair(usize),
    /// It is the value of the last pair with this name, which has its string.
    Name(Obj),
}

impl Key {
    /// The position, if the key has one.
    pub fn position(&self) -> Option<usize> {
        match *self {
            Self::Element(position) | Self::Pair(position) => Some(position),
            Self::Name(_) => None,
        }
    }
}

/// A value, and where it is in its level.
pub struct Child {
    pub key: Key,
    pub value: View,
}

/// What a read may do to the internal reps of the levels that it passes.
#[derive(Clone, Copy, PartialEq)]
pub enum Reps {
    /// It may change them to make later calls quicker.
    Adapt,
    /// The same, but text is always parsed, because an edit will follow.
    Parse,
    /// A list stays a list, and a byte array a byte array. So does a dict, unless it may hide pairs.
    Keep,
    /// What is found is lent to a C caller, and must live as long as its container, as must the
    /// caller's element arrays. So every level stores its elements, and keeps the store it has.
    Lend,
}
