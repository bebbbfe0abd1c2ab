//! Following a path that has only indices and names, straight from its words.
//!
//! `lindex2`, `pair` and the simplest paths of `lpath` differ only in how they read a word as a
//! step, and in what they make of a [`Stop`].

use crate::tcl::{Error, Obj, Reps, Result, Selector, View};

/// How a walk ended short of its path's end.
pub struct Stop {
    /// The number of steps that were taken.
    pub depth: usize,
    /// What the next step raised. Without an error, it selects nothing.
    pub error: Option<Error>,
}

impl Stop {
    /// The step that follows `depth` others selects nothing.
    pub fn missing(depth: usize) -> Self {
        Self { depth, error: None }
    }

    /// Makes an error into a stop after `depth` steps.
    pub fn at(depth: usize) -> impl Fn(Error) -> Self + Copy {
        move |error| Self { depth, error: Some(error) }
    }

    /// Whether the shape of the data is the reason: something is missing or malformed.
    pub fn is_gap(&self) -> bool {
        self.error.as_ref().is_none_or(Error::is_malformed)
    }
}

/// A function that makes a step of a word.
pub trait ReadStep<W = Obj>: Fn(&W) -> Result<Selector<'_>> {}
impl<W, F: Fn(&W) -> Result<Selector<'_>>> ReadStep<W> for F {}

/// The value that `words` lead to from `root`. `read` makes a step of each when it is reached.
#[inline(always)]
pub fn walk<W>(root: Obj, words: &[W], read: impl ReadStep<W>, reps: Reps) -> Result<View, Stop> {
    let mut value = View::from(root);
    for (depth, word) in words.iter().enumerate() {
        let fail = Stop::at(depth);
        let selector = read(word).map_err(|error| fail(bad_list_or(&value, error)))?;
        let child = value.child(&selector, reps).map_err(fail)?;
        value = child.ok_or(Stop::missing(depth))?.value;
    }
    Ok(value)
}

/// As in the host, a bad list is reported before the `error` of a bad index into it.
#[cold]
pub fn bad_list_or(level: &View, error: Error) -> Error {
    level.len(Reps::Adapt).err().unwrap_or(error)
}
