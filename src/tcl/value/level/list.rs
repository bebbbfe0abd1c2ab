//! Reading any value as a list, with as little conversion as it allows.

use std::slice;

use super::Reps;
use crate::tcl::layout::types::{BYTE_ARRAY, LIST};
use crate::tcl::value::rep::{Computed, parsing};
use crate::tcl::value::{Builder, Elements, Error, Kind, Obj, Result};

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
    pub fn of(value: &Obj, reps: Reps) -> Result<Self> {
        if let Some(elements) = Elements::pin(value) {
            return Ok(Self::Stored(elements));
        }
        match reps {
            Reps::Lend => return value.elements().map(Self::Stored),
            Reps::Keep if value.has_dict_rep() => return Self::of(&value.dict_as_list()?, reps),
            Reps::Keep if value.is(&BYTE_ARRAY) => return Self::of(&value.string_copy()?, reps),
            _ => {}
        }
        if let Some(list) = Computed::of(value) {
            return Ok(Self::Abstract(list));
        }
        Ok(match value.cached_bytes() {
            Some([]) => Self::Empty,
            _ if !value.is_number() => Self::Stored(value.elements()?),
            // White space makes the string of a number differ from its element.
            Some(bytes) if !is_bare_word(bytes) => Self::Stored(value.string_copy()?.elements()?),
            // An edit may hold on to the element, which must not make the level shared.
            _ if reps == Reps::Parse => Self::Number(value.duplicate()?),
            _ => Self::Number(value.clone()),
        })
    }

    /// Views `level` as a list of whole pairs. A dict stays a dict.
    pub fn of_pairs(level: &Obj, reps: Reps) -> Result<Self> {
        let list = Self::of(level, if level.has_dict_rep() { Reps::Keep } else { reps })?;
        if list.len() % 2 == 1 { Err(Error::odd(level)) } else { Ok(list) }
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

    /// The elements in an array. The value that is viewed keeps its rep.
    pub fn into_elements(self) -> Result<Elements> {
        if let Self::Stored(elements) = self { Ok(elements) } else { self.copy()?.elements() }
    }

    /// A new ordinary list of the elements, which has no string.
    pub(in crate::tcl) fn copy(&self) -> Result<Obj> {
        // Room for a pair more often spares an edit a second copy.
        let copy = |elements: &[Obj]| Builder::copy(elements, elements.len() + 2);
        match self {
            Self::Stored(elements) => copy(elements),
            Self::Empty => copy(&[]),
            Self::Number(number) => copy(slice::from_ref(number)),
            Self::Abstract(list) => list.expand(),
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

    /// The start of the string in quotes, for a message. No more of a list is printed than that takes.
    pub fn quoted_start(&self) -> Result<Vec<u8>> {
        const LONGEST: usize = 40;
        if self.cached_bytes().is_some() || !self.has_list_rep() {
            return Ok(self.quoted_up_to(LONGEST));
        }
        let list = List::of(self, Reps::Keep)?;
        let mut start = Builder::new(LONGEST)?;
        (0..list.len().min(LONGEST / 2 + 1)).try_for_each(|at| start.push(list.get(at)?))?;
        Ok(start.finish().quoted_up_to(LONGEST))
    }

    /// Converts the value to an ordinary list and pins its elements.
    pub fn elements(&self) -> Result<Elements> {
        if !self.is(&LIST) {
            let list = match Computed::of(self) {
                Some(list) => list.expand()?,
                None if self.has_dict_rep() => self.dict_as_list()?,
                None => parsing::parse(self.bytes()?)?.ok_or_else(|| Error::not_a_list(self))?,
            };
            // SAFETY: the list is new, and has the same value.
            unsafe { self.adopt_rep(list) };
        }
        Ok(Elements::pin(self).expect("it is a list by now"))
    }
}

impl Error {
    /// The host's error for a `value`, which has its string, that is no list.
    #[cold]
    pub(super) fn not_a_list(value: &Obj) -> Self {
        Self::new(Kind::NotAList(value.clone()))
    }
}

/// Whether a string is one word with nothing in it that list syntax would act on.
fn is_bare_word(bytes: &[u8]) -> bool {
    !bytes.is_empty() && !bytes.iter().any(|byte| matches!(byte, 0..=b' ' | b'{' | b'"' | b'\\'))
}
