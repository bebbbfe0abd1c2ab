//! The internal rep `scanned`, by which a string remembers that it has been read as text.
//!
//! A scan is much cheaper than a parse, but leaves nothing behind for the next read. So a string is
//! scanned only by the first read that comes to it, and parsed by the next.
//!
//! The rep holds nothing and says nothing about the value, so Tcl may copy or drop it at any time.

use std::{mem, ptr};

use super::computed::Computed;
use crate::sys::Tcl_ObjType;
use crate::tcl::layout::types::{DICT, LIST, UNICODE};
use crate::tcl::value::Obj;

struct Shared(Tcl_ObjType);

// SAFETY: nothing writes to the type.
unsafe impl Sync for Shared {}

// SAFETY: zeros are null procedures, and on Tcl 9 the first version of the record.
static SCANNED: Shared =
    Shared(Tcl_ObjType { name: c"scanned".as_ptr(), ..unsafe { mem::zeroed() } });

impl Obj {
    /// Whether the value would have to be parsed from its string to be read as a list.
    pub(in crate::tcl) fn is_text(&self) -> bool {
        !(self.is(&LIST) || self.is(&DICT) || self.is_number() || Computed::of(self).is_some())
    }

    /// Whether the value has been scanned, and not been converted since.
    pub(in crate::tcl) fn was_scanned(&self) -> bool {
        ptr::eq(self.kind(), &SCANNED.0)
    }

    /// Whether the value has no internal rep that it would be a loss to replace.
    pub fn is_mere_string(&self) -> bool {
        self.was_scanned() || self.is(&UNICODE) || self.kind().is_null()
    }

    /// Notes a scan of a value that has its string.
    pub(in crate::tcl) fn mark_scanned(&self) {
        assert!(self.cached_bytes().is_some(), "the string is all that is left of the value");
        // SAFETY: this is a conversion. The object has its string, which keeps its value.
        unsafe {
            self.free_rep();
            (*self.raw()).internalRep = mem::zeroed();
            (*self.raw()).typePtr = &SCANNED.0;
        }
    }
}
