//! A name that is looked for.

use std::hash::{Hash, Hasher};

use crate::tcl::layout::dict;
use crate::tcl::value::string::compare::Case;
use crate::tcl::value::{Obj, Result};

/// A word's string, or the end of it, compared in a given way.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    word: &'a Obj,
    pub(super) bytes: &'a [u8],
    case: Case,
    /// What a dict files it under, or 0 if that is yet to be worked out.
    pub(super) hash: dict::Hash,
}

impl<'a> Name<'a> {
    /// The string of `word` as a name.
    #[inline(always)]
    pub fn of(word: &'a Obj, case: Case) -> Result<Self> {
        Ok(Self { word, bytes: word.bytes()?, case, hash: 0 })
    }

    /// As [`Name::of`], if the word has its string.
    #[inline(always)]
    pub fn ready(word: &'a Obj, case: Case) -> Option<Self> {
        Some(Self { word, bytes: word.cached_bytes()?, case, hash: 0 })
    }

    /// The name without its first byte.
    pub fn unmarked(self) -> Self {
        Self { bytes: &self.bytes[1..], hash: 0, ..self }
    }

    /// The name, ready to be looked up in many dicts.
    pub fn hashed(self) -> Self {
        Self { hash: self.table_hash(), ..self }
    }

    #[inline(always)]
    pub(in crate::tcl) fn table_hash(self) -> dict::Hash {
        if self.hash == 0 { dict::hash(self.bytes) } else { self.hash }
    }

    /// How it compares.
    pub fn case(self) -> Case {
        self.case
    }

    /// The name as a value.
    #[inline(always)]
    pub fn to_obj(self) -> Result<Obj> {
        let is_whole = self.word.cached_bytes().is_some_and(|word| word.len() == self.bytes.len());
        if is_whole { Ok(self.word.clone()) } else { Obj::string(self.bytes) }
    }

    /// Whether `bytes` spell this name.
    #[inline(always)]
    pub fn is_spelt(self, bytes: &[u8]) -> bool {
        self.case.equal(self.bytes, bytes)
    }

    /// Whether `other` is this name.
    #[inline(always)]
    pub fn matches(self, other: &Obj) -> Result<bool> {
        Ok(self.is_spelt(other.bytes()?))
    }
}

impl PartialEq for Name<'_> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.case.equal(self.bytes, other.bytes)
    }
}

impl Eq for Name<'_> {}

impl Hash for Name<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.case.hash(self.bytes, state);
    }
}
