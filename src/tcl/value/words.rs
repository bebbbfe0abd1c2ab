//! The steps of a path, as a call gave them.

#![deny(unsafe_code)]

use std::ops::Deref;

use super::elements::Elements;
use super::error::Result;
use super::list::List;
use super::obj::Obj;
use super::watch::Caller;

/// Steps that were given as separate words or as one list. Either way they are a slice.
pub enum Words<'a> {
    /// Words of the call.
    Separate(&'a [Obj]),
    /// Elements of a list.
    Listed(Elements),
}

impl Words<'_> {
    /// The elements of `list`, if that is an ordinary list already.
    #[inline(always)]
    pub fn stored_in(list: &Obj) -> Option<Self> {
        Elements::pin(list).map(Self::Listed)
    }

    /// The elements of `list`.
    pub fn in_list(list: List, caller: Caller) -> Result<Self> {
        list.into_elements(caller).map(Self::Listed)
    }
}

impl Deref for Words<'_> {
    type Target = [Obj];

    fn deref(&self) -> &[Obj] {
        match self {
            Self::Separate(words) => words,
            Self::Listed(elements) => elements,
        }
    }
}
