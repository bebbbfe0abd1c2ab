//! Reading any value as a list, with as little conversion as it allows.

use std::slice;

use super::Reps;
use crate::tcl::layout::types::LIST;
use crate::tcl::value::rep::Computed;
use crate::tcl::value::rep::parsing;
use crate::tcl::value::{Budget, Builder, Elements, Error, Kind, Obj, Result};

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
    /// Views `value` as a list. Numbers and abstract lists are converted only to be lent.
    pub fn of(value: &Obj, budget: &Budget, reps: Reps) -> Result<Self> {
        if let Some(elements) = Elements::pin(value) {
            return Ok(Self::Stored(elements));
        }
        match (reps, value.as_dict()) {
            (Reps::Lend, _) => return value.elements(budget).map(Self::Stored),
            (Reps::Keep, Some(dict)) => {
                budget.spend(dict.len())?;
                budget.spend_bytes(value.cached_bytes().map_or(0, <[u8]>::len))?;
                return dict.to_list()?.elements(budget).map(Self::Stored);
            }
            _ => {}
        }
        if let Some(list) = Computed::of(value) {
            return Ok(Self::Abstract(list));
        }
        Ok(match value.cached_bytes() {
            Some([]) => Self::Empty,
            _ if !value.is_number() => Self::Stored(value.elements(budget)?),
            // White space makes the string of a number differ from its element.
            Some(bytes) if !is_bare_word(bytes) => {
                Self::Stored(value.string_copy()?.elements(budget)?)
            }
            _ => Self::Number(value.clone()),
        })
    }

    /// The length of `value` as a list.
    #[inline(always)]
    pub fn len_of(value: &Obj, budget: &Budget) -> Result<usize> {
        #[cold]
        fn convert(value: Obj, budget: &Budget) -> Result<usize> {
            List::of(&value, budget, Reps::Adapt).map(|list| list.len())
        }
        value.stored_len().map_or_else(|| convert(value.clone(), budget), Ok)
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

    /// Whether this is an `lseq`, whose elements are known to be numbers without being made.
    pub fn is_series(&self) -> bool {
        matches!(self, Self::Abstract(list) if list.is_series())
    }

    /// The elements in an array. The value that is viewed keeps its rep.
    pub fn into_elements(self, budget: &Budget) -> Result<Elements> {
        if let Self::Stored(elements) = self {
            Ok(elements)
        } else {
            self.copy(0, budget)?.elements(budget)
        }
    }

    /// A new ordinary list of the elements, which has no string and may have room for `more`.
    pub(in crate::tcl) fn copy(&self, more: usize, budget: &Budget) -> Result<Obj> {
        match self {
            Self::Stored(elements) => Builder::copy(elements, elements.len() + more),
            Self::Empty => Builder::copy(&[], more),
            Self::Number(number) => Builder::copy(slice::from_ref(number), 1 + more),
            Self::Abstract(list) => list.expand(budget),
        }
    }
}

impl Obj {
    /// Whether the internal rep is a list, stored or abstract.
    pub fn has_list_rep(&self) -> bool {
        self.is(&LIST) || Computed::of(self).is_some()
    }

    /// Whether the value is known to be a list of one element, itself.
    pub fn is_own_element(&self) -> bool {
        self.cached_bytes().map_or_else(|| self.is_number(), is_bare_word)
    }

    /// Converts the value to an ordinary list and pins its elements.
    pub fn elements(&self, budget: &Budget) -> Result<Elements> {
        if !self.is(&LIST) {
            self.convert_to_list(budget)?;
        }
        Ok(Elements::pin(self).expect("it is a list by now"))
    }

    /// Gives a list a store of its own, with room for `capacity` elements.
    pub(in crate::tcl) fn move_store(&self, capacity: usize) -> Result<()> {
        let elements = Elements::pin(self).expect("it is a list");
        // SAFETY: the copy is a new list of the same value.
        unsafe { self.adopt_rep(Builder::copy(&elements, capacity)?) };
        Ok(())
    }

    fn convert_to_list(&self, budget: &Budget) -> Result<()> {
        if let Some(list) = Computed::of(self) {
            // SAFETY: the expansion is a new list of the same value.
            unsafe { self.adopt_rep(list.expand(budget)?) };
            return Ok(());
        }
        if let Some(dict) = self.as_dict() {
            return dict.convert_to_list();
        }
        let Some(list) = parsing::parse(self.bytes()?)? else {
            // The work was for nothing, and a fan may meet this value again and again.
            budget.spend_bytes(self.bytes()?.len())?;
            return Err(Error::new(Kind::NotAList(self.clone())));
        };
        // SAFETY: the new list has the elements that the string has.
        unsafe { self.adopt_rep(list) };
        Ok(())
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
