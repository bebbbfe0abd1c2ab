//! The two private fields of an interpreter that listx reads.

use std::ptr;

use super::types::DIRECT_LIST;
use crate::sys::{self, Tcl_Interp};

/// Whether the stubs tables are those of the Tcl that `interp` belongs to.
///
/// # Safety
/// `interp` is a live interpreter of any Tcl. They all keep this field in one place.
pub unsafe fn has_our_stubs(interp: *mut Tcl_Interp) -> bool {
    // SAFETY: the caller vouches for `interp`.
    unsafe { ptr::eq((*interp.cast::<sys::Interp>()).stubTable, sys::tclStubsPtr) }
}

/// Tcl's record of where the running command is in its source. Null in plain mode.
///
/// # Safety
/// `interp` is a live interpreter of this thread.
pub unsafe fn command(interp: *mut Tcl_Interp) -> *const sys::CmdFrame {
    if !DIRECT_LIST.is_known() {
        return ptr::null();
    }
    // SAFETY: direct mode is chosen only if this layout has passed its check too.
    unsafe { (*interp.cast::<sys::Interp>()).cmdFramePtr }
}

/// Whether [`command`] would be right on this host.
///
/// # Safety
/// `interp` is running a command that a procedure has called, and `frame` is that procedure's.
pub unsafe fn matches(interp: *mut Tcl_Interp, frame: *mut sys::CallFrame) -> bool {
    // SAFETY: the record is followed only if an earlier field holds what Tcl has reported, and if
    // it looks like a pointer and not like a count or a flag.
    unsafe {
        let interp = interp.cast::<sys::Interp>();
        let command = (*interp).cmdFramePtr;
        (*interp).varFramePtr == frame
            && command.is_aligned()
            && command.addr() > usize::from(u16::MAX)
            && (*command).framePtr == frame
    }
}
