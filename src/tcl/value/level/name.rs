//! A name that is looked for, and looking for it among a list's elements.

use crate::tcl::layout::dict::{self, Hash};
use crate::tcl::value::string::compare::{equal, equal_folded, is_ascii};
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
    #[inline]
    pub fn of(word: &'a Obj, case: Case) -> Result<Self> {
        Ok(Self { word, bytes: word.bytes()?, case, hash: 0 })
    }

    /// The name that a word such as `.name` or `~name` spells. The word must have its string.
    #[inline]
    pub fn marked(word: &'a Obj) -> Option<Self> {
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

    #[inline]
    pub(in crate::tcl) fn hash(&self) -> Hash {
        if self.hash == 0 { dict::hash(self.bytes) } else { self.hash }
    }

    /// The name as a value, which has its string.
    pub fn to_obj(self) -> Result<Obj> {
        let is_whole = self.word.cached_bytes().is_some_and(|word| word.len() == self.bytes.len());
        if is_whole { Ok(self.word.clone()) } else { Obj::string(self.bytes) }
    }

    /// Whether `bytes` spell this name.
    #[inline]
    pub fn is_spelt(&self, bytes: &[u8]) -> bool {
        self.case.equal(self.bytes, bytes)
    }

    /// The position of the value of the last pair with this name.
    pub(in crate::tcl) fn find_in(&self, mut elements: &[Obj]) -> Result<Option<usize>> {
        loop {
            match self.search(elements) {
                Ok(found) => return Ok(found),
                Err(position) => {
                    elements[position - 1].bytes()?;
                    elements = &elements[..=position];
                }
            }
        }
    }

    /// As [`Name::find_in`], but stops with `Err` at a pair whose name has no string yet. So it calls
    /// nothing that could convert the list.
    #[inline(always)]
    pub(super) fn search(&self, elements: &[Obj]) -> Result<Option<usize>, usize> {
        match self.case {
            Case::Exact => search(elements, self.bytes, equal),
            Case::Folded => search_folded(elements, self.bytes),
        }
    }
}

#[inline(always)]
fn search(
    elements: &[Obj],
    wanted: &[u8],
    is_same: impl Fn(&[u8], &[u8]) -> bool,
) -> Result<Option<usize>, usize> {
    let mut pairs = elements.as_chunks().0;
    while let [earlier @ .., [name, _]] = pairs {
        let position = 2 * earlier.len() + 1;
        if is_same(name.cached_bytes().ok_or(position)?, wanted) {
            return Ok(Some(position));
        }
        pairs = earlier;
    }
    Ok(None)
}

/// Names of different lengths may be equal without case. But a name that equals one in ASCII is
/// no shorter, and the last bytes tell most of the others apart.
#[inline(never)]
fn search_folded(elements: &[Obj], wanted: &[u8]) -> Result<Option<usize>, usize> {
    const CASE_BIT: u8 = b'a' ^ b'A';
    let Some(&last) = wanted.last().filter(|_| is_ascii(wanted)) else {
        return search(elements, wanted, equal_folded);
    };
    let may_end = |byte: u8| ((byte ^ last) & !CASE_BIT) as i8 <= 0;
    search(elements, wanted, |name, wanted| {
        name.len() >= wanted.len() && may_end(name[name.len() - 1]) && equal_folded(name, wanted)
    })
}
