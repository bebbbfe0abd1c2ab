//! Rust functions as Tcl commands.

use std::cell::Cell;
use std::ffi::{CStr, c_int, c_void};
use std::ptr::{self, null_mut};
use std::rc::Rc;

use super::boundary::boundary;
use super::handle::{Answer, Interp};
use super::shield::shielded;
use crate::sys::{Tcl_Command, Tcl_Interp, Tcl_Obj, stub};
use crate::tcl::value::{Obj, Result};

/// What a command runs. It gets all the words of a call, the command's name first.
pub type Command = fn(&mut Interp, &[Obj]) -> Result<Answer>;

type Data = *mut c_void;
type Words = *const *mut Tcl_Obj;

/// A command in one interpreter, under whatever name it has come to have.
pub(super) struct Registration {
    /// Null once the command has been deleted.
    token: Cell<Tcl_Command>,
    command: Command,
}

impl Registration {
    /// Creates the command `name`, in place of any that exists.
    pub fn create(interp: &mut Interp, name: &CStr, command: Command) -> Rc<Self> {
        let this = Rc::new(Self { token: Cell::new(null_mut()), command });
        // An interpreter that is being deleted takes no commands.
        if interp.is_deleted() {
            return this;
        }
        let raw = interp.raw_for_scripts();
        let name = name.as_ptr();
        let data = Rc::into_raw(this.clone()).cast_mut().cast();
        // SAFETY: the interpreter is alive. It owns `data` until it calls `deleted`.
        this.token.set(unsafe {
            shielded(|| {
                stub!(tcl_NRCreateCommand(raw, name, Some(from_c), Some(run), data, Some(deleted)))
            })
        });
        this
    }

    /// Deletes the command, if it still exists.
    pub fn delete(&self, interp: &mut Interp) {
        let raw = interp.raw_for_scripts();
        if !self.token.get().is_null() {
            // SAFETY: the token is good until `deleted` clears it.
            unsafe { shielded(|| stub!(tcl_DeleteCommandFromToken(raw, self.token.get()))) };
        }
    }
}

/// Scripts call a command through Tcl's engine for callbacks. C code may call its procedure
/// directly, and this starts that engine for it.
unsafe extern "C" fn from_c(data: Data, raw: *mut Tcl_Interp, n: c_int, words: Words) -> c_int {
    // SAFETY: the call is handed on as it came.
    unsafe { stub!(tcl_NRCallObjProc(raw, Some(run), data, n as _, words)) }
}

/// Runs a command. If that is interrupted and may go on, it starts again.
unsafe extern "C" fn run(data: Data, raw: *mut Tcl_Interp, n: c_int, words: Words) -> c_int {
    // SAFETY: the data is a registration, which is read before any script can delete it. Tcl's engine
    // is running the command, and keeps the interpreter and the words alive for the call.
    unsafe {
        let command = (*data.cast::<Registration>()).command;
        let words = Obj::slice(ptr::slice_from_raw_parts_mut(words.cast_mut(), n as usize));
        boundary(raw, || {
            let interp = &mut Interp::new(raw);
            let answer = loop {
                match command(interp, words) {
                    Ok(answer) => break answer,
                    Err(error) => interp.recover(error)?,
                }
            };
            interp.answer(answer);
            Ok(())
        })
    }
}

unsafe extern "C" fn deleted(data: Data) {
    // SAFETY: this takes back the reference that `create` gave to Tcl, which calls it once.
    unsafe { Rc::from_raw(data.cast::<Registration>()) }.token.set(null_mut());
}
