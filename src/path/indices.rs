//! Paths of indices, as `lindex` and `lset` take them.

use super::edit::Plan;
use super::walk::{Stop, walk};
use crate::tcl::{Builder, Elements, Error, Index, List, Obj, Reps, Result, Selector};

/// A path of indices. Each is parsed when it is reached, so errors come in the host's order.
#[derive(Clone, Copy)]
pub struct Indices<'a>(pub &'a [Obj]);

fn index(word: &Obj) -> Result<Selector<'_>> {
    Index::of(word).map(Selector::Index)
}

impl<'a> Indices<'a> {
    /// The indices that `words` stand for. One word may be an index or a list of them, told apart
    /// in TIP 22's order, so that neither kind loses its internal rep. A list is kept in `listed`.
    pub fn new(words: &'a [Obj], listed: &'a mut Option<Elements>) -> Result<Self> {
        let [word] = words else { return Ok(Self(words)) };
        if Index::ready(word).is_some() {
            return Ok(Self(words));
        }
        match word.stored_len() {
            Some(len) if len != 1 => *listed = Elements::pin(word),
            _ => *listed = listed_in(word)?,
        }
        Ok(Self(listed.as_deref().unwrap_or(words)))
    }

    /// The element at the end of the path, or `None` if the path runs off a list.
    pub fn find(self, list: &Obj) -> Result<Option<Obj>> {
        match walk(list.clone(), self.0, index, Reps::Adapt) {
            Ok(element) => element.into_obj().map(Some),
            Err(Stop { error: Some(error), .. }) => Err(error),
            Err(Stop { depth, .. }) => self.check_from(depth).map(|()| None),
        }
    }

    /// Checks a change at the end of the path, with the errors of the host's `lset`.
    pub fn check_change(self, plan: &mut Plan, list: &Obj) -> Result<()> {
        let out_of_range = |depth: usize| Error::out_of_range(&self.0[depth]);
        let followed = plan.follow(list, self.0, index);
        followed.map_err(|stop| stop.error.unwrap_or_else(|| out_of_range(stop.depth)))
    }

    /// Checks a take of the element at the end of the path. There is none if the path runs off a list or
    /// meets a value that is no list. With no index, the whole value goes, unless it is empty.
    pub fn check_take(self, plan: &mut Plan, list: &Obj) -> Result<()> {
        if self.0.is_empty() && list.is_empty_string()? {
            return Ok(());
        }
        match plan.follow(list, self.0, index) {
            Ok(()) => Ok(()),
            Err(Stop { error: Some(error), .. }) if !error.is_not_a_list() => Err(error),
            Err(Stop { depth, .. }) => self.check_from(depth),
        }
    }

    /// A bad index is an error even where the path no longer leads anywhere.
    #[cold]
    fn check_from(self, depth: usize) -> Result<()> {
        self.0[depth..].iter().try_for_each(|word| Index::of(word).map(drop))
    }
}

/// The indices in `word`, unless it stands for itself.
#[cold]
fn listed_in(word: &Obj) -> Result<Option<Elements>> {
    if !word.has_list_rep() && Index::parse(word)?.is_some() {
        return Ok(None);
    }
    match List::of(word, Reps::Adapt).and_then(List::into_elements) {
        // Whoever reads it will report it as a bad index.
        Err(error) if error.is_not_a_list() => Ok(None),
        Ok(list) if list.len() == 1 => Ok(padded_index(word)?.or(Some(list))),
        list => list.map(Some),
    }
}

/// A word such as ` 5 ` is an index as it stands, and an error quotes it so. That must hold
/// when it has a list rep too, which a copy leaves alone.
fn padded_index(word: &Obj) -> Result<Option<Elements>> {
    if word.cached_bytes().is_none() || word.is_own_element() {
        return Ok(None);
    }
    let copy = word.string_copy()?;
    if Index::parse(&copy)?.is_none() {
        return Ok(None);
    }
    Builder::copy(&[copy], 1)?.elements().map(Some)
}
