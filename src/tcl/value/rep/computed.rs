//! Tcl 9's abstract lists, which compute their elements.

use std::ptr::null_mut;

use super::elements::Builder;
use crate::sys::{TCL_OK, stub};
use crate::tcl::value::{Error, Obj, Result, memory, size};

/// The most elements that one call makes or visits in a list that is not already stored.
const MAX_ELEMENTS: usize = 100_000_000;

/// Refuses to visit or to make so many elements as would take too long.
pub fn check_visitable(len: usize) -> Result<()> {
    if len <= MAX_ELEMENTS { Ok(()) } else { Err(Error::too_many("elements", MAX_ELEMENTS)) }
}

/// A value whose internal rep was an abstract list when this view was taken.
pub struct Computed {
    list: Obj,
    pub(in crate::tcl) len: usize,
}

impl Computed {
    #[cfg(not(tcl9))]
    pub(in crate::tcl) fn of(_: &Obj) -> Option<Self> {
        None
    }

    #[cfg(tcl9)]
    pub(in crate::tcl) fn of(value: &Obj) -> Option<Self> {
        // SAFETY: the object is alive. A type's version is the size of the fields that it has.
        let len = unsafe {
            let kind = (*value.raw()).typePtr;
            let needed = std::mem::offset_of!(crate::sys::Tcl_ObjType, indexProc);
            if kind.is_null() || (*kind).version <= needed {
                return None;
            }
            (*kind).indexProc.and((*kind).lengthProc)?(value.raw())
        };
        Some(Self { list: value.clone(), len: len.max(0) as usize })
    }

    /// The element at `position`, which may be a new object.
    pub(in crate::tcl) fn get(&self, position: usize) -> Result<Obj> {
        let list = self.list.raw();
        let mut element = null_mut();
        // SAFETY: the list is alive, and so is the element that Tcl reports.
        unsafe {
            let code = stub!(tcl_ListObjIndex(null_mut(), list, size(position), &mut element));
            if code != TCL_OK || element.is_null() {
                let message = "abstract list did not supply an element";
                return Err(Error::ours("LISTX ELEMENT", message));
            }
            Ok(Obj::retain(element))
        }
    }

    /// Whether this is an `lseq`, whose elements are known to be numbers without being made.
    pub(in crate::tcl) fn is_series(&self) -> bool {
        self.list.is_called(c"arithseries")
    }

    /// A new ordinary list of the same elements.
    pub(in crate::tcl) fn expand(&self) -> Result<Obj> {
        check_visitable(self.len)?;
        memory::ask(self.len.saturating_mul(memory::ELEMENT))?;
        let mut list = Builder::new(self.len)?;
        (0..self.len).try_for_each(|position| list.push(self.get(position)?))?;
        Ok(list.finish())
    }
}
