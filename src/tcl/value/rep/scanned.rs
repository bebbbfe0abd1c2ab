//! The internal rep `scanned`, by which a string remembers that it has been read as text.
//!
//! A scan is much cheaper than a parse, but leaves nothing behind for the next read. So a string is
//! scanned only in the first call that reads it, and only so often. After that it is parsed.
//!
//! The rep is two numbers: which call scanned the string, and how many more times that call may do
//! so. It owns nothing and says nothing about the value, so Tcl may copy or drop it at any time.

use std::{mem, ptr};

use super::computed::Computed;
use crate::sys::Tcl_ObjType;
use crate::tcl::layout::types::{DICT, LIST, UNICODE};
use crate::tcl::value::{Budget, Obj};

/// About so many scans of a level cost as much as parsing it.
pub const WORTH_A_PARSE: usize = 8;

struct Shared(Tcl_ObjType);

// SAFETY: nothing writes to the type.
unsafe impl Sync for Shared {}

// SAFETY: zeros are null procedures, and on Tcl 9 the first version of the record.
static SCANNED: Shared =
    Shared(Tcl_ObjType { name: c"scanned".as_ptr(), ..unsafe { mem::zeroed() } });

impl Obj {
    /// Whether the value would have to be parsed from its string to be read as a list.
    #[inline]
    pub(in crate::tcl) fn is_text(&self) -> bool {
        !(self.is(&LIST) || self.is(&DICT) || self.is_number() || Computed::of(self).is_some())
    }

    /// Whether the value has been scanned, and not been converted since.
    pub fn was_scanned(&self) -> bool {
        // SAFETY: the object is alive.
        ptr::eq(unsafe { (*self.raw()).typePtr }, &SCANNED.0)
    }

    /// Counts a scan of a value that is text and has its string. False if it is due to be parsed.
    pub(in crate::tcl) fn count_scan(&self, budget: &Budget) -> bool {
        // SAFETY: the object is alive, and any bits are a pair of pointers.
        let rep = unsafe { (*self.raw()).internalRep.twoPtrValue };
        let scans_left = match (self.was_scanned(), rep.ptr1.addr() == budget.call()) {
            // `lselect` scans once to count its matches, and once to store them.
            (false, _) => 2 * WORTH_A_PARSE,
            (true, true) => rep.ptr2.addr(),
            (true, false) => 0,
        };
        self.mark(budget.call(), scans_left.saturating_sub(1));
        scans_left > 0
    }

    /// Whether the value has no internal rep that it would be a loss to replace.
    pub(in crate::tcl) fn is_mere_string(&self) -> bool {
        // SAFETY: the object is alive.
        self.was_scanned() || self.is(&UNICODE) || unsafe { (*self.raw()).typePtr.is_null() }
    }

    /// Has the next read parse the value, if it is a mere string. No read may come.
    pub fn rule_out_scans(&self) {
        if self.is_mere_string() && self.cached_bytes().is_some_and(|bytes| !bytes.is_empty()) {
            self.mark(0, 0);
        }
    }

    fn mark(&self, call: usize, scans_left: usize) {
        assert!(self.cached_bytes().is_some(), "the string is all that is left of the value");
        // SAFETY: this is a conversion. The object has its string, which keeps its value.
        unsafe {
            self.free_rep();
            let rep = &mut (*self.raw()).internalRep.twoPtrValue;
            rep.ptr1 = ptr::without_provenance_mut(call);
            rep.ptr2 = ptr::without_provenance_mut(scans_left);
            (*self.raw()).typePtr = &SCANNED.0;
        }
    }
}
