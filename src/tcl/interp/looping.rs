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
use crate::tcl::layout::frame;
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

impl Interp<'_> {
    /// Has Tcl run `state` as the rest of the command, which must now return with no error. The body
    /// is the command's word number `body_word`.
    pub fn start_loop<L: Loop>(&mut self, state: L, body_word: usize) {
        // SAFETY: every command of ours is run by Tcl's engine for callbacks.
        unsafe { schedule(self.raw(), Box::new(state), Some(body_word), false) };
    }
}

/// `body_word` is given for the first turn only. `ran_list` says that the body is a list.
unsafe fn schedule<L: Loop>(
    interp: *mut Tcl_Interp,
    state: Box<L>,
    body_word: Option<usize>,
    ran_list: bool,
) {
    let [word, ran_list] =
        [body_word.unwrap_or(0), ran_list.into()].map(ptr::without_provenance_mut);
    let state = Box::into_raw(state).cast();
    // SAFETY: Tcl calls `turn` once with these, even if a coroutine is deleted before its end.
    unsafe { stub!(tcl_NRAddCallback(interp, Some(turn::<L>), state, word, ran_list, null_mut())) };
}

unsafe extern "C" fn turn<L: Loop>(
    data: *mut *mut c_void,
    interp: *mut Tcl_Interp,
    code: c_int,
) -> c_int {
    // SAFETY: the data are those of `schedule`, and Tcl keeps the interpreter alive for a callback.
    unsafe {
        let [state, body_word, ran_list] = *data.cast::<[*mut c_void; 3]>();
        let (mut state, has_run) = (Box::from_raw(state.cast::<L>()), body_word.is_null());
        if !(code == TCL_OK || has_run && matches!(code, TCL_ERROR | TCL_BREAK | TCL_CONTINUE)) {
            return code;
        }
        let mut next = None;
        let code = boundary(interp, || {
            // A command that has run a script cannot start again, so nothing interrupts this.
            let mut handle = Interp::with_first_check(interp, u64::MAX);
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
            if !ran_list.is_null() {
                check_not_rewinding(interp)?;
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
        schedule(interp, state, None, body.has_list_rep());
        // The first run compiles the body, and the bytecode then knows its lines in the source.
        let invoker = if has_run { ptr::null() } else { frame::command(interp) };
        let word = body_word.addr() as c_int;
        shielded(|| stub!(internal tclNREvalObjEx(interp, body.raw(), 0, invoker, word)))
    }
}

/// Deleting a coroutine *rewinds* it: its callbacks are resumed as if all were well. Bytecode makes
/// an error of that, but a list is run without any. Tcl then refuses every command, even an empty one.
#[cold]
#[inline(never)]
unsafe fn check_not_rewinding(interp: *mut Tcl_Interp) -> Result<()> {
    // SAFETY: the caller vouches for the interpreter.
    let code = shielded(|| unsafe { stub!(tcl_EvalObjv(interp, 0, ptr::null(), 0)) });
    if code == TCL_OK { Ok(()) } else { Err(Error::raised()) }
}
