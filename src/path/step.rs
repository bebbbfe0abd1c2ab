//! Steps, and paths of them.

use crate::tcl::{Case, Error, Index, Name, Obj, Result, memory};

/// The most steps in a path that creates what it names. Tcl prints nested lists by recursion, so
/// a value must not get much deeper than this.
pub const MAX_STEPS: usize = 1_000;

/// A way from a level to what is in it.
#[derive(Clone, Copy)]
pub enum Step<'a> {
    /// To an element.
    Index(Index),
    /// To the value of the last pair with a name.
    Name(Name<'a>),
    /// To several values.
    Fan(Fan),
}

/// A step that selects several values.
#[derive(Clone, Copy)]
pub enum Fan {
    /// The elements that `lrange` would give.
    Range(Index, Index),
    /// The value of every pair.
    Values,
}

impl<'a> Step<'a> {
    /// Parses a step of `lpath` or `lselect`. A malformed one is the host's `bad index` error.
    #[inline(always)]
    pub fn parse(word: &'a Obj) -> Result<Self> {
        if let Some(b'.' | b'~') = word.cached_bytes().and_then(<[u8]>::first) {
            return Self::parse_name(word);
        }
        Index::ready(word).map_or_else(|| Self::parse_rest(word), |index| Ok(Self::Index(index)))
    }

    #[inline(always)]
    fn parse_name(word: &'a Obj) -> Result<Self> {
        let case = if word.bytes()?[0] == b'.' { Case::Exact } else { Case::Folded };
        Ok(Self::Name(Name::of(word, case)?.unmarked()))
    }

    #[cold]
    fn parse_rest(word: &'a Obj) -> Result<Self> {
        if !word.cached_bytes().is_some_and(|bytes| bytes.starts_with(b"*"))
            && let Some(index) = Index::parse(word)?
        {
            return Ok(Self::Index(index));
        }
        Ok(Self::Fan(match word.bytes()? {
            [b'.' | b'~', ..] => return Self::parse_name(word),
            b"*" => Fan::Range(Index::FIRST, Index::LAST),
            b"*values" => Fan::Values,
            bytes => {
                let dots = bytes.windows(2).position(|two| two == b"..");
                let dots = dots.ok_or_else(|| Error::bad_index(word))?;
                memory::reserve(bytes.len())?;
                let end = |bytes| Index::of(&Obj::text(bytes));
                Fan::Range(end(&bytes[..dots])?, end(&bytes[dots + 2..])?)
            }
        }))
    }

    /// The step, ready to be taken in many levels.
    pub fn for_many(self) -> Self {
        if let Self::Name(name) = self { Self::Name(name.hashed()) } else { self }
    }

    /// Whether the step selects several values.
    pub fn is_fan(&self) -> bool {
        matches!(self, Self::Fan(_))
    }
}

/// A sequence of steps. Code that is generic over it is compiled without the kinds of step that a
/// path cannot have.
pub trait Path<'a>: Copy {
    /// The number of steps.
    fn len(self) -> usize;

    /// The step that follows `depth` others. It may be parsed only now.
    fn step(self, depth: usize) -> Result<Step<'a>>;
}

impl<'a> Path<'a> for &[Step<'a>] {
    fn len(self) -> usize {
        <[Step]>::len(self)
    }

    #[inline(always)]
    fn step(self, depth: usize) -> Result<Step<'a>> {
        Ok(self[depth])
    }
}

impl<'a> Path<'a> for Index {
    fn len(self) -> usize {
        1
    }

    fn step(self, _: usize) -> Result<Step<'a>> {
        Ok(Step::Index(self))
    }
}

impl<'a> Path<'a> for Name<'a> {
    fn len(self) -> usize {
        1
    }

    fn step(self, _: usize) -> Result<Step<'a>> {
        Ok(Step::Name(self))
    }
}

/// All but the last step of a path that has one.
#[derive(Clone, Copy)]
pub(super) struct Parent<P>(pub P);

impl<'a, P: Path<'a>> Path<'a> for Parent<P> {
    fn len(self) -> usize {
        self.0.len() - 1
    }

    #[inline(always)]
    fn step(self, depth: usize) -> Result<Step<'a>> {
        self.0.step(depth)
    }
}

/// Where a pair is in its level.
pub(super) enum Place {
    /// In a list, with its value at this position.
    At(usize),
    /// In a dict, where it is the last that is spelt so.
    Key(Obj),
}
