//! Paths of names, as `pair` takes them, and what it says when one fails.

use super::syntax::{MAX_STEPS, Parent, Path, Step};
use super::walk::{Stop, find, reach};
use crate::tcl::{
    Budget, Builder, Case, Elements, Error, List, Name, Obj, Reps, Result, View, level,
};

/// A path of names.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    names: &'a [Obj],
    case: Case,
}

impl<'a> Path<'a> for Node<'a> {
    fn len(self) -> usize {
        self.names.len()
    }

    fn parse(self, depth: usize) -> Result<Step<'a>> {
        Name::of(&self.names[depth], self.case).map(Step::Name)
    }

    #[inline(always)]
    fn ready(self, depth: usize) -> Option<Step<'a>> {
        Name::ready(&self.names[depth], self.case).map(Step::Name)
    }
}

impl<'a> Node<'a> {
    /// The names that `words` stand for: one word is a list of names, which is kept in `listed`.
    #[inline(always)]
    pub fn names(
        words: &'a [Obj],
        listed: &'a mut Option<Elements>,
        budget: &Budget,
    ) -> Result<&'a [Obj]> {
        let [word] = words else { return Ok(words) };
        match Elements::pin(word) {
            Some(names) => Ok(listed.insert(names)),
            None if word.is_own_element() => Ok(words),
            None => Ok(listed.insert(listed_in(word, budget)?)),
        }
    }

    /// The node with these names.
    #[inline(always)]
    pub fn new(names: &'a [Obj], case: Case) -> Result<Self> {
        check_length(names.len()).map(|()| Self { names, case })
    }

    /// Whether the node is the whole value.
    pub fn is_root(self) -> bool {
        self.names.is_empty()
    }

    /// The node's value, if it has one.
    #[inline(always)]
    pub fn find(self, root: Obj, budget: &Budget, reps: Reps) -> Result<Option<Obj>> {
        self.found(find(root, self, budget, reps))
    }

    /// What a walk along the node came to, with a missing name as `None`.
    #[inline(always)]
    pub fn found<T>(self, outcome: Result<T, Stop>) -> Result<Option<T>> {
        match outcome {
            Ok(value) => Ok(Some(value)),
            Err(Stop { depth, error: Some(error) }) => Err(self.note(error, depth)),
            Err(_) => Ok(None),
        }
    }

    /// The values of every pair with the node's last name, as a list.
    #[inline(always)]
    pub fn all_values(self, root: Obj, budget: &Budget, reps: Reps) -> Result<Obj> {
        let Some((name, above)) = self.names.split_last() else {
            return Builder::copy(&[root], 1);
        };
        let Some(level) = self.found(reach(root, Parent(self), budget, reps))? else {
            return Ok(Obj::empty());
        };
        Name::of(name, self.case)
            .and_then(|name| level::values(&level, name, budget, reps))
            .map_err(|error| self.note(error, above.len()))
    }

    /// The distinct names in the node's `value`, as a list.
    pub fn names_in(self, value: &View, budget: &Budget) -> Result<Obj> {
        level::names(value, self.case, budget).map_err(|error| self.note(error, self.len()))
    }

    /// Every name and value in the node's `value`, in order.
    pub fn pairs_in(self, value: &Obj, budget: &Budget) -> Result<Elements> {
        let pairs =
            level::pairs(value, budget, Reps::Lend).and_then(|pairs| pairs.into_elements(budget));
        pairs.map_err(|error| self.note(error, self.len()))
    }

    /// The error for a walk that stopped.
    #[cold]
    pub fn error(self, stop: Stop) -> Error {
        match stop.error {
            Some(error) => self.note(error, stop.depth),
            None => self.note(Self::no_value(&self.names[stop.depth]), stop.depth + 1),
        }
    }

    /// The error for a missing variable, which goes by `variable` if the node has no names.
    #[cold]
    pub fn no_root(self, variable: &Obj) -> Error {
        Self::no_value(self.names.first().unwrap_or(variable))
    }

    fn no_value(name: &Obj) -> Error {
        Error::about("LISTX PAIR NOVALUE", name, "no such value")
    }

    /// Says in `errorInfo` that the error arose after `depth` names.
    #[cold]
    fn note(self, error: Error, depth: usize) -> Error {
        match Builder::copy(&self.names[..depth], depth) {
            Ok(names) => error.noting("at node", &names),
            Err(_) => error,
        }
    }
}

#[cold]
fn listed_in(word: &Obj, budget: &Budget) -> Result<Elements> {
    let list = List::of(word, budget, Reps::Adapt)?;
    check_length(list.len()).and_then(|()| list.into_elements(budget))
}

#[inline(always)]
fn check_length(names: usize) -> Result<()> {
    if names <= MAX_STEPS { Ok(()) } else { Err(Error::too_many("names in a node", MAX_STEPS)) }
}
