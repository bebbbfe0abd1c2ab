//! Going through the words of a path, and saying what is wrong with one.

use crate::tcl::{Error, Obj, Result};

/// How deep parentheses may nest. The parser and the evaluators recurse at each.
const MAX_NESTING: usize = 16;

const STUCK: &str = "a parenthesis must be a word of its own, with spaces around it";

/// The words of a path, and how far they have been read.
pub struct Words<'a> {
    pub all: &'a [Obj],
    /// The number of words that have been read.
    pub at: usize,
    /// The number of parentheses that are open.
    nesting: usize,
}

impl<'a> Words<'a> {
    pub fn new(all: &'a [Obj]) -> Self {
        Self { all, at: 0, nesting: 0 }
    }

    /// The next word, unless the path has ended.
    pub fn next(&self) -> Option<&'a Obj> {
        self.all.get(self.at)
    }

    /// The string of the next word. It is empty at the end, and for an integer that has none: no
    /// keyword is a number, and an index must not be given a string.
    #[inline(always)]
    pub fn peek(&self) -> Result<&'a [u8]> {
        let Some(word) = self.next() else { return Ok(b"") };
        match word.cached_bytes() {
            Some(bytes) => Ok(bytes),
            None if word.cached_int().is_some() => Ok(b""),
            None => word.bytes(),
        }
    }

    /// Passes over the next word if it is `keyword`, and says whether it was.
    #[inline(always)]
    pub fn accept(&mut self, keyword: &[u8]) -> Result<bool> {
        let is_next = self.peek()? == keyword;
        self.at += usize::from(is_next);
        Ok(is_next)
    }

    /// As [`Words::accept`], for an opening parenthesis.
    pub fn open(&mut self) -> Result<bool> {
        let is_open = self.accept(b"(")?;
        self.nesting += usize::from(is_open);
        if self.nesting > MAX_NESTING {
            return Err(Error::too_many("nested parentheses", MAX_NESTING));
        }
        Ok(is_open)
    }

    /// Passes over the closing parenthesis that has to come next.
    pub fn close(&mut self) -> Result<()> {
        self.nesting -= 1;
        if self.accept(b")")? { Ok(()) } else { Err(self.expected("\")\"")) }
    }

    /// The error for a path in which `what` does not come next.
    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        let before = &self.all[self.at - 1];
        let (word, rule) = match self.next() {
            Some(word) => {
                (word, [b"expected ", what.as_bytes(), b" after ", &before.quoted()].concat())
            }
            None => (before, format!("expected {what} after it, but the path ends").into_bytes()),
        };
        let is_stuck = |word: &Obj| matches!(word.cached_bytes(), Some([_, .., b')']));
        let advice = match self.next().and_then(advice) {
            _ if what == "\")\"" && self.all[..self.at].iter().any(is_stuck) => Some(STUCK.into()),
            advice => advice,
        };
        bad_step(word, with_advice(rule, advice))
    }
}

/// What may have been meant by a `word` that does not fit where it stands.
#[cold]
pub fn advice(word: &Obj) -> Option<Vec<u8>> {
    let is_name = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | 0x80..);
    let advice = match word.cached_bytes()? {
        b"**" => "for any depth, write recurse ( hop ), as in recurse ( .children * )",
        b"(" | b")" | b"and" | b"or" | b"not" | b"exists" | b"where" | b"first" => return None,
        b"pick" | b"recurse" | b"key" => return None,
        b"keep" => "keep stands among the steps of lpath rows, and not in a test, a field or a hop",
        [b'(' | b')', ..] | [.., b'(' | b')'] => STUCK,
        name @ [b'A'..=b'Z' | b'a'..=b'z' | b'_' | 0x80.., ..]
            if name.len() <= 40 && name.iter().all(is_name) =>
        {
            return Some([b"a name is written \".", name, b"\""].concat());
        }
        _ => return None,
    };
    Some(advice.into())
}

/// A `rule` that has been broken, and then the `advice`, if there is any.
pub fn with_advice(rule: impl Into<Vec<u8>>, advice: Option<Vec<u8>>) -> Vec<u8> {
    let mut rule = rule.into();
    rule.extend(advice.iter().flat_map(|advice| b"; ".iter().chain(advice)));
    rule
}

/// Makes the failure to parse `word` into the error for a step that breaks `rule`.
pub fn expecting<T>(parsed: Result<T>, word: &Obj, rule: &str) -> Result<T> {
    parsed.map_err(|error| if error.is_bad_index() { bad_step(word, rule) } else { error })
}

/// The error for a word that breaks `rule`.
#[cold]
pub fn bad_step(word: &Obj, rule: impl AsRef<[u8]>) -> Error {
    let message = [b"bad step ", &word.quoted()[..], b": ", rule.as_ref()].concat();
    Error::about("LISTX PATH STEP", word, message)
}
