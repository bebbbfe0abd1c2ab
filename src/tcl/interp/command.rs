//! Rust functions as Tcl commands.

use std::cell::Cell;
use std::ffi::{CStr, c_int, c_void};
use std::ptr::{self, NonNull, null_mut};
use std::rc::Rc;

use super::boundary::boundary;
use super::handle::Interp;
use crate::sys::{Tcl_Command, Tcl_Interp, Tcl_Obj, stub};
use crate::tcl::value::{Obj, Result, annex};

/// A command that can be created in any interpreter.
pub struct Command {
    pub(super) name: &'static CStr,
    entry: Entry,
}

type Entry =
    unsafe extern "C" fn(*mut c_void, *mut Tcl_Interp, c_int, *const *mut Tcl_Obj) -> c_int;

impl Command {
    /// `run` is a function that gets all the words of a call, the command's name first.
    pub const fn new<F: Fn(&mut Interp, &[Obj]) -> Result<Obj>>(
        name: &'static CStr,
        _run: &'static F,
    ) -> Self {
        // Each function has a type of its own, and so gets an entry point that it is compiled into.
        const { assert!(size_of::<F>() == 0) };
        Self { name, entry: called::<F> }
    }
}

/// A command in one interpreter, under whatever name it has come to have.
pub(super) struct Registration {
    /// Null once the command has been deleted.
    token: Cell<Tcl_Command>,
}

impl Registration {
    /// Creates the command `name`, in place of any that exists.
    pub fn create(interp: &mut Interp, name: &CStr, command: &Command) -> Rc<Self> {
        let this = Rc::new(Self { token: Cell::new(null_mut()) });
        let data = Rc::into_raw(this.clone()).cast_mut().cast();
        // SAFETY: the interpreter is alive. It owns `data` until it calls `deleted`.
        unsafe {
            this.token.set(stub!(tcl_CreateObjCommand(
                interp.raw_for_scripts(),
                name.as_ptr(),
                Some(command.entry),
                data,
                Some(deleted)
            )));
            // An interpreter that is being deleted takes no commands.
            if this.token.get().is_null() {
                deleted(data);
            }
        }
        this
    }

    /// Deletes the command, if it still exists.
    pub fn delete(&self, interp: &mut Interp) {
        if !self.token.get().is_null() {
            // SAFETY: the token is good until `deleted` clears it.
            unsafe {
                stub!(tcl_DeleteCommandFromToken(interp.raw_for_scripts(), self.token.get()))
            };
        }
    }
}

unsafe extern "C" fn called<F: Fn(&mut Interp, &[Obj]) -> Result<Obj>>(
    _: *mut c_void,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: an `F` exists and has no size, so any address will do for it. Tcl keeps the
    // interpreter and the words alive for the call.
    unsafe {
        let run: &F = NonNull::dangling().as_ref();
        let words = Obj::slice(ptr::slice_from_raw_parts_mut(objv.cast_mut(), objc as usize));
        boundary(interp, || {
            annex::sweep();
            let mut handle = Interp::new(interp);
            let result = loop {
                match run(&mut handle, words) {
                    Ok(result) => break result,
                    Err(error) => handle.recover(error)?,
                }
            };
            stub!(tcl_SetObjResult(interp, result.raw()));
            Ok(())
        })
    }
}

unsafe extern "C" fn deleted(data: *mut c_void) {
    // SAFETY: this takes back the reference that `create` gave to Tcl, which calls it once.
    unsafe { Rc::from_raw(data.cast::<Registration>()) }.token.set(null_mut());
}
