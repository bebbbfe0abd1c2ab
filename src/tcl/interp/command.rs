//! Rust functions as Tcl commands.

use std::cell::Cell;
use std::ffi::{CStr, c_int, c_void};
use std::ptr::{self, NonNull, null_mut};
use std::rc::Rc;

use super::boundary::boundary;
use super::choice::Choices;
use super::handle::{Answer, Interp};
use super::shield::shielded;
use crate::sys::{TCL_OK, Tcl_Command, Tcl_Interp, Tcl_Obj, stub};
use crate::tcl::value::{Error, Obj, Result};

/// A command that can be created in any interpreter.
pub struct Command {
    /// Its name, without a namespace.
    pub name: &'static CStr,
    /// What it runs.
    pub procedure: Procedure,
}

type Entry =
    unsafe extern "C" fn(*mut c_void, *mut Tcl_Interp, c_int, *const *mut Tcl_Obj) -> c_int;

/// A Rust function that Tcl can call.
#[derive(Clone, Copy)]
pub struct Procedure(Entry);

/// A command whose first argument chooses a procedure.
pub trait Ensemble<const N: usize> {
    /// What follows the command's name, for `wrong # args`.
    const USAGE: &'static CStr;

    /// The subcommands. Each gets all the words of a call, which are at least two.
    fn subcommands() -> &'static Choices<Procedure, N>;
}

impl Procedure {
    /// `run` is a function that gets all the words of a call, the command's name first.
    pub const fn new<F: Fn(&mut Interp, &[Obj]) -> Result<A>, A: Into<Answer>>(
        _run: &'static F,
    ) -> Self {
        // Each function has a type of its own, and so gets an entry point that it is compiled into.
        const { assert!(size_of::<F>() == 0) };
        Self(called::<F, A>)
    }

    /// The procedure that hands a call on to a subcommand of `E`.
    pub const fn ensemble<E: Ensemble<N>, const N: usize>() -> Self {
        Self(dispatch::<E, N>)
    }
}

/// A command in one interpreter, under whatever name it has come to have.
pub(super) struct Registration {
    /// Null once the command has been deleted.
    token: Cell<Tcl_Command>,
    entry: Entry,
}

impl Registration {
    /// Creates the command `name`, in place of any that exists.
    pub fn create(interp: &mut Interp, name: &CStr, command: &Command) -> Rc<Self> {
        let this = Rc::new(Self { token: Cell::new(null_mut()), entry: command.procedure.0 });
        // An interpreter that is being deleted takes no commands.
        if interp.is_deleted() {
            return this;
        }
        let raw = interp.raw_for_scripts();
        let data = Rc::into_raw(this.clone()).cast_mut().cast();
        // SAFETY: the interpreter is alive. It owns `data` until it calls `deleted`.
        unsafe {
            let entry = Some(this.entry);
            this.token.set(shielded(|| {
                stub!(tcl_NRCreateCommand(
                    raw,
                    name.as_ptr(),
                    Some(called_from_c),
                    entry,
                    data,
                    Some(deleted)
                ))
            }));
        }
        this
    }

    /// Deletes the command, if it still exists.
    pub fn delete(&self, interp: &mut Interp) {
        if !self.token.get().is_null() {
            // SAFETY: the token is good until `deleted` clears it.
            unsafe {
                let raw = interp.raw_for_scripts();
                shielded(|| stub!(tcl_DeleteCommandFromToken(raw, self.token.get())))
            };
        }
    }
}

/// Scripts call a command through Tcl's engine for callbacks. C code may call its procedure
/// directly, and this starts that engine for it.
unsafe extern "C" fn called_from_c(
    data: *mut c_void,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the data is a registration, and the call is handed on as it came.
    unsafe {
        let entry = Some((*data.cast::<Registration>()).entry);
        stub!(tcl_NRCallObjProc(interp, entry, data, objc as _, objv))
    }
}

unsafe extern "C" fn called<F: Fn(&mut Interp, &[Obj]) -> Result<A>, A: Into<Answer>>(
    _: *mut c_void,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the call is handed on as it came.
    unsafe { attempt::<F, A>(0, interp, objc, objv) }
}

/// Runs a command. If that is interrupted and may go on, it starts again, and then with more
/// `patience`: it ignores so many looks for an interruption.
#[inline(never)]
unsafe extern "C" fn attempt<F: Fn(&mut Interp, &[Obj]) -> Result<A>, A: Into<Answer>>(
    patience: u64,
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
            let mut handle = Interp::with_patience(interp, patience);
            match run(&mut handle, words) {
                Ok(answer) => handle.answer(answer.into()),
                Err(error) => {
                    if attempt::<F, A>(handle.recover(error)?, interp, objc, objv) != TCL_OK {
                        return Err(Error::raised());
                    }
                }
            }
            Ok(())
        })
    }
}

/// A subcommand that is spelt in full is reached by a jump, with no frame of this function's.
unsafe extern "C" fn dispatch<E: Ensemble<N>, const N: usize>(
    data: *mut c_void,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: Tcl keeps the words alive for the call, which is handed on as it came.
    unsafe {
        let word = (objc > 1).then(|| Obj::uncounted(*objv.add(1)));
        let known = word.and_then(|word| E::subcommands().spelt(word.cached_bytes()?));
        match known {
            Some(Procedure(entry)) => entry(data, interp, objc, objv),
            None => choose::<E, N>(data, interp, objc, objv),
        }
    }
}

#[cold]
#[inline(never)]
unsafe extern "C" fn choose<E: Ensemble<N>, const N: usize>(
    data: *mut c_void,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: as in `dispatch`.
    unsafe {
        let words = Obj::slice(ptr::slice_from_raw_parts_mut(objv.cast_mut(), objc as usize));
        let mut chosen = None;
        let code = boundary(interp, || {
            let word = words.get(1).ok_or_else(|| Error::usage(words, E::USAGE))?;
            chosen = Some(E::subcommands().choose(&Interp::new(interp), word)?);
            Ok(())
        });
        chosen.map_or(code, |procedure| procedure.0(data, interp, objc, objv))
    }
}

unsafe extern "C" fn deleted(data: *mut c_void) {
    // SAFETY: this takes back the reference that `create` gave to Tcl, which calls it once.
    unsafe { Rc::from_raw(data.cast::<Registration>()) }.token.set(null_mut());
}
