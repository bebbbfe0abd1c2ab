//! Putting work off until Tcl's running command is over.

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

use crate::sys::{Tcl_AsyncHandler, Tcl_Interp, stub};

struct Pending<F> {
    interp: *mut Tcl_Interp,
    handler: Tcl_AsyncHandler,
    work: F,
}

/// Preserves `interp` until the running command is over and `work`, which must not panic, has run.
///
/// # Safety
/// `interp` is a live interpreter of this thread.
pub unsafe fn after_command<F: FnOnce() + 'static>(interp: *mut Tcl_Interp, work: F) {
    let pending = Box::into_raw(Box::new(Pending { interp, handler: null_mut(), work }));
    // SAFETY: the caller vouches for the interpreter, and the handler owns the box.
    unsafe {
        stub!(tcl_Preserve(interp.cast()));
        (*pending).handler = stub!(tcl_AsyncCreate(Some(run::<F>), pending.cast()));
        stub!(tcl_AsyncMark((*pending).handler));
    }
}

unsafe extern "C" fn run<F: FnOnce()>(data: *mut c_void, _: *mut Tcl_Interp, code: c_int) -> c_int {
    // SAFETY: Tcl calls this once, between commands, with the box from above.
    unsafe {
        let Pending { interp, handler, work } = *Box::from_raw(data.cast::<Pending<F>>());
        stub!(tcl_AsyncDelete(handler));
        work();
        stub!(tcl_Release(interp.cast()));
    }
    code
}
