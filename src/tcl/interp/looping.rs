//! Commands that run a script again and again, as `foreach` does.
//!
//! A script may `yield`, so it cannot be run from within our command. The command leaves a callback
//! with Tcl and returns. The callback hands Tcl the script, and leaves itself again to get the result.

use std::ffi::{c_int, c_void};
use std::ptr::{self, null_mut};

use super::boundary::boundary;
use super::frame_guard::FrameGuard;
use super::handle::{Answer, Interp};
use super::shield::shielded;
use crate::sys::{TCL_BREAK, TCL_CONTINUE, TCL_ERROR, TCL_OK, Tcl_Interp, stub};
use crate::tcl::layout::frame;
use crate::tcl::value::{Error, Obj, Result};

/// What a loop does between the runs of its body.
pub trait Loop {
    /// The body, and which of the command's words it is.
    fn body(&self) -> (&Obj, usize);
    /// Takes note of how the `last` run has ended, and gets ready for the next. False ends the loop.
    fn advance(&mut self, interp: &mut Interp, last: Option<Ending>) -> Result<bool>;
    /// Adds to the error that the body has raised on some `line`.
    fn explain(&self, error: Error, line: c_int) -> Error;
    /// The command's result, after the last run or `break`.
    fn finish(&mut self, interp: &mut Interp) -> Result<Answer>;
}

/// How a run of the body has ended.
pub enum Ending {
    Result(Obj),
    Continue,
    Break,
}

struct Running {
    state: Box<dyn Loop>,
    has_run: bool,
    /// Whether the body was a list when it was last run.
    was_list: bool,
    _guard: Option<FrameGuard>,
}

/// Has Tcl run `state` as the rest of the command.
///
/// # Safety
/// Tcl's engine for callbacks is running a command in `interp`, which returns `TCL_OK` next.
pub unsafe fn start(interp: *mut Tcl_Interp, state: Box<dyn Loop>) {
    // SAFETY: the caller vouches for the interpreter, and the command's callbacks all run in its frame.
    unsafe {
        let guard = FrameGuard::new(interp);
        let running = Running { state, has_run: false, was_list: false, _guard: guard };
        schedule(interp, Box::new(running));
    }
}

unsafe fn schedule(interp: *mut Tcl_Interp, running: Box<Running>) {
    let data = Box::into_raw(running).cast();
    let none = null_mut();
    // SAFETY: Tcl calls `turn` once with this, even if a coroutine is deleted before its end.
    unsafe { stub!(tcl_NRAddCallback(interp, Some(turn), data, none, none, none)) };
}

unsafe extern "C" fn turn(data: *mut *mut c_void, interp: *mut Tcl_Interp, code: c_int) -> c_int {
    // SAFETY: the data are those of `schedule`, and Tcl keeps the interpreter alive for a callback.
    unsafe {
        let mut running = Box::from_raw((*data).cast::<Running>());
        let has_run = running.has_run;
        if !(code == TCL_OK || has_run && matches!(code, TCL_ERROR | TCL_BREAK | TCL_CONTINUE)) {
            return code;
        }
        let mut goes_on = false;
        let outcome = boundary(interp, || {
            let state = &mut running.state;
            let handle = &mut Interp::new(interp);
            let last = match code {
                TCL_ERROR => {
                    return Err(state.explain(Error::raised(), stub!(tcl_GetErrorLine(interp))));
                }
                TCL_BREAK => Ending::Break,
                TCL_CONTINUE => Ending::Continue,
                _ => Ending::Result(Obj::retain(stub!(tcl_GetObjResult(interp)))),
            };
            if running.was_list {
                check_not_rewinding(interp)?;
            }
            if state.advance(handle, has_run.then_some(last))? {
                state.body().0.bytes()?;
                goes_on = true;
                return Ok(());
            }
            shielded(|| stub!(tcl_ResetResult(interp)));
            state.finish(handle).map(|answer| handle.answer(answer))
        });
        if !goes_on {
            return outcome;
        }
        let (body, word) = running.state.body();
        let body = body.clone();
        running.has_run = true;
        running.was_list = body.has_list_rep();
        schedule(interp, running);
        // The first run compiles the body, and the bytecode then knows its lines in the source.
        let invoker = if has_run { ptr::null() } else { frame::command(interp) };
        shielded(|| stub!(internal tclNREvalObjEx(interp, body.raw(), 0, invoker, word as c_int)))
    }
}

/// Deleting a coroutine *rewinds* it: its callbacks are resumed as if all were well. Bytecode makes
/// an error of that, but a list is run without any. Tcl then refuses every command, even an empty one.
unsafe fn check_not_rewinding(interp: *mut Tcl_Interp) -> Result<()> {
    // SAFETY: the caller vouches for the interpreter.
    let code = unsafe { shielded(|| stub!(tcl_EvalObjv(interp, 0, ptr::null(), 0))) };
    if code == TCL_OK { Ok(()) } else { Err(Error::raised()) }
}
