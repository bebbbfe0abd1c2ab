//! An interpreter, for the length of one call.

use std::marker::PhantomData;

use super::looping::{self, Loop};
use super::shield::shielded;
use crate::sys::{TCL_LEAVE_ERR_MSG, TCL_LIMIT_TIME, TCL_OK, Tcl_Interp, stub};
use crate::tcl::value::{Error, Kind, Meter, Obj, Result};

/// An interpreter, for the length of one call. Whatever may run a script takes it as `&mut`.
/// What is good only during the call, such as a variable's address, has the lifetime `'call`.
pub struct Interp<'call> {
    raw: *mut Tcl_Interp,
    /// How many looks for an interruption the call ignores.
    patience: u64,
    call: PhantomData<&'call ()>,
    /// How many calls have been made that could run a script.
    epoch: u32,
}

/// What a command returns.
pub enum Answer {
    /// Any value.
    Value(Obj),
    /// A number, which takes no new object.
    Count(usize),
    /// What a loop comes to, which Tcl is to run as the rest of the command.
    Loop(Box<dyn Loop>),
}

impl<'call> Interp<'call> {
    /// # Safety
    /// `raw` is an interpreter of this thread that outlives the result, and the host is attached.
    pub unsafe fn new(raw: *mut Tcl_Interp) -> Self {
        Self { raw, patience: 0, call: PhantomData, epoch: 0 }
    }

    /// A meter by which this interpreter's time limit, or a cancel, interrupts the call.
    pub fn meter(&self) -> Meter<'call> {
        // SAFETY: the interpreter outlives the call.
        unsafe { Meter::new(self.raw, self.patience) }
    }

    /// Makes `answer` the result of the command.
    ///
    /// # Safety
    /// Tcl's engine for callbacks is running the command, which returns `TCL_OK` next.
    #[inline(always)]
    pub(super) unsafe fn answer(&mut self, answer: Answer) {
        // SAFETY: the interpreter holds its result, and if nothing else does, that may be changed.
        unsafe {
            let value = match answer {
                Answer::Value(value) => value,
                Answer::Loop(state) => return looping::start(self.raw, state),
                Answer::Count(count) => {
                    let result = Obj::uncounted(stub!(tcl_GetObjResult(self.raw())));
                    if !result.is_shared() {
                        return stub!(tcl_SetWideIntObj(result.raw(), count as _));
                    }
                    Obj::int(count as i64)
                }
            };
            stub!(tcl_SetObjResult(self.raw(), value.raw()));
        }
    }

    /// The empty string, as a command's result. It reuses the result's object if it can.
    pub fn nothing(&self) -> Answer {
        // SAFETY: the interpreter holds its result.
        let result = unsafe { Obj::retain(stub!(tcl_GetObjResult(self.raw()))) };
        Answer::Value(if result.cached_bytes() == Some(b"") { result } else { Obj::empty() })
    }

    /// Succeeds if a call that failed with `error` should start again: it was interrupted, and the
    /// host's handlers, which run here, found no reason to stop. It then gets twice as far
    /// before it looks, so that it ends however often it is stopped.
    #[cold]
    pub(super) fn recover(&mut self, error: Error) -> Result<()> {
        let Kind::Interrupted(looks) = error.0.kind else { return Err(error) };
        drop(error);
        let raw = self.raw_for_scripts();
        // SAFETY: Tcl frees no interpreter while a command is running in it.
        unsafe {
            shielded(|| stub!(tcl_ResetResult(raw)));
            let is_over = stub!(tcl_AsyncReady()) != 0
                && shielded(|| stub!(tcl_AsyncInvoke(raw, TCL_OK))) != TCL_OK
                || stub!(tcl_Canceled(raw, TCL_LEAVE_ERR_MSG)) != TCL_OK
                || is_past_limit(raw);
            if is_over {
                return Err(Error::raised());
            }
        }
        if self.is_deleted() {
            return Err(Error::ours("TCL IDELETE", "attempt to call eval in deleted interpreter"));
        }
        self.patience = looks.saturating_mul(2);
        Ok(())
    }

    /// The interpreter, for a call that runs no script.
    pub(super) fn raw(&self) -> *mut Tcl_Interp {
        self.raw
    }

    /// The interpreter, for a call that may run a script.
    pub(super) fn raw_for_scripts(&mut self) -> *mut Tcl_Interp {
        self.epoch = self.epoch.wrapping_add(1);
        self.raw()
    }

    /// A number that stays the same for as long as no script can have run.
    pub(super) fn epoch(&self) -> u32 {
        self.epoch
    }
}

/// Has Tcl check the limits of a live interpreter. Left to itself, it would look at the time
/// only once in so many commands.
unsafe fn is_past_limit(interp: *mut Tcl_Interp) -> bool {
    // SAFETY: the caller vouches for `interp`.
    unsafe {
        let granularity = stub!(tcl_LimitGetGranularity(interp, TCL_LIMIT_TIME));
        stub!(tcl_LimitSetGranularity(interp, TCL_LIMIT_TIME, 1));
        let code = shielded(|| stub!(tcl_LimitCheck(interp)));
        // A handler may have chosen another.
        if stub!(tcl_LimitGetGranularity(interp, TCL_LIMIT_TIME)) == 1 {
            stub!(tcl_LimitSetGranularity(interp, TCL_LIMIT_TIME, granularity));
        }
        code != TCL_OK
    }
}
