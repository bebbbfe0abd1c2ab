//! Letting `interp limit` and `interp cancel` stop a long call.
//!
//! Their handlers are scripts, which must not run in the middle of a walk. So a loop only checks
//! whether one is due, and if so fails with nothing changed. The command's entry point then has
//! the host deal with it.

use std::cell::Cell;
use std::{mem, ptr};

use crate::sys::{TCL_LIMIT_TIME, Tcl_Interp, Tcl_Time, stub};
use crate::tcl::value::{Error, Kind, Result};

/// How many elements a call handles between two checks: about a millisecond's work.
pub const STRIDE: u64 = 1 << 16;

/// The work that one call has done, and how much more it may do before it checks again.
pub struct Budget {
    pub(in crate::tcl) interp: *mut Tcl_Interp,
    /// Not a `usize`, which slow patterns would soon fill where that has 32 bits.
    spent: Cell<u64>,
    next_check: Cell<u64>,
    /// The call's number, or 0 until it needs one.
    call: Cell<usize>,
}

impl Budget {
    /// # Safety
    /// `interp` is an interpreter of this thread that outlives the result, unless no check is ever due.
    pub(in crate::tcl) unsafe fn new(interp: *mut Tcl_Interp, first_check: u64) -> Self {
        Self { interp, spent: Cell::new(0), next_check: Cell::new(first_check), call: Cell::new(0) }
    }

    /// The budget of a C function, which nothing interrupts.
    pub fn unlimited() -> Self {
        // SAFETY: a budget that never runs out never uses its interpreter.
        unsafe { Self::new(ptr::null_mut(), u64::MAX) }
    }

    /// Lets the rest of the call run to its end. One that has run a script cannot start again.
    pub fn lift(&self) {
        self.next_check.set(u64::MAX);
    }

    /// Accounts for work on so many elements, and fails if the call should stop.
    pub fn spend(&self, elements: usize) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(elements as u64));
        if self.spent.get() <= self.next_check.get() { Ok(()) } else { self.check() }
    }

    /// As [`Budget::spend`], for reading so many bytes.
    pub fn spend_bytes(&self, bytes: usize) -> Result<()> {
        const PER_ELEMENT: usize = 64;
        self.spend(bytes / PER_ELEMENT)
    }

    /// A number that tells this call from the thread's recent ones.
    pub(in crate::tcl) fn call(&self) -> usize {
        thread_local! {
            static LAST: Cell<usize> = const { Cell::new(0) };
        }
        if self.call.get() == 0 {
            self.call.set(LAST.get().checked_add(1).unwrap_or(1));
            LAST.set(self.call.get());
        }
        self.call.get()
    }

    pub(in crate::tcl) fn spent(&self) -> u64 {
        self.spent.get()
    }

    #[cold]
    fn check(&self) -> Result<()> {
        // SAFETY: a budget that can run out has a live interpreter. None of these runs a script.
        let is_due = unsafe {
            let [mut now, mut limit]: [Tcl_Time; 2] = mem::zeroed();
            stub!(tcl_GetTime(&mut now));
            stub!(tcl_LimitGetTime(self.interp, &mut limit));
            // A cancel arrives as an asynchronous event.
            stub!(tcl_AsyncReady()) != 0
                || stub!(tcl_LimitTypeEnabled(self.interp, TCL_LIMIT_TIME)) != 0
                    && (limit.sec, limit.usec) < (now.sec, now.usec)
        };
        // Until the call stops, all further work fails too. So a shortcut may drop the error.
        if is_due {
            return Err(Error::new(Kind::Interrupted));
        }
        self.next_check.set(self.spent.get().saturating_add(STRIDE));
        Ok(())
    }
}
