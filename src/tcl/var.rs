//! Variables, with their traces.
//!
//! An untraced variable is looked up once and then read and written in place. Anything
//! else goes through Tcl by name, and no `Var` pointer is used after a script may have run.

use std::ffi::c_int;
use std::ptr::{self, null_mut};

use super::slot::{ARRAY, READ_ONLY, READ_TRACE, Slot, WRITE_TRACE};
use super::{Error, Interp, Obj, Result};
use crate::sys::{TCL_LEAVE_ERR_MSG, TCL_OK, TCL_TRACE_READS, Tcl_Interp, Tcl_Obj, stub};

/// A variable's name, as the current call frame resolves it. The variable need not exist.
pub struct Var<'a> {
    /// It has its string.
    name: &'a Obj,
    slot: Option<Slot>,
    /// The interpreter's epoch when `slot` was looked up.
    epoch: u32,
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

/// What a look at a variable does about its read traces.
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
    #[inline]
    pub fn new(interp: &Interp, name: &'a Obj) -> Result<Self> {
        name.quotable()?;
        Ok(Self { name, slot: Slot::find(interp.raw(), name, false), epoch: interp.epoch() })
    }

    /// The name as it was given.
    pub fn name(&self) -> &'a Obj {
        self.name
    }

    /// Reads the variable as `set` does.
    #[inline]
    pub fn get(&self, interp: &mut Interp) -> Result<Obj> {
        self.value_unless(interp, READ_TRACE).map_or_else(|| get_by_name(interp, self.name), Ok)
    }

    /// Reads the variable. That it is missing, or an array, is no error.
    #[inline]
    pub fn content(&self, interp: &mut Interp, traces: ReadTraces) -> Result<Content> {
        match self.value_unless(interp, if traces == ReadTraces::Skip { 0 } else { READ_TRACE }) {
            Some(value) => Ok(Content::Value(value)),
            None => content_by_name(interp, self.name, traces),
        }
    }

    /// Writes the variable as `set` does, and returns what it holds after its traces.
    #[inline]
    pub fn set(&self, interp: &mut Interp, value: &Obj) -> Result<Obj> {
        match self.holder_unless(interp, READ_ONLY | WRITE_TRACE) {
            // SAFETY: the holder is fresh, and owns the reference that is replaced.
            Some(holder) => drop(unsafe { holder.replace(value.clone()) }),
            None => return set_by_name(interp, self.name, value),
        }
        Ok(value.clone())
    }

    /// Applies `change` to `base` and writes the outcome to the variable. Returns what
    /// `change` returned, and what the variable holds after its traces.
    ///
    /// If the variable still holds `base` and can be written, `change` gets the variable's
    /// own reference, so it can edit in place. Otherwise it gets `base`, which it must copy
    /// if that is shared, and a write that fails has changed nothing.
    #[inline]
    pub fn edit<T>(
        &self,
        interp: &mut Interp,
        base: Obj,
        change: impl FnOnce(&mut Obj) -> Result<T>,
    ) -> Result<(T, Obj)> {
        // SAFETY: the holder is fresh. It stays so while `change` runs: that has no way to
        // the interpreter, which is borrowed here.
        let holder: Option<&mut Obj> =
            self.holder_unless(interp, READ_ONLY).map(|holder| unsafe { &mut *holder });
        let holder: Option<&mut Obj> = holder.filter(|holder| holder.raw() == base.raw());
        let is_stored: bool = holder.is_some() && self.holder_unless(interp, WRITE_TRACE).is_some();
        let mut detached: Obj;
        let value: &mut Obj = match holder {
            Some(holder) => {
                drop(base);
                holder
            }
            None => {
                detached = base;
                &mut detached
            }
        };
        let outcome: T = change(value)?;
        let value: Obj = value.clone();
        Ok((outcome, if is_stored { value } else { set_by_name(interp, self.name, &value)? }))
    }

    /// Unsets the variable, if it exists.
    pub fn unset(&self, interp: &mut Interp) -> Result<()> {
        if self.holder_unless(interp, 0).is_none() {
            return Ok(());
        }
        let name = self.name.c_string()?;
        // SAFETY: the interpreter is alive, and the caller's reference keeps the name's string.
        let code: c_int = unsafe {
            stub!(tcl_UnsetVar2(interp.raw_for_scripts(), name, ptr::null(), TCL_LEAVE_ERR_MSG))
        };
        if code == TCL_OK { Ok(()) } else { Err(Error::raised()) }
    }

    /// The host's error for reading, or for writing, a whole array.
    #[cold]
    pub fn is_array_error(&self, writing: bool) -> Error {
        let (verb, code): (&[u8], &str) =
            if writing { (b"set", "TCL WRITE VARNAME") } else { (b"read", "TCL READ VARNAME") };
        let name: &[u8] = self.name.cached_bytes().unwrap_or_default();
        Error::ours(code, [b"can't ", verb, b" \"", name, b"\": variable is array"].concat())
    }

    /// Where the variable keeps its value, if it has one and none of `flags`.
    /// The pointer is good until a script runs.
    #[inline]
    fn holder_unless(&self, interp: &Interp, flags: c_int) -> Option<*mut Obj> {
        let slot: Slot = if self.epoch == interp.epoch() {
            self.slot
        } else {
            Slot::find(interp.raw(), self.name, false)
        }?;
        // SAFETY: no script has run since the look-up.
        unsafe { slot.holder_unless(flags) }
    }

    #[inline]
    fn value_unless(&self, interp: &Interp, flags: c_int) -> Option<Obj> {
        // SAFETY: the holder is fresh.
        self.holder_unless(interp, flags).map(|holder| unsafe { (*holder).clone() })
    }
}

