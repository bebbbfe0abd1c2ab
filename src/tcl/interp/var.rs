//! Variables, with their traces.
//!
//! An untraced variable is looked up once and then read and written in place. Anything
//! else goes through Tcl by name. Once a script may have run, the variable is looked up again.

use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::ptr::{self, null_mut};

use super::frame_guard::FrameGuard;
use super::handle::Interp;
use super::methods;
use super::shield::shielded;
use crate::sys::{self, TCL_LEAVE_ERR_MSG, TCL_OK, TCL_TRACE_READS, Tcl_Interp, stub};
use crate::tcl::layout::var::{ARRAY, DEAD, READ_ONLY, READ_TRACE, RawVar, TRACES, WRITE_TRACE};
use crate::tcl::value::{Error, Obj, Result, Root};

/// A variable's name, as the current call frame resolves it. The variable need not exist.
pub struct Var<'a> {
    /// It has its string.
    name: &'a Obj,
    found: Found,
    /// The interpreter's epoch when it was looked up.
    epoch: u32,
}

/// What a look-up showed. It is good until a script runs.
#[derive(Clone, Copy)]
struct Found {
    /// Where the variable keeps its value, or null if it has none.
    slot: *mut Obj,
    flags: c_int,
}

/// What a variable holds.
pub enum Content {
    /// It does not exist.
    Missing,
    /// It is a whole array.
    Array,
    /// It is a scalar or an array element.
    Value(Obj),
}

/// What a read of a variable does about its read traces.
#[derive(Clone, Copy, PartialEq)]
pub enum ReadTraces {
    /// Fires them, as `set` does.
    Fire,
    /// Fires them but ignores their errors, as `info exists` does.
    FireIgnoringErrors,
    /// Fires none, as `append` does.
    Skip,
}

impl<'a> Var<'a> {
    /// Looks `name` up. Fires no trace and creates nothing.
    pub fn new(interp: &Interp<'a>, name: &'a Obj) -> Result<Self> {
        name.quotable()?;
        Ok(Self { name, found: look_up(interp, name), epoch: interp.epoch() })
    }

    /// The name as it was given.
    pub fn name(&self) -> &'a Obj {
        self.name
    }

    /// Reads the variable as `set` does.
    pub fn get(&self, interp: &mut Interp) -> Result<Obj> {
        let value = self.value_unless(interp, READ_TRACE);
        value.map_or_else(|| access_by_name(interp, self.name, None), Ok)
    }

    /// Reads the variable. That it is missing, or an array, is no error.
    pub fn content(&self, interp: &mut Interp, traces: ReadTraces) -> Result<Content> {
        match self.value_unless(interp, if traces == ReadTraces::Skip { 0 } else { READ_TRACE }) {
            Some(value) => Ok(Content::Value(value)),
            None => content_by_name(interp, self.name, traces),
        }
    }

    /// The variable's value, if it has one. A whole array is the host's error for one who has
    /// come to read it, or is `writing`.
    pub fn value(
        &self,
        interp: &mut Interp,
        traces: ReadTraces,
        writing: bool,
    ) -> Result<Option<Obj>> {
        match self.content(interp, traces)? {
            Content::Value(value) => Ok(Some(value)),
            Content::Missing => Ok(None),
            Content::Array => Err(refusal(self.name, writing, "variable is array")),
        }
    }

    /// Whether a write would neither fail nor run a script.
    pub fn is_freely_writable(&self, interp: &Interp) -> bool {
        self.slot_unless(interp, READ_ONLY | WRITE_TRACE).is_some()
    }

    /// Writes the variable as `set` does, and returns what it holds after its traces.
    pub fn set(&self, interp: &mut Interp, value: Obj) -> Result<Obj> {
        let Some(slot) = self.slot_unless(interp, READ_ONLY | WRITE_TRACE) else {
            return access_by_name(interp, self.name, Some(value));
        };
        // SAFETY: the slot is fresh, and owns the reference that is replaced.
        unsafe {
            if (*slot).raw() != value.raw() {
                drop(slot.replace(value.clone()));
            }
        }
        Ok(value)
    }

    /// Lets `change` edit `value`. Returns what became of it, which
    /// the caller then has to [`Var::set`] if it was changed.
    ///
    /// If the variable still holds `value` and can be written, `change` gets the variable's
    /// own reference, so it can edit in place. Otherwise it gets `value`, which it copies
    /// if that is shared, and a write that fails has changed nothing.
    pub fn edit(
        &self,
        interp: &mut Interp,
        value: Obj,
        change: impl FnOnce(Root) -> Result<()>,
    ) -> Result<Obj> {
        // SAFETY: the slot is fresh. It stays so while `change` runs: that has no way to
        // the interpreter, which is borrowed here.
        let slot = self.slot_unless(interp, READ_ONLY).map(|slot| unsafe { &mut *slot });
        let mut detached;
        let value = match slot.filter(|slot| slot.raw() == value.raw()) {
            Some(slot) => {
                value.release();
                slot
            }
            None => {
                detached = value;
                &mut detached
            }
        };
        change(Root::new(value))?;
        Ok(value.clone())
    }

    /// Unsets the variable, if it has a value of its own.
    #[cold]
    pub fn unset(&self, interp: &mut Interp) -> Result<()> {
        let (raw, _guard) = by_name(interp, self.name)?;
        let name = self.name.raw();
        // SAFETY: the interpreter and the name are alive, and the variable is fresh.
        let code = unsafe {
            match methods::find(raw, self.name, false).filter(|found| found.slot().is_some()) {
                Some(RawVar { var, array }) => {
                    shielded(|| sys::listx_unset_var(raw, var, array, name))
                }
                None => TCL_OK,
            }
        };
        match code {
            TCL_OK => Ok(()),
            sys::TCL_CONTINUE => Err(Error::ours("LISTX HOST", "this Tcl cannot unset that name")),
            _ => Err(Error::raised()),
        }
    }

    /// Where the variable keeps its value, if it has one and none of `flags`.
    fn slot_unless(&self, interp: &Interp, flags: c_int) -> Option<*mut Obj> {
        let is_fresh = self.epoch == interp.epoch();
        let found = if is_fresh { self.found } else { look_up(interp, self.name) };
        if found.flags & flags != 0 || found.slot.is_null() { None } else { Some(found.slot) }
    }

    fn value_unless(&self, interp: &Interp, flags: c_int) -> Option<Obj> {
        // SAFETY: the slot is fresh.
        self.slot_unless(interp, flags).map(|slot| unsafe { (*slot).clone() })
    }
}

