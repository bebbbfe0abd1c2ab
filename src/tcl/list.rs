//! Reading any value as a list, with as little conversion as it allows.

use std::ptr;

use super::host::LIST;
use super::obj::size;
use super::{Builder, Elements, Error, Obj, Result, memory, parsing};
use crate::sys::{Size, TCL_OK, Tcl_Obj, stub};

/// The most elements that one call makes or visits in a list that is not already stored.
pub const MAX_ELEMENTS: usize = 100_000_000;

/// How long the elements that are read have to live.
#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    /// As long as the reader holds them. Values keep their internal reps where they can.
    Owning,
    /// As long as their container, which a C caller relies on. So abstract lists are
    /// expanded, and a list stays a list.
    Lending,
}

/// A value seen as a list.
pub enum List {
    /// An ordinary list.
    Stored(Elements),
    /// The empty string.
    Empty,
    /// A number, which is a list of itself.
    Number(Obj),
    /// A Tcl 9 list that computes its elements, and its length.
    Abstract(Obj, usize),
}

impl List {
    /// Views `value` as a list. Numbers and abstract lists are not converted.
    #[inline]
    pub fn of(value: &Obj) -> Result<Self> {
        match Elements::pin(value) {
            Some(elements) => Ok(Self::Stored(elements)),
            None => Self::of_other(value),
        }
    }

    fn of_other(value: &Obj) -> Result<Self> {
        if let Some(len) = value.abstract_len() {
            return Ok(Self::Abstract(value.clone(), len));
        }
        Ok(match value.cached_bytes() {
            Some([]) => Self::Empty,
            _ if !value.is_number() => Self::Stored(value.elements()?),
            // White space makes the string of a number differ from its element.
            Some(bytes) if !is_bare_word(bytes) => Self::Stored(value.plain_copy()?.elements()?),
            _ => Self::Number(value.clone()),
        })
    }

    /// Views `value` as a list, in the way that `reading` needs.
    #[inline]
    pub fn read(value: &Obj, reading: Reading) -> Result<Self> {
        match reading {
            Reading::Owning => Self::of(value),
            Reading::Lending => value.elements().map(Self::Stored),
        }
    }

    /// The number of elements.
    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Self::Stored(elements) => elements.len(),
            Self::Empty => 0,
            Self::Number(_) => 1,
            Self::Abstract(_, len) => *len,
        }
    }

    /// The element at `position`, which must exist.
    #[inline]
    pub fn get(&self, position: usize) -> Result<Obj> {
        assert!(position < self.len());
        match self {
            Self::Stored(elements) => Ok(elements[position].clone()),
            Self::Number(number) => Ok(number.clone()),
            Self::Abstract(list, _) => compute(list, position),
            Self::Empty => unreachable!(),
        }
    }

    /// Refuses a list that would take too long to visit in full.
    pub fn check_visitable(&self) -> Result<()> {
        match self {
            Self::Abstract(_, len) if *len > MAX_ELEMENTS => Err(Error::too_many_elements()),
            _ => Ok(()),
        }
    }

    /// Whether this is an `lseq`, whose elements are known to be numbers without a look at them.
    pub fn is_series(&self) -> bool {
        let Self::Abstract(list, _) = self else { return false };
        // SAFETY: the object is alive, and a type's name is a static C string.
        unsafe { (*list.raw()).typePtr.as_ref() }
            .is_some_and(|kind| unsafe { std::ffi::CStr::from_ptr(kind.name) } == c"arithseries")
    }

    /// The elements in an array. The value that is viewed keeps its rep.
    #[inline]
    pub fn into_elements(self) -> Result<Elements> {
        match self {
            Self::Stored(elements) => Ok(elements),
            other => other.expand()?.elements(),
        }
    }

    /// A new ordinary list of the same elements.
    #[cold]
    fn expand(self) -> Result<Obj> {
        self.check_visitable()?;
        // Other kinds may hand back elements that exist already.
        if self.is_series() {
            memory::reserve(self.len().saturating_mul(memory::ELEMENT))?;
        }
        let mut list: Builder = Builder::new(self.len())?;
        (0..self.len()).try_for_each(|position| list.push(self.get(position)?))?;
        Ok(list.finish())
    }
}

impl Obj {
    /// Whether the internal rep is a list, stored or abstract.
    #[inline]
    pub fn has_list_rep(&self) -> bool {
        self.is(&LIST) || self.abstract_len().is_some()
    }

    /// Whether the value is plainly a list of one element, itself.
    #[inline]
    pub fn is_own_element(&self) -> bool {
        self.cached_bytes().map_or_else(|| self.is_number(), is_bare_word)
    }

    /// Converts the value to an ordinary list and pins its elements.
    #[inline]
    pub fn elements(&self) -> Result<Elements> {
        Elements::pin(self).map_or_else(|| self.convert_to_list(), Ok)
    }

    fn convert_to_list(&self) -> Result<Elements> {
        if let Some(len) = self.abstract_len() {
            // SAFETY: the expansion is a new list of the same value.
            unsafe { self.adopt_rep(List::Abstract(self.clone(), len).expand()?) };
        } else {
            match self.as_dict().filter(|_| self.cached_bytes().is_none()) {
                Some(dict) => memory::reserve(dict.len() * 2 * size_of::<Self>())?,
                None => parsing::reserve(self.bytes()?)?,
            }
            // SAFETY: the object is alive, and the type is Tcl's own.
            if unsafe { stub!(tcl_ConvertToType(ptr::null_mut(), self.raw(), LIST.get())) }
                != TCL_OK
            {
                // Tcl fails in the same way when it has no memory for the store.
                let is_malformed: bool =
                    self.cached_bytes().is_some_and(|bytes| parsing::count(bytes).is_none());
                return Err(if is_malformed { Error::not_a_list(self) } else { Error::memory() });
            }
        }
        Ok(Elements::pin(self).expect("just converted to a list"))
    }

    #[cfg(not(tcl9))]
    #[inline]
    fn abstract_len(&self) -> Option<usize> {
        None
    }

    #[cfg(tcl9)]
    #[inline]
    fn abstract_len(&self) -> Option<usize> {
        use crate::sys::Tcl_ObjType;
        // SAFETY: the object is alive. A type's version is the size of the fields that it has.
        unsafe {
            let kind: *const Tcl_ObjType = (*self.raw()).typePtr;
            if kind.is_null() || (*kind).version <= std::mem::offset_of!(Tcl_ObjType, indexProc) {
                return None;
            }
            (*kind).indexProc.and((*kind).lengthProc).map(|len| len(self.raw()).max(0) as usize)
        }
    }
}

/// An element of an abstract list, which may be a new object with a count of 0.
#[cold]
fn compute(list: &Obj, position: usize) -> Result<Obj> {
    memory::reserve(memory::OBJECT)?;
    let (index, mut element): (Size, *mut Tcl_Obj) = (size(position), ptr::null_mut());
    // SAFETY: the list is alive, and so is the element that Tcl reports.
    unsafe {
        let code = stub!(tcl_ListObjIndex(ptr::null_mut(), list.raw(), index, &mut element));
        if code != TCL_OK || element.is_null() {
            return Err(Error::ours("LISTX ELEMENT", "abstract list did not supply an element"));
        }
        Ok(Obj::retain(element))
    }
}

/// Whether a string is one word with nothing in it that list syntax would act on.
#[inline]
fn is_bare_word(bytes: &[u8]) -> bool {
    !bytes.is_empty()
        && bytes.iter().all(|&byte| byte > b' ' && !matches!(byte, b'{' | b'"' | b'\\'))
}
