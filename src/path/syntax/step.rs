//! Steps that lead to one value, and paths of them.

use crate::tcl::{Case, Error, Index, Name, Obj, Result};

/// The most words in a path of `lpath` or `pair`. Each step may create a level, and Tcl prints
/// nested lists by recursion, so one call must not make a value much deeper than this.
pub const MAX_STEPS: usize = 1_000;

/// What leads from a level to one value in it.
#[derive(Clone, Copy)]
#[repr(usize)] // A tag of its own is quicker to test than one that shares a field.
pub enum Step<'a> {
    /// To an element: `2`, `end-1`.
    Index(Index),
    /// To the value of the last pair with a name: `.name`, `~name`.
    Name(Name<'a>),
}

impl<'a> Step<'a> {
    /// Parses a word of `lpath` or `lselect`. `None` if it is neither an index nor a name.
    #[inline(always)]
    pub fn parse(word: &'a Obj) -> Result<Option<Self>> {
        Self::ready(word).map_or_else(|| Self::parse_other(word), |step| Ok(Some(step)))
    }

    #[cold]
    fn parse_other(word: &'a Obj) -> Result<Option<Self>> {
        // Tcl is slow to say that a word is no index, so fans, keywords and operators are ruled out
        // by their first bytes. Those of `end` and of a negative number are left out.
        if let Some(
            [b'!' | b'('..=b'*' | b'<'..=b'>' | b'a'..=b'd' | b'f'..=b'z', ..]
            | [b'e', b'q' | b'x', ..]
            | [b'-', b'f' | b'n', ..],
        ) = word.cached_bytes()
        {
            return Ok(None);
        }
        match Index::parse(word)? {
            Some(index) => Ok(Some(Self::Index(index))),
            // A name is recognised by its string, which the word may not have had so far.
            None => word.bytes().map(|_| Self::ready(word)),
        }
    }

    /// The commonest steps, which take no call into Tcl to parse.
    #[inline(always)]
    fn ready(word: &'a Obj) -> Option<Self> {
        let case = match word.cached_bytes() {
            Some([b'.', ..]) => Case::Exact,
            Some([b'~', ..]) => Case::Folded,
            _ => return Index::ready(word).map(Self::Index),
        };
        Name::ready(word, case).map(|name| Self::Name(name.unmarked()))
    }
}

/// A sequence of steps. Code that is generic over it is compiled without the kind of step that a
/// path cannot have.
pub trait Path<'a>: Copy {
    /// The number of steps.
    fn len(self) -> usize;

    /// The step that follows `depth` others, unless it would take a call into Tcl to parse it.
    fn ready(self, depth: usize) -> Option<Step<'a>>;

    /// The same step, parsed with Tcl's help if need be.
    fn parse(self, depth: usize) -> Result<Step<'a>>;

    /// The same step, by [`Path::ready`] if that can, and else by [`Path::parse`].
    #[inline(always)]
    fn step(self, depth: usize) -> Result<Step<'a>> {
        self.ready(depth).map_or_else(|| self.parse(depth), Ok)
    }
}

impl<'a> Path<'a> for &[Step<'a>] {
    fn len(self) -> usize {
        <[Step]>::len(self)
    }

    fn ready(self, depth: usize) -> Option<Step<'a>> {
        Some(self[depth])
    }

    fn parse(self, depth: usize) -> Result<Step<'a>> {
        Ok(self[depth])
    }
}

/// A path whose words are each an index or a name. They are parsed again as they are reached,
/// which is quicker than storing them.
#[derive(Clone, Copy)]
pub struct Steps<'a>(pub &'a [Obj]);

impl<'a> Steps<'a> {
    /// The path that `words` spell, unless one of them is something else.
    #[inline(always)]
    pub fn of(words: &'a [Obj]) -> Result<Option<Self>> {
        check_length(words)?;
        for word in words {
            if Step::parse(word)?.is_none() {
                return Ok(None);
            }
        }
        Ok(Some(Self(words)))
    }
}

impl<'a> Path<'a> for Steps<'a> {
    fn len(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn ready(self, depth: usize) -> Option<Step<'a>> {
        Step::ready(&self.0[depth])
    }

    fn parse(self, depth: usize) -> Result<Step<'a>> {
        Step::parse(&self.0[depth]).map(|step| step.expect("the words have been checked"))
    }
}

/// Refuses a path of `lpath` that has too many words.
#[inline(always)]
pub fn check_length(words: &[Obj]) -> Result<()> {
    if words.len() <= MAX_STEPS {
        Ok(())
    } else {
        Err(Error::too_many("steps in a path", MAX_STEPS))
    }
}

/// All but the last step of a path that has one.
#[derive(Clone, Copy)]
pub struct Parent<P>(pub P);

impl<'a, P: Path<'a>> Path<'a> for Parent<P> {
    fn len(self) -> usize {
        self.0.len() - 1
    }

    #[inline(always)]
    fn ready(self, depth: usize) -> Option<Step<'a>> {
        self.0.ready(depth)
    }

    fn parse(self, depth: usize) -> Result<Step<'a>> {
        self.0.parse(depth)
    }
}
