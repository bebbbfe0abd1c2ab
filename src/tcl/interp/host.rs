//! Attaching the library to the running Tcl.
//!
//! That happens once for each Tcl. Our code stays mapped for good, but a program may finalise and
//! unload Tcl, and load it again at another address.

use std::ffi::CStr;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::samples;
use crate::sys::{self, TCL_OK, Tcl_Interp, stub};
use crate::tcl::layout::frame::has_our_stubs;
use crate::tcl::layout::types::DIRECT_DICT;
use crate::tcl::value::{Error, Result};

/// Whether the attached Tcl has passed its checks.
static READY: AtomicBool = AtomicBool::new(false);

/// Held by whoever writes the stubs tables or the types.
fn lock() -> MutexGuard<'static, ()> {
    static LOCK: Mutex<()> = Mutex::new(());
    LOCK.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Fills the stubs tables. False, with a message in `interp`, for a Tcl of another version.
///
/// # Safety
/// `interp` is a live interpreter of this thread.
pub unsafe fn attach(interp: *mut Tcl_Interp) -> bool {
    let _lock = lock();
    // SAFETY: the caller vouches for `interp`. Tables that are in use are not written again.
    unsafe {
        if has_our_stubs(interp) && !sys::tclTomMathStubsPtr.is_null() {
            return true;
        }
        let attached = sys::listx_init_stubs(interp) == TCL_OK;
        if attached {
            READY.store(false, Ordering::Release);
            sys::listx_pin_module();
        }
        attached
    }
}

/// Whether the library has been initialised for the Tcl of `interp`, or else for the last one.
///
/// # Safety
/// `interp` is null or a live interpreter of this thread.
pub unsafe fn is_ready(interp: *mut Tcl_Interp) -> bool {
    // SAFETY: the caller vouches for `interp`.
    READY.load(Ordering::Acquire) && (interp.is_null() || unsafe { has_our_stubs(interp) })
}

/// Learns the types of the attached Tcl and checks its layouts, unless that has been done.
pub(super) fn examine() -> Result<()> {
    let _lock = lock();
    if READY.load(Ordering::Acquire) {
        return Ok(());
    }
    let is_plain = std::env::var_os("LISTX_PLAIN").is_some_and(|set| !set.is_empty() && set != "0");
    // SAFETY: the interpreter is new, and no other thread gets past the lock or the flag.
    let usable = unsafe {
        let scratch = stub!(tcl_CreateInterp());
        let usable = samples::examine(scratch, !is_plain);
        READY.store(usable, Ordering::Release);
        stub!(tcl_DeleteInterp(scratch));
        usable
    };
    // Tcl exports nothing that reads a variable without firing its traces.
    let refusal = "this Tcl lays out its variables in a way that listx does not know";
    if usable { Ok(()) } else { Err(Error::ours("LISTX HOST", refusal)) }
}

/// How values are reached: through their layouts, or through exported functions.
pub(super) fn path() -> &'static CStr {
    if DIRECT_DICT.is_known() { c"direct" } else { c"plain" }
}