#[cold]
fn get_by_name(interp: &mut Interp, name: &Obj) -> Result<Obj> {
    // SAFETY: the interpreter and the name are alive, and so is a value that Tcl returns.
    unsafe {
        retain_or_raised(stub!(tcl_ObjGetVar2(
            interp.raw_for_scripts(),
            name.raw(),
            null_mut(),
            TCL_LEAVE_ERR_MSG
        )))
    }
}

#[cold]
fn set_by_name(interp: &mut Interp, name: &Obj, value: &Obj) -> Result<Obj> {
    // SAFETY: the interpreter and the objects are alive, and so is a value that Tcl returns.
    unsafe {
        retain_or_raised(stub!(tcl_ObjSetVar2(
            interp.raw_for_scripts(),
            name.raw(),
            null_mut(),
            value.raw(),
            TCL_LEAVE_ERR_MSG
        )))
    }
}

unsafe fn retain_or_raised(value: *mut Tcl_Obj) -> Result<Obj> {
    // SAFETY: the caller vouches for a value that is not null.
    if value.is_null() { Err(Error::raised()) } else { Ok(unsafe { Obj::retain(value) }) }
}

/// Reads in the steps that Tcl does, to tell a failed trace from a missing variable.
#[cold]
fn content_by_name(interp: &mut Interp, name: &Obj, traces: ReadTraces) -> Result<Content> {
    let text = name.c_string()?;
    let raw: *mut Tcl_Interp = interp.raw_for_scripts();
    // A missing element is made for the time being: a trace on its array may set it.
    let Some(slot) = Slot::find(raw, name, true) else { return Ok(Content::Missing) };
    let wants_errors: bool = traces == ReadTraces::Fire;

    // SAFETY: Tcl pins the slot while its traces run, and frees it only in the clean-up,
    // which is its last use here.
    unsafe {
        let failed: bool = traces != ReadTraces::Skip
            && slot.flags() & READ_TRACE != 0
            && stub!(tclIntStubsPtr.tclCallVarTraces(
                raw.cast(),
                slot.array,
                slot.var,
                text,
                ptr::null(),
                TCL_TRACE_READS,
                wants_errors.into()
            )) != TCL_OK;
        let content: Content = match slot.holder() {
            Some(holder) => Content::Value((*holder).clone()),
            None if slot.flags() & ARRAY != 0 => Content::Array,
            None => slot.array_default(raw, name).map_or(Content::Missing, Content::Value),
        };
        stub!(tclIntStubsPtr.tclCleanupVar(slot.var, slot.array));
        if failed && wants_errors {
            stub!(tcl_SetObjErrorCode(raw, Obj::text("TCL READ VARNAME").raw()));
            return Err(Error::raised());
        }
        Ok(content)
    }
}
