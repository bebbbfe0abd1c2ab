//! The fans that are one word.

use crate::tcl::{Error, Index, Obj, Result, memory};

/// A step that selects several values of one level.
#[derive(Clone, Copy)]
pub enum Fan {
    /// The elements that `lrange` would give: `*`, `1..end`.
    Range(Index, Index),
    /// The value of every pair: `*values`.
    Values,
}

impl Fan {
    /// Parses a fan, or gives the host's `bad index` error.
    #[inline]
    pub fn parse(word: &Obj) -> Result<Self> {
        match word.bytes()? {
            b"*" => Ok(Self::Range(Index::FIRST, Index::LAST)),
            b"*values" => Ok(Self::Values),
            bytes => Self::range(word, bytes),
        }
    }

    fn range(word: &Obj, bytes: &[u8]) -> Result<Self> {
        let dots = bytes.windows(2).position(|two| two == b"..");
        let dots = dots.ok_or_else(|| Error::bad_index(word))?;
        memory::reserve(bytes.len())?;
        let end = |bytes| Index::of(&Obj::text(bytes));
        Ok(Self::Range(end(&bytes[..dots])?, end(&bytes[dots + 2..])?))
    }

    /// Whether a word that is spelt `bytes` is meant for a fan, well formed or not.
    pub fn is_meant(bytes: &[u8]) -> bool {
        bytes.starts_with(b"*") || bytes.len() > 3 && bytes.windows(2).any(|two| two == b"..")
    }

    /// How many elements each value takes in its level. A pair takes two, and its value is the last.
    pub fn width(self) -> usize {
        if let Self::Values = self { 2 } else { 1 }
    }
}
