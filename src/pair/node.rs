//! A path of names, the one walk along it, and the reads that are built on that walk.

use super::{level, wide};
use crate::tcl::shortcut::{self, ByName};
use crate::tcl::{Builder, Case, Elements, Error, List, Obj, Place, Reading, Result, Words};

/// Tcl prints nested lists by recursion, so a value must not get much deeper than this.
const MAX_NAMES: usize = 1_000;

/// The bounds within which a shortcut may stand in for the walk.
pub const BY_NAME: ByName = ByName { widest: wide::NARROW, deepest: MAX_NAMES };

/// A path of names, and the way to follow it.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) names: &'a [Obj],
    pub(super) case: Case,
    reading: Reading,
}

/// Where a walk ended.
pub enum Lookup {
    /// At the node's value.
    Found(Obj),
    /// Short of it, after this many names.
    Missing(usize),
}

impl Lookup {
    /// The node's value, if it has one.
    #[inline]
    pub fn value(self) -> Option<Obj> {
        match self {
            Self::Found(value) => Some(value),
            Self::Missing(_) => None,
        }
    }
}

impl<'a> Node<'a> {
    /// The names that `words` stand for: one word is a list of names.
    pub fn names_in(words: &[Obj]) -> Result<Words<'_>> {
        match words {
            [word] if word.has_list_rep() || !word.is_own_element() => {
                let list: List = List::of(word)?;
                check_length(list.len())?;
                list.into_elements().map(Words::Listed)
            }
            _ => Ok(Words::from(words)),
        }
    }

    /// The node with these names.
    #[inline]
    pub fn new(names: &'a [Obj], case: Case, reading: Reading) -> Result<Self> {
        check_length(names.len())?;
        Ok(Self { names, case, reading })
    }

    /// Whether the node is the whole value.
    #[inline]
    pub fn is_root(self) -> bool {
        self.names.is_empty()
    }

    /// This node, for an edit that has no meaning at the root.
    pub fn named(self) -> Result<Self> {
        if self.is_root() {
            Err(Error::ours("LISTX PAIR EMPTY", "node must have at least one name"))
        } else {
            Ok(self)
        }
    }

    /// Looks for the node's value in `root`, where `None` is a variable that does not exist.
    pub fn find(self, root: Option<&Obj>) -> Result<Lookup> {
        self.walk(root, |_| ())
    }

    /// The values of every pair with the node's last name, as a list.
    pub fn all_values(self, root: Option<&Obj>) -> Result<Obj> {
        let Some((name, parent)) = self.split_last() else {
            return Builder::copy(root.cloned().as_slice(), 1);
        };
        match parent.find(root)? {
            Lookup::Found(level) => {
                parent.noting(level::values(&level, name, self.case, self.reading))
            }
            Lookup::Missing(_) => Ok(Obj::empty()),
        }
    }

    /// The distinct names in the node's `value`, as a list.
    pub fn names_of(self, value: &Obj) -> Result<Obj> {
        self.noting(level::names(value, self.case))
    }

    /// Every name and value in the node's `value`, in order.
    pub fn pairs_of(self, value: &Obj) -> Result<Elements> {
        self.noting(level::pairs(value, self.reading))
    }

    /// The error for a walk that ended after `depth` names. The root goes by `root_name`.
    #[cold]
    pub fn no_such_value(self, depth: usize, root_name: &Obj) -> Error {
        let name: &Obj = self.names.get(depth).unwrap_or(root_name);
        self.note(Error::about("LISTX PAIR NOVALUE", name, "no such value"), depth + 1)
    }

    /// The last name, and the node that it is in.
    pub(super) fn split_last(self) -> Option<(&'a Obj, Self)> {
        self.names.split_last().map(|(name, names)| (name, Self { names, ..self }))
    }

    /// Follows the names for as long as they exist, and tells `visit` each place.
    pub(super) fn walk(self, root: Option<&Obj>, mut visit: impl FnMut(Place)) -> Result<Lookup> {
        let Some(root) = root else { return Ok(Lookup::Missing(0)) };
        let exact: &[Obj] = if self.case == Case::Exact { self.names } else { &[] };
        let (mut value, mut depth): (Obj, usize) =
            shortcut::start(BY_NAME, root, exact, &mut visit);
        while let Some(name) = self.names.get(depth) {
            let found = level::find(&value, name, self.case, self.reading)
                .map_err(|error| self.note(error, depth))?;
            let Some((place, inner)) = found else { return Ok(Lookup::Missing(depth)) };
            visit(place);
            (value, depth) = (inner, depth + 1);
        }
        Ok(Lookup::Found(value))
    }

    /// Says in `errorInfo` that a failure was in the node's own value.
    pub(super) fn noting<T>(self, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|error| self.note(error, self.names.len()))
    }

    /// Says in `errorInfo` that the error arose after `depth` names.
    #[cold]
    fn note(self, error: Error, depth: usize) -> Error {
        match Builder::copy(&self.names[..depth.min(self.names.len())], depth) {
            Ok(names) => error.with_note("at node", &names),
            Err(_) => error,
        }
    }
}

#[inline]
fn check_length(names: usize) -> Result<()> {
    #[cold]
    fn too_long() -> Error {
        Error::limit(format!("too many names in a node: the limit is {MAX_NAMES}"))
    }
    if names <= MAX_NAMES { Ok(()) } else { Err(too_long()) }
}
