//! Steps, and paths of them.

use crate::tcl::{Case, Error, Index, Name, Obj, Result, memory};

/// The most steps in a path that creates what it names. Tcl prints nested lists by recursion, so
/// a value must not get much deeper than this.
pub const MAX_STEPS: usize = 1_000;

/// A way from a level to what is in it.
#[derive(Clone, Copy)]
#[repr(usize)] // A tag of its own is quicker to test than one that shares a field.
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
        Self::ready(word).map_or_else(|| Self::parse_by_host(word), Ok)
    }

    /// The commonest steps, which take no call into Tcl.
    #[inline(always)]
    pub fn ready(word: &'a Obj) -> Option<Self> {
        let case = match word.cached_bytes() {
            Some([b'.', ..]) => Case::Exact,
            Some([b'~', ..]) => Case::Folded,
            _ => return Index::ready(word).map(Self::Index),
        };
        Name::ready(word, case).map(|name| Self::Name(name.unmarked()))
    }

    #[cold]
    fn parse_by_host(word: &'a Obj) -> Result<Self> {
        if !word.cached_bytes().is_some_and(|bytes| bytes.starts_with(b"*"))
            && let Some(index) = Index::parse(word)?
        {
            return Ok(Self::Index(index));
        }
        Ok(Self::Fan(match (word.bytes()?, Self::ready(word)) {
            (_, Some(name)) => return Ok(name),
            (b"*", _) => Fan::Range(Index::FIRST, Index::LAST),
            (b"*values", _) => Fan::Values,
            (bytes, _) => {
                let dots = bytes.windows(2).position(|two| two == b"..");
                let dots = dots.ok_or_else(|| Error::bad_index(word))?;
                memory::reserve(bytes.len())?;
                let end = |bytes| Index::of(&Obj::text(bytes));
                Fan::Range(end(&bytes[..dots])?, end(&bytes[dots + 2..])?)
            }
        }))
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

    /// That step, unless it would take a call into Tcl to parse it.
    #[inline(always)]
    fn ready(self, depth: usize) -> Option<Step<'a>> {
        self.step(depth).ok()
    }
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

/// A path whose words are each one step. They are parsed as they are reached.
#[derive(Clone, Copy)]
pub struct Steps<'a>(pub &'a [Obj]);

impl<'a> Steps<'a> {
    /// The steps, ready to be taken in many branches.
    pub fn parse(self) -> Result<Vec<Step<'a>>> {
        let mut steps = Vec::new();
        steps.try_reserve_exact(self.0.len())?;
        for word in self.0 {
            steps.push(match Step::parse(word)? {
                Step::Name(name) => Step::Name(name.hashed()),
                step => step,
            });
        }
        Ok(steps)
    }
}

impl<'a> Path<'a> for Steps<'a> {
    fn len(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn step(self, depth: usize) -> Result<Step<'a>> {
        Step::parse(&self.0[depth])
    }

    #[inline(always)]
    fn ready(self, depth: usize) -> Option<Step<'a>> {
        Step::ready(&self.0[depth])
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

    #[inline(always)]
    fn ready(self, depth: usize) -> Option<Step<'a>> {
        self.0.ready(depth)
    }
}

/// Where a pair is in its level.
pub(super) enum Place {
    /// In a list, with its value at this position.
    At(usize),
    /// In a dict, where it is the last that is spelt so.
    Key(Obj),
}
