//! The steps of a path, and the record of where they led.

#![deny(unsafe_code)]

use std::ops::Deref;

use smallvec::SmallVec;

use super::{Elements, Error, List, Obj, Result};

/// Steps that were given as separate words or as one list. Either way they are a slice.
pub enum Words<'a> {
    /// Words of the call.
    Separate(&'a [Obj]),
    /// Elements of a list.
    Listed(Elements),
}

impl Words<'_> {
    /// The elements of `list`.
    #[inline]
    pub fn in_list(list: &Obj) -> Result<Self> {
        Elements::pin(list).map_or_else(|| List::of(list)?.into_elements(), Ok).map(Self::Listed)
    }
}

impl<'a> From<&'a [Obj]> for Words<'a> {
    #[inline]
    fn from(words: &'a [Obj]) -> Self {
        Self::Separate(words)
    }
}

impl Deref for Words<'_> {
    type Target = [Obj];

    #[inline]
    fn deref(&self) -> &[Obj] {
        match self {
            Self::Separate(words) => words,
            Self::Listed(elements) => elements,
        }
    }
}

/// The places that a walk went through. A short one needs no allocation.
pub struct Trail<T>(SmallVec<[T; 8]>);

impl<T> Default for Trail<T> {
    #[inline]
    fn default() -> Self {
        Self(SmallVec::new())
    }
}

impl<T> Trail<T> {
    /// Makes room for `steps` places, so that pushing them cannot abort.
    #[inline]
    pub fn prepare(&mut self, steps: usize) -> Result<()> {
        if steps <= self.0.inline_size() {
            return Ok(());
        }
        self.0.try_reserve_exact(steps).map_err(|_| Error::memory())
    }

    /// Records a place.
    #[inline]
    pub fn push(&mut self, place: T) {
        self.0.push(place);
    }
}

impl<T> Deref for Trail<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.0
    }
}
