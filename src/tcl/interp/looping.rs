//! Commands that run a script again and again, as `foreach` does.
//!
//! A script may `yield`, so it cannot be run from within our command. The command leaves a callback
//! with Tcl and returns. The callback hands Tcl the script, and leaves itself again to get the result.

use std::ffi::{c_int, c_void};
use std::ptr::{self, null_mut};

use super::boundary::boundary;
use super::handle::{Answer, Interp};
use super::shield::shielded;
use crate::sys::{TCL_BREAK, TCL_CONTINUE, TCL_ERROR, TCL_OK, Tcl_Interp, stub};
use crate::tcl::value::{Error, Obj, Result};

/// What a loop does between the runs of its body.
pub trait Loop: 'static {
    /// Gets ready for the next run, and returns the body, which has its string. `None` ends the loop.
    fn next(&mut self, interp: &mut Interp) -> Result<Option<Obj>>;
    /// Takes the result of a run, or `None` after `continue`.
    fn record(&mut self, result: Option<Obj>);
    /// Adds to the error that the body has raised on some `line`.
    fn explain(&self, error: Error, line: c_int) -> Error;
    /// The command's result, after the last run or `break`.
    fn finish(self, interp: &mut Interp) -> Result<Answer>;
}

impl Interp {
    /// Has Tcl run `state` as the rest of the command, which must now return with no error.
    pub fn start_loop<L: Loop>(&mut self, state: L) {
        // SAFETY: every command of ours is run by Tcl's engine for callbacks.
        unsafe { schedule(self.raw(), Box::new(state), false) };
    }
}

unsafe fn schedule<L: Loop>(interp: *mut Tcl_Interp, state: Box<L>, has_run: bool) {
    let (state, has_run) =
        (Box::into_raw(state).cast(), ptr::without_provenance_mut(has_run.into()));
    // SAFETY: Tcl calls `turn` once with these, even if a coroutine is deleted before its end.
    unsafe {
        stub!(tcl_NRAddCallback(interp, Some(turn::<L>), state, has_run, null_mut(), null_mut()))
    };
}

unsafe extern "C" fn turn<L: Loop>(
    data: *mut *mut c_void,
    interp: *mut Tcl_Interp,
    code: c_int,
) -> c_int {
    // SAFETY: the data are those of `schedule`, and Tcl keeps the interpreter alive for a callback.
    unsafe {
        let (mut state, has_run) = (Box::from_raw((*data).cast::<L>()), !(*data.add(1)).is_null());
        if !(code == TCL_OK || has_run && matches!(code, TCL_ERROR | TCL_BREAK | TCL_CONTINUE)) {
            return code;
        }
        let mut next = None;
        let code = boundary(interp, || {
            // A command that has run a script cannot start again, so nothing interrupts this.
            let mut handle = Interp::with_patience(interp, usize::MAX);
            match code {
                TCL_ERROR => {
                    return Err(state.explain(Error::raised(), stub!(tcl_GetErrorLine(interp))));
                }
                TCL_OK if has_run => {
                    state.record(Some(Obj::retain(stub!(tcl_GetObjResult(interp)))))
                }
                TCL_CONTINUE => state.record(None),
                _ => {}
            }
            if code != TCL_BREAK
                && let Some(body) = state.next(&mut handle)?
            {
                next = Some((state, body));
                return Ok(());
            }
            shielded(|| stub!(tcl_ResetResult(interp)));
            state.finish(&mut handle).map(|answer| handle.answer(answer))
        });
        let Some((state, body)) = next else { return code };
        schedule(interp, state, true);
        shielded(|| stub!(tcl_NREvalObj(interp, body.raw(), 0)))
    }
}
