//! Keeping an interpreter alive while the package is loaded into it or unloaded from it.
//!
//! `load` and `unload` can act on a child, and do not preserve it. But replacing or deleting a
//! command runs its traces, and a trace may delete the child. It may also call `load` or `unload`
//! again, which they do not expect.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

use super::handle::Interp;
use crate::sys::{Tcl_AsyncHandler, Tcl_Interp, stub};
use crate::tcl::value::{Error, Result};

thread_local! {
    static IS_HELD: Cell<bool> = const { Cell::new(false) };
}

/// Preserves an interpreter. Tcl's command uses it after we have returned, so one that has been
/// deleted meanwhile is released only when that command is over.
pub struct Hold(*mut Tcl_Interp);

impl Hold {
    /// Fails if the thread has a hold already. `None` for an interpreter that is being deleted,
    /// which runs no traces and must not be refused.
    pub fn on(interp: &Interp) -> Result<Option<Self>> {
        if interp.is_deleted() {
            return Ok(None);
        }
        if IS_HELD.replace(true) {
            return Err(Error::ours("TCL OPERATION", "listx is being loaded or unloaded already"));
        }
        // SAFETY: the interpreter is alive.
        unsafe { stub!(tcl_Preserve(interp.raw().cast())) };
        Ok(Some(Self(interp.raw())))
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        IS_HELD.set(false);
        // SAFETY: the interpreter is preserved, and is released once. The handler owns its data.
        unsafe {
            if stub!(tcl_InterpDeleted(self.0)) == 0 {
                return stub!(tcl_Release(self.0.cast()));
            }
            let data = Box::into_raw(Box::new((self.0, null_mut())));
            (*data).1 = stub!(tcl_AsyncCreate(Some(release), data.cast()));
            stub!(tcl_AsyncMark((*data).1));
        }
    }
}

unsafe extern "C" fn release(data: *mut c_void, _: *mut Tcl_Interp, code: c_int) -> c_int {
    // SAFETY: Tcl calls this once, between commands, with the box from above.
    unsafe {
        let (interp, handler) = *Box::from_raw(data.cast::<(*mut Tcl_Interp, Tcl_AsyncHandler)>());
        stub!(tcl_AsyncDelete(handler));
        stub!(tcl_Release(interp.cast()));
    }
    code
}

impl Interp {
    /// Whether the interpreter has been deleted, and lives on only until it is released.
    pub(super) fn is_deleted(&self) -> bool {
        // SAFETY: the interpreter is alive.
        unsafe { stub!(tcl_InterpDeleted(self.raw())) != 0 }
    }
}
