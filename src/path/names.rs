//! Paths of names, which `pair` calls *nodes*, and what it says when one fails.

use super::edit::Plan;
use super::syntax::MAX_WORDS;
use super::walk::{Stop, walk};
use crate::tcl::{Builder, Case, Elements, Error, List, Name, Obj, Pairs, Reps, Result, Root};
use crate::tcl::{Selector, View, memory};

/// A path of names.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    names: &'a [Obj],
    case: Case,
}

impl<'a> Names<'a> {
    /// The names that `words` stand for: one word is a list of names, which is kept in `listed`.
    pub fn split(words: &'a [Obj], listed: &'a mut Option<Elements>) -> Result<&'a [Obj]> {
        let [word] = words else { return Ok(words) };
        match Elements::pin(word) {
            Some(names) => Ok(listed.insert(names)),
            None if word.is_own_element() => Ok(words),
            None => Ok(listed.insert(listed_in(word)?)),
        }
    }

    pub fn new(names: &'a [Obj], case: Case) -> Result<Self> {
        check_length(names.len()).map(|()| Self { names, case })
    }

    /// Whether the path leads to the whole value.
    pub fn is_empty(self) -> bool {
        self.names.is_empty()
    }

    /// The value at the end of the path.
    pub fn reach(self, root: Obj, reps: Reps) -> Result<View, Stop> {
        walk(root, self.names, |word| Name::of(word, self.case).map(Selector::Name), reps)
    }

    /// Checks the change that `plan` is for, at the end of the path.
    pub fn check(self, plan: &mut Plan, root: &Obj) -> Result<(), Stop> {
        plan.follow(root, self.names, |word| Name::of(word, self.case).map(Selector::Name))
    }

    /// Checks and applies `plan`, for a change that creates what is missing.
    pub fn change(self, plan: &mut Plan, root: Root) -> Result<()> {
        self.check(plan, root.value()).map_err(|stop| self.error(stop))?;
        plan.apply(root)
    }

    /// What following the path came to, with a missing name as `None`.
    pub fn found<T>(self, outcome: Result<T, Stop>) -> Result<Option<T>> {
        match outcome {
            Ok(value) => Ok(Some(value)),
            Err(Stop { depth, error: Some(error) }) => Err(self.note(error, depth)),
            Err(_) => Ok(None),
        }
    }

    /// The values of every pair with the last name, as a list.
    pub fn all_values(self, root: Obj, reps: Reps) -> Result<Obj> {
        let Some((name, above)) = self.names.split_last() else { return Builder::copy(&[root], 1) };
        let Some(level) = self.found(Self { names: above, ..self }.reach(root, reps))? else {
            return Ok(Obj::empty());
        };
        let list = || {
            let children = level.named(&Name::of(name, self.case)?, Pairs::Every, reps)?;
            memory::ask(children.len().saturating_mul(memory::ELEMENT))?;
            let mut values = Builder::new(children.len())?;
            children.into_iter().try_for_each(|child| values.push(child.value.into_obj()?))?;
            Ok(values.finish())
        };
        list().map_err(|error| self.note(error, above.len()))
    }

    /// The distinct names in the value at the end of the path, as a list.
    pub fn names_in(self, root: Obj) -> Result<Obj> {
        let value = self.reach(root, Reps::Adapt).map_err(|stop| self.error(stop))?;
        value.names(self.case).map_err(|error| self.note(error, self.names.len()))
    }

    /// Every name and value in the `value` at the end of the path, in order.
    pub fn pairs_in(self, value: &Obj) -> Result<Elements> {
        let pairs = List::of_pairs(value, Reps::Lend).and_then(List::into_elements);
        pairs.map_err(|error| self.note(error, self.names.len()))
    }

    /// The error for a walk that stopped.
    #[cold]
    pub fn error(self, stop: Stop) -> Error {
        match stop.error {
            Some(error) => self.note(error, stop.depth),
            None => self.note(no_value(&self.names[stop.depth]), stop.depth + 1),
        }
    }

    /// The error for a missing variable, which goes by `variable` if the path has no names.
    #[cold]
    pub fn no_root(self, variable: &Obj) -> Error {
        no_value(self.names.first().unwrap_or(variable))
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

fn no_value(name: &Obj) -> Error {
    Error::about("LISTX PAIR NOVALUE", name, "no such value")
}

#[cold]
fn listed_in(word: &Obj) -> Result<Elements> {
    let list = List::of(word, Reps::Adapt)?;
    check_length(list.len()).and_then(|()| list.into_elements())
}

fn check_length(names: usize) -> Result<()> {
    if names <= MAX_WORDS { Ok(()) } else { Err(Error::too_many("names in a node", MAX_WORDS)) }
}
