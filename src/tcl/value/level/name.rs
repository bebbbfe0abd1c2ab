//! A name that is looked for, and looking for it among a list's elements.

use crate::tcl::layout::dict::{self, Hash};
use crate::tcl::value::{Case, Obj, Result};

/// A word's string, or the end of it, compared in a given way.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    word: &'a Obj,
    pub bytes: &'a [u8],
    pub case: Case,
    /// What a dict files it under, or 0 if that is yet to be worked out.
    hash: Hash,
}

impl<'a> Name<'a> {
    /// The string of `word` as a name.
    pub fn of(word: &'a Obj, case: Case) -> Result<Self> {
        Ok(Self { word, bytes: word.bytes()?, case, hash: 0 })
    }

    /// The name that a word such as `.name` or `~name` spells. The word must have its string.
    pub fn from_step(word: &'a Obj) -> Option<Self> {
        match word.cached_bytes()? {
            [b'.', bytes @ ..] => Some(Self { word, bytes, case: Case::Exact, hash: 0 }),
            [b'~', bytes @ ..] => Some(Self { word, bytes, case: Case::Folded, hash: 0 }),
            _ => None,
        }
    }

    /// The name, ready to be looked up in many dicts.
    pub fn hashed(self) -> Self {
        Self { hash: self.hash(), ..self }
    }

    pub(in crate::tcl) fn hash(&self) -> Hash {
        if self.hash == 0 { dict::hash(self.bytes) } else { self.hash }
    }

    /// The name as a value, which has its string.
    pub fn to_obj(self) -> Result<Obj> {
        let is_whole = self.word.cached_bytes().is_some_and(|word| word.len() == self.bytes.len());
        if is_whole { Ok(self.word.clone()) } else { Obj::string(self.bytes) }
    }

    /// The position of the value of the last pair with this name.
    pub(in crate::tcl) fn find_in(&self, mut elements: &[Obj]) -> Result<Option<usize>> {
        loop {
            let position = match self.search(elements) {
                Ok(found) => return Ok(found),
                Err(position) => position,
            };
            if self.case.equal(elements[position - 1].printed()?.bytes()?, self.bytes) {
                return Ok(Some(position));
            }
            elements = &elements[..position - 1];
        }
    }

    /// As [`Name::find_in`], but stops with `Err` at a pair whose name has no string yet. So it calls
    /// nothing that could convert the list.
    #[inline(always)]
    pub(super) fn search(&self, elements: &[Obj]) -> Result<Option<usize>, usize> {
        match self.case {
            Case::Exact => search(elements, self.bytes, Case::Exact),
            Case::Folded => search_folded(elements, self.bytes),
        }
    }
}

#[inline(always)]
fn search(elements: &[Obj], wanted: &[u8], case: Case) -> Result<Option<usize>, usize> {
    for (number, [name, _]) in elements.as_chunks().0.iter().enumerate().rev() {
        if case.equal(name.cached_bytes().ok_or(2 * number + 1)?, wanted) {
            return Ok(Some(2 * number + 1));
        }
    }
    Ok(None)
}

#[inline(never)]
fn search_folded(elements: &[Obj], wanted: &[u8]) -> Result<Option<usize>, usize> {
    search(elements, wanted, Case::Folded)
}