#[inline(never)]
fn look_up(interp: &Interp, name: &Obj) -> Found {
    // SAFETY: the interpreter is alive, a variable's name has its string, and no script runs here.
    unsafe {
        match methods::find(interp.raw(), name, false) {
            Some(var) => {
                let slot = var.slot().unwrap_or(null_mut()).cast();
                Found { slot, flags: var.with_parent().flags() }
            }
            None => Found { slot: null_mut(), flags: 0 },
        }
    }
}

/// The interpreter, for a call into Tcl that looks up the variable `name` and may run its traces. The
/// guard has to be kept until that returns.
fn by_name(interp: &mut Interp, name: &Obj) -> Result<(*mut Tcl_Interp, Option<FrameGuard>)> {
    // SAFETY: the interpreter is alive, a variable's name has its string, and each caller drops the
    // guard before it returns.
    let guard = unsafe { methods::guard_look_up(interp.raw(), name)? };
    Ok((interp.raw_for_scripts(), guard))
}

/// The host's error for a variable that cannot be read, or written.
#[cold]
fn refusal(name: &Obj, writing: bool, reason: &str) -> Error {
    let verb = if writing { "set" } else { "read" };
    let code = if writing { "TCL WRITE VARNAME" } else { "TCL READ VARNAME" };
    let name = name.cached_bytes().unwrap_or_default();
    let message = [b"can't ", verb.as_bytes(), b" \"", name, b"\": ", reason.as_bytes()];
    Error::ours(code, message.concat())
}

/// Has Tcl write the `new` value, or else read the variable.
#[cold]
fn access_by_name(interp: &mut Interp, name: &Obj, new: Option<Obj>) -> Result<Obj> {
    // Through a link into an array that is gone, Tcl 9 would look for a default in freed memory.
    if new.is_none() && look_up(interp, name).flags & DEAD != 0 {
        return Err(refusal(name, false, "no such variable"));
    }
    let (raw, _guard) = by_name(interp, name)?;
    let name = name.raw();
    // SAFETY: the interpreter and the objects are alive, and so is a value that Tcl returns.
    unsafe {
        let value = shielded(|| match &new {
            Some(new) => stub!(tcl_ObjSetVar2(raw, name, null_mut(), new.raw(), TCL_LEAVE_ERR_MSG)),
            None => stub!(tcl_ObjGetVar2(raw, name, null_mut(), TCL_LEAVE_ERR_MSG)),
        });
        if value.is_null() { Err(Error::raised()) } else { Ok(Obj::retain(value)) }
    }
}

