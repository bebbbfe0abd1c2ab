//! Keeping an interpreter alive while the package is loaded into it or unloaded from it.
//!
//! `load` and `unload` can act on a child, and do not preserve it. But replacing or deleting a
//! command runs its traces, and a trace may delete the child. It may also call `load` or `unload`
//! again, which they do not expect.

use std::cell::Cell;

use super::handle::Interp;
use crate::sys::{Tcl_Interp, stub};
use crate::tcl::later::after_command;
use crate::tcl::value::{Error, Result};

thread_local! {
    static IS_HELD: Cell<bool> = const { Cell::new(false) };
}

/// Preserves an interpreter. Tcl's command uses it after we have returned, so one that has been
/// deleted meanwhile is released only when that command is over.
pub struct Hold(*mut Tcl_Interp);

impl Hold {
    /// Fails if the thread has a hold already, or if the interpreter has been deleted.
    pub fn on(interp: &Interp) -> Result<Self> {
        interp.check_not_deleted()?;
        if IS_HELD.replace(true) {
            return Err(Error::ours("TCL OPERATION", "listx is being loaded or unloaded already"));
        }
        // SAFETY: the interpreter is alive.
        unsafe { stub!(tcl_Preserve(interp.raw().cast())) };
        Ok(Self(interp.raw()))
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        IS_HELD.set(false);
        // SAFETY: the interpreter is preserved, and is released once.
        unsafe {
            if stub!(tcl_InterpDeleted(self.0)) != 0 {
                after_command(self.0, || ());
            }
            stub!(tcl_Release(self.0.cast()));
        }
    }
}

impl Interp<'_> {
    /// Whether the interpreter has been deleted, and lives on only until it is released.
    pub(super) fn is_deleted(&self) -> bool {
        // SAFETY: the interpreter is alive.
        unsafe { stub!(tcl_InterpDeleted(self.raw())) != 0 }
    }

    /// Fails if the interpreter has been deleted.
    pub(super) fn check_not_deleted(&self) -> Result<()> {
        if self.is_deleted() {
            return Err(Error::ours("TCL IDELETE", "the interpreter has been deleted"));
        }
        Ok(())
    }
}
