//! Reading any value as a list, with as little conversion as it allows.

use std::ptr::null_mut;

use super::computed::Computed;
use super::elements::{Builder, Elements};
use super::error::{Error, Kind, Result};
use super::obj::Obj;
use super::watch::Caller;
use super::{memory, parsing};
use crate::sys::{TCL_OK, stub};
use crate::tcl::layout::types::LIST;

/// A value seen as a list.
pub enum List {
    /// An ordinary list.
    Stored(Elements),
    /// The empty string.
    Empty,
    /// A number, which is a list of itself.
    Number(Obj),
    /// A Tcl 9 list that computes its elements.
    Abstract(Computed),
}

impl List {
    /// Views `value` as a list. Numbers and abstract lists are converted only for a borrower.
    pub fn of(value: &Obj, caller: Caller) -> Result<Self> {
        if let Some(elements) = Elements::pin(value) {
            return Ok(Self::Stored(elements));
        }
        if matches!(caller, Caller::Borrower) {
            return value.elements(caller).map(Self::Stored);
        }
        if let Some(list) = Computed::of(value) {
            return Ok(Self::Abstract(list));
        }
        Ok(match value.cached_bytes() {
            Some([]) => Self::Empty,
            _ if !value.is_number() => Self::Stored(value.elements(caller)?),
            // White space makes the string of a number differ from its element.
            Some(bytes) if !is_bare_word(bytes) => {
                Self::Stored(value.plain_copy()?.elements(caller)?)
            }
            _ => Self::Number(value.clone()),
        })
    }

    /// The length of `value` as a list.
    #[inline(always)]
    pub fn len_of(value: &Obj, caller: Caller) -> Result<usize> {
        #[cold]
        fn convert(value: Obj, caller: Caller) -> Result<usize> {
            List::of(&value, caller).map(|list| list.len())
        }
        value.stored_len().map_or_else(|| convert(value.clone(), caller), Ok)
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        match self {
            Self::Stored(elements) => elements.len(),
            Self::Empty => 0,
            Self::Number(_) => 1,
            Self::Abstract(list) => list.len,
        }
    }

    /// The element at `position`, which must exist.
    pub fn get(&self, position: usize) -> Result<Obj> {
        assert!(position < self.len());
        match self {
            Self::Stored(elements) => Ok(elements[position].clone()),
            Self::Number(number) => Ok(number.clone()),
            Self::Abstract(list) => list.get(position),
            Self::Empty => unreachable!(),
        }
    }

    /// Refuses a list that would take too long to visit in full.
    pub fn check_visitable(&self) -> Result<()> {
        if let Self::Abstract(list) = self { list.check_visitable() } else { Ok(()) }
    }

    /// Whether this is an `lseq`, whose elements are known to be numbers without a look at them.
    pub fn is_series(&self) -> bool {
        matches!(self, Self::Abstract(list) if list.is_series())
    }

    /// The elements in an array. The value that is viewed keeps its rep.
    pub fn into_elements(self, caller: Caller) -> Result<Elements> {
        match self {
            Self::Stored(elements) => Ok(elements),
            Self::Empty => Builder::new(0)?.finish().elements(caller),
            Self::Number(number) => Builder::copy(&[number], 1)?.elements(caller),
            Self::Abstract(list) => list.expand(caller)?.elements(caller),
        }
    }
}

impl Obj {
    /// Whether the internal rep is a list, stored or abstract.
    pub fn has_list_rep(&self) -> bool {
        self.is(&LIST) || Computed::of(self).is_some()
    }

    /// Whether the value is plainly a list of one element, itself.
    pub fn is_own_element(&self) -> bool {
        self.cached_bytes().map_or_else(|| self.is_number(), is_bare_word)
    }

    /// Converts the value to an ordinary list and pins its elements.
    pub fn elements(&self, caller: Caller) -> Result<Elements> {
        if !self.is(&LIST) {
            self.convert_to_list(caller)?;
        }
        Ok(Elements::pin(self).expect("it is a list by now"))
    }

    /// Gives a list a store of its own, with room for `capacity` elements.
    pub(super) fn move_store(&self, capacity: usize) -> Result<()> {
        let elements = Elements::pin(self).expect("it is a list");
        // SAFETY: the copy is a new list of the same value.
        unsafe { self.adopt_rep(Builder::copy(&elements, capacity)?) };
        Ok(())
    }

    fn convert_to_list(&self, caller: Caller) -> Result<()> {
        if let Some(list) = Computed::of(self) {
            // SAFETY: the expansion is a new list of the same value.
            unsafe { self.adopt_rep(list.expand(caller)?) };
            return Ok(());
        }
        if let Some(dict) = self.as_dict() {
            return dict.convert_to_list();
        }
        parsing::reserve(self.bytes()?)?;
        // SAFETY: the object is alive, and the type is Tcl's own.
        if unsafe { stub!(tcl_ConvertToType(null_mut(), self.raw(), LIST.get())) } == TCL_OK {
            return Ok(());
        }
        // The work was for nothing, and a fan may meet this value again and again.
        caller.spend(self.bytes()?.len() / memory::OBJECT)?;
        // Tcl fails in the same way when it has no memory for the store.
        Err(match parsing::count(self.bytes()?) {
            None => Error::new(Kind::NotAList(self.clone())),
            Some(_) => Error::memory(),
        })
    }
}

/// Whether a string is one word with nothing in it that list syntax would act on.
fn is_bare_word(bytes: &[u8]) -> bool {
    const IS_SYNTAX: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0);
        while byte < 0x80 {
            table[byte as usize] = matches!(byte, 0..=b' ' | b'{' | b'"' | b'\\');
            byte += 1;
        }
        table
    };
    !bytes.iter().fold(bytes.is_empty(), |found, &byte| found | IS_SYNTAX[usize::from(byte)])
}