/// Reads in the steps that Tcl does, to tell a failed trace from a missing variable.
#[cold]
fn content_by_name(interp: &mut Interp, name: &Obj, traces: ReadTraces) -> Result<Content> {
    let (raw, _guard) = by_name(interp, name)?;
    // SAFETY: Tcl pins the variable and its array while the traces run, and frees them only in
    // the clean-up, which is their last use here.
    unsafe {
        // A missing element is made for the time being: a trace on its array may set it.
        let Some(found) = methods::find(raw, name, true) else {
            return Ok(Content::Missing);
        };
        let found = found.with_parent();
        let is_traced = traces != ReadTraces::Skip && found.flags() & READ_TRACE != 0;
        let raises = traces == ReadTraces::Fire;
        let may_exist = if is_traced { fire(raw, found, name, raises) } else { Ok(true) };
        let content = may_exist.map(|may_exist| match found.slot() {
            _ if !may_exist => Content::Missing,
            Some(slot) => Content::Value(Obj::retain(*slot)),
            None if found.flags() & ARRAY != 0 => Content::Array,
            None => match found.default(raw, name.raw()) {
                default if default.is_null() => Content::Missing,
                default => Content::Value(Obj::retain(default)),
            },
        });
        stub!(internal tclCleanupVar(found.var, found.array));
        content
    }
}

/// Fires the read traces of a variable that was just found by `name`. If it `raises`, a trace that fails
/// is an error, except that the result is false for an element of `env` that the environment lacks.
unsafe fn fire(interp: *mut Tcl_Interp, found: RawVar, name: &Obj, raises: bool) -> Result<bool> {
    let RawVar { var, array } = found;
    let text = name.bytes()?.as_ptr().cast();
    // SAFETY: the caller vouches for the arguments. Tcl's traces get C strings from `set` too.
    unsafe {
        let state = stub!(tcl_SaveInterpState(interp, TCL_OK));
        let code = shielded(|| {
            stub!(internal tclCallVarTraces(
                interp.cast(), array, var, text, ptr::null(), TCL_TRACE_READS, raises.into()
            ))
        });
        let failed = raises && code != TCL_OK;
        if failed && !(is_missing_from_environment(interp, found) && is_env_failure(interp)) {
            stub!(tcl_DiscardInterpState(state));
            stub!(tcl_SetObjErrorCode(interp, Obj::text("TCL READ VARNAME").raw()));
            return Err(Error::raised());
        }
        stub!(tcl_RestoreInterpState(interp, state));
        Ok(!failed)
    }
}

/// Whether `found` is an element of the real `env` whose name is not in the process's environment.
/// The element may have a value all the same, if another interpreter removed the name.
unsafe fn is_missing_from_environment(interp: *mut Tcl_Interp, found: RawVar) -> bool {
    // SAFETY: the caller vouches for the arguments, and no script runs here. `Obj::text` gives the
    // array's name its string, and Tcl initialises `value` only if it finds the name.
    unsafe {
        let env = RawVar::find(interp, Obj::text("::env").raw(), 0, false);
        // In a safe interpreter, or once it was unset, `::env` is an ordinary name. Tcl's own
        // array has a trace for every operation.
        let is_real = |env: RawVar| env.var == found.array && env.flags() & TRACES == TRACES;
        let Some(key) = env.filter(|&env| is_real(env)).and_then(|_| found.key()) else {
            return false;
        };
        let mut value = MaybeUninit::uninit();
        let is_missing = stub!(internal tclGetEnv((*key).bytes, value.as_mut_ptr())).is_null();
        if !is_missing {
            stub!(tcl_DStringFree(value.as_mut_ptr()));
        }
        is_missing
    }
}

/// Whether the read trace that has just failed was Tcl's own on `env`, and not a script that ran
/// before it. A script's error has the failed command in `errorInfo`, after the message.
unsafe fn is_env_failure(interp: *mut Tcl_Interp) -> bool {
    // SAFETY: the caller vouches for the interpreter, and `options` keeps `info` alive.
    unsafe {
        let options = Obj::retain(stub!(tcl_GetReturnOptions(interp, sys::TCL_ERROR)));
        let key = Obj::text("-errorinfo");
        let mut info = null_mut();
        stub!(tcl_DictObjGet(null_mut(), options.raw(), key.raw(), &mut info));
        let start = b"no such variable\n    (read trace on ";
        !info.is_null() && Obj::retain(info).bytes().is_ok_and(|info| info.starts_with(start))
    }
}
