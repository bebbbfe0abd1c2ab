//! Letting `interp limit` and `interp cancel` stop a long call.
//!
//! Their handlers are scripts, which must not run in the middle of a walk. So a loop only looks
//! whether one is due, and if so fails with nothing changed. The command's entry point then has
//! the host deal with it.

use std::cell::Cell;
use std::mem;

use super::error::{Error, Kind, Result};
use crate::sys::{TCL_LIMIT_TIME, Tcl_Interp, Tcl_Time, stub};

/// The steps between two looks: about a millisecond's work.
pub const STRIDE: usize = 1 << 16;

/// Whom a walk is for.
#[derive(Clone, Copy)]
pub enum Caller<'a> {
    /// A command, which can be interrupted.
    Script(&'a Watch),
    /// A C function that edits.
    Program,
    /// A C function that reads. What it finds has to live as long as its container, and so have
    /// the caller's element arrays: abstract lists are expanded, and a list stays a list.
    Borrower,
    /// A call that has begun to change things. It is not interrupted, and uses no memory to be
    /// quick.
    Committed,
}

impl Caller<'_> {
    /// Whether a level may be given another internal rep, only to make later calls quicker.
    pub fn may_convert(self) -> bool {
        matches!(self, Self::Script(_) | Self::Program)
    }

    /// Accounts for so many steps of work, and fails if the call should stop.
    pub fn spend(self, steps: usize) -> Result<()> {
        let Self::Script(watch) = self else { return Ok(()) };
        watch.spent.set(watch.spent.get().saturating_add(steps));
        if watch.spent.get() < watch.next_look.get() { Ok(()) } else { watch.look() }
    }
}

/// The work that one call has done.
pub struct Watch {
    pub(in crate::tcl) interp: *mut Tcl_Interp,
    spent: Cell<usize>,
    next_look: Cell<usize>,
}

impl Watch {
    /// # Safety
    /// `interp` is an interpreter of this thread that outlives the result.
    pub(in crate::tcl) unsafe fn new(interp: *mut Tcl_Interp, first_look: usize) -> Self {
        Self { interp, spent: Cell::new(0), next_look: Cell::new(first_look) }
    }

    pub(in crate::tcl) fn spent(&self) -> usize {
        self.spent.get()
    }

    #[cold]
    fn look(&self) -> Result<()> {
        self.next_look.set(self.spent.get().saturating_add(STRIDE));
        // SAFETY: the interpreter is alive, and none of these runs a script.
        let is_due = unsafe {
            let [mut now, mut limit]: [Tcl_Time; 2] = mem::zeroed();
            stub!(tcl_GetTime(&mut now));
            stub!(tcl_LimitGetTime(self.interp, &mut limit));
            // A cancel arrives as an asynchronous event.
            stub!(tcl_AsyncReady()) != 0
                || stub!(tcl_LimitTypeEnabled(self.interp, TCL_LIMIT_TIME)) != 0
                    && (limit.sec, limit.usec) < (now.sec, now.usec)
        };
        if is_due && self.spent.get() < usize::MAX {
            Err(Error::new(Kind::Interrupted))
        } else {
            Ok(())
        }
    }
}
