//! Paths of indices, as `lindex` and `lset` take them.

use super::edit::{Taken, take};
use super::syntax::{Path, Step};
use super::walk::{Stop, find};
use crate::tcl::{Budget, Builder, Editor, Elements, Error, Index, List, Obj, Reps, Result};

/// A path of indices. Each is parsed when it is reached, so errors come in the host's order.
#[derive(Clone, Copy)]
pub struct Indices<'a>(pub &'a [Obj]);

impl<'a> Path<'a> for Indices<'a> {
    fn len(self) -> usize {
        self.0.len()
    }

    fn parse(self, depth: usize) -> Result<Step<'a>> {
        Index::of(&self.0[depth]).map(Step::Index)
    }

    #[inline(always)]
    fn ready(self, depth: usize) -> Option<Step<'a>> {
        Index::ready(&self.0[depth]).map(Step::Index)
    }
}

impl<'a> Indices<'a> {
    /// The indices that `words` stand for. One word may be an index or a list of them, told apart
    /// in TIP 22's order, so that neither kind loses its internal rep. A list is kept in `listed`.
    #[inline(always)]
    pub fn new(
        words: &'a [Obj],
        listed: &'a mut Option<Elements>,
        budget: &Budget,
    ) -> Result<Self> {
        let [word] = words else { return Ok(Self(words)) };
        if Index::ready(word).is_some() {
            return Ok(Self(words));
        }
        match word.stored_len() {
            Some(len) if len != 1 => *listed = Elements::pin(word),
            _ => *listed = listed_in(word, budget)?,
        }
        Ok(Self(listed.as_deref().unwrap_or(words)))
    }

    /// The element at the end of the path, or `None` if the path runs off a list.
    #[inline(always)]
    pub fn find(self, list: &Obj, budget: &Budget) -> Result<Option<Obj>> {
        match find(list.clone(), self, budget, Reps::Adapt) {
            Ok(element) => Ok(Some(element)),
            Err(Stop { error: Some(error), .. }) => Err(error),
            Err(Stop { depth, .. }) => self.check_from(depth).map(|()| None),
        }
    }

    /// Removes the element at the end of the path. There is none if the path runs off a list or
    /// meets a value that is no list. With no index, the whole value goes, unless it is empty.
    #[inline(always)]
    pub fn take(self, editor: Editor) -> Result<Option<Taken>> {
        if self.0.is_empty() {
            return take_whole(editor);
        }
        match take(editor, self) {
            Ok(taken) => Ok(Some(taken)),
            Err(Stop { error: Some(error), .. }) if !error.is_not_a_list() => Err(error),
            Err(Stop { depth, .. }) => self.check_from(depth).map(|()| None),
        }
    }

    /// A bad index is an error even where the path no longer leads anywhere.
    #[cold]
    fn check_from(self, depth: usize) -> Result<()> {
        self.0[depth..].iter().try_for_each(|word| Index::of(word).map(drop))
    }

    /// The error of the host's `lset` for an edit that stopped.
    #[cold]
    pub fn error(self, stop: Stop) -> Error {
        stop.error.unwrap_or_else(|| Error::out_of_range(&self.0[stop.depth]))
    }
}

#[cold]
fn take_whole(editor: Editor) -> Result<Option<Taken>> {
    let value = editor.level().clone();
    if value.is_empty_string()? {
        return Ok(None);
    }
    editor.replace(&Obj::empty()).map(|_| Some(Taken { value, count: 1 }))
}

/// The indices in `word`, unless it stands for itself.
#[cold]
fn listed_in(word: &Obj, budget: &Budget) -> Result<Option<Elements>> {
    if !word.has_list_rep() && Index::parse(word)?.is_some() {
        return Ok(None);
    }
    match List::of(word, budget, Reps::Adapt).and_then(|list| list.into_elements(budget)) {
        // Whoever reads it will report it as a bad index.
        Err(error) if error.is_not_a_list() => Ok(None),
        Ok(list) if list.len() == 1 => Ok(padded_index(word, budget)?.or(Some(list))),
        list => list.map(Some),
    }
}

/// A word such as ` 5 ` is an index as it stands, and an error quotes it so. That must hold
/// when it has a list rep too, which a copy leaves alone.
fn padded_index(word: &Obj, budget: &Budget) -> Result<Option<Elements>> {
    if word.cached_bytes().is_none() || word.is_own_element() {
        return Ok(None);
    }
    let copy = word.string_copy()?;
    if Index::parse(&copy)?.is_none() {
        return Ok(None);
    }
    Builder::copy(&[copy], 1)?.elements(budget).map(Some)
}
