//! The private layout of a variable.

use std::ffi::c_int;
use std::ptr::{self, null_mut};

use super::{Interp, Obj, frame};
use crate::sys::{self, TCL_OK, Tcl_Interp, Tcl_Obj, stub};
pub(super) use crate::sys::{
    LISTX_VAR_ARRAY as ARRAY, LISTX_VAR_READ_ONLY as READ_ONLY, LISTX_VAR_READ_TRACE as READ_TRACE,
    LISTX_VAR_WRITE_TRACE as WRITE_TRACE,
};

/// A variable in Tcl's private layout, and the array that it is an element of, or null.
/// Its methods are safe to call only until a script runs.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub var: *mut sys::Var,
    pub array: *mut sys::Var,
}

impl Slot {
    /// Looks up `name`, which has its string, in a live interpreter. Fires no trace.
    #[inline(always)]
    pub fn find(interp: *mut Tcl_Interp, name: &Obj, create_element: bool) -> Option<Self> {
        // SAFETY: the interpreter is alive.
        match unsafe { frame::local(interp, name) } {
            Some(var) => Some(Self { var, array: null_mut() }),
            None => Self::find_plainly(interp, name, create_element),
        }
    }

    #[inline(always)]
    pub fn find_plainly(interp: *mut Tcl_Interp, name: &Obj, create_element: bool) -> Option<Self> {
        let mut array: *mut sys::Var = null_mut();
        // SAFETY: the interpreter and the name are alive. A look-up fires no trace.
        let var: *mut sys::Var = unsafe {
            stub!(tclIntStubsPtr.tclObjLookupVar(
                interp,
                name.raw(),
                ptr::null(),
                0,
                c"read".as_ptr(),
                0,
                create_element.into(),
                &mut array
            ))
        };
        (!var.is_null()).then_some(Self { var, array })
    }

    /// The variable's flags, with the traces of its array.
    #[inline(always)]
    pub unsafe fn flags(self) -> c_int {
        // SAFETY: the slot is valid (see the type).
        unsafe {
            (*self.var).flags
                | if self.array.is_null() {
                    0
                } else {
                    (*self.array).flags & (READ_TRACE | WRITE_TRACE)
                }
        }
    }

    /// Where a scalar that exists keeps its reference.
    #[inline(always)]
    pub unsafe fn holder(self) -> Option<*mut Obj> {
        // SAFETY: the slot is valid. The look-up has followed links, so what is no array is a scalar.
        unsafe {
            let holder: *mut *mut Tcl_Obj = &raw mut (*self.var).value.objPtr;
            ((*self.var).flags & ARRAY == 0 && !(*holder).is_null()).then_some(holder.cast())
        }
    }

    /// As [`Slot::holder`], if the variable has none of `flags`.
    #[inline(always)]
    pub unsafe fn holder_unless(self, flags: c_int) -> Option<*mut Obj> {
        // SAFETY: the slot is valid (see the type).
        unsafe { self.holder().filter(|_| self.flags() & flags == 0) }
    }

    /// What Tcl 9's `array default` gives a missing element.
    pub unsafe fn array_default(self, interp: *mut Tcl_Interp, name: &Obj) -> Option<Obj> {
        // SAFETY: the slot is valid. Tcl reads stand-ins that have no traces and belong to
        // no table, so it runs no script and frees nothing.
        unsafe {
            if !cfg!(tcl9) || self.array.is_null() || (*self.array).flags & ARRAY == 0 {
                return None;
            }
            let mut element: sys::Var = std::mem::zeroed();
            let mut array: sys::Var = sys::Var { flags: ARRAY, value: (*self.array).value };
            let (element, array) = ((&raw mut element).cast(), (&raw mut array).cast());
            // Where there is no default, Tcl sets an error code, asked to or not.
            let state = stub!(tcl_SaveInterpState(interp, TCL_OK));
            let value: *mut Tcl_Obj = stub!(tclIntStubsPtr.tclPtrGetVar(
                interp,
                element,
                array,
                name.raw(),
                null_mut(),
                0
            ));
            stub!(tcl_RestoreInterpState(interp, state));
            (!value.is_null()).then(|| Obj::retain(value))
        }
    }
}

/// Where the variable `name` keeps its value, if it has one and can be read and written
/// with no trace to fire. The pointer is good until a script runs.
#[inline(always)]
pub(super) fn untraced_holder(interp: &Interp, name: &Obj) -> Option<*mut Obj> {
    name.cached_bytes()?;
    let slot: Slot = Slot::find(interp.raw(), name, false)?;
    // SAFETY: the slot is fresh.
    unsafe { slot.holder_unless(READ_TRACE | WRITE_TRACE | READ_ONLY) }
}

/// Whether [`Slot`] reads this host's variables rightly, judged on samples.
///
/// # Safety
/// `interp` is a live interpreter of this thread, which is for nothing else.
pub(super) unsafe fn layout_matches(interp: *mut Tcl_Interp) -> bool {
    const SAMPLES: &std::ffi::CStr = c"
        set plain 1; array set array {key 1}
        set read 1; trace add variable read read list
        set write 1; trace add variable write write list
        catch {const constant 1}";
    const ALL: c_int = ARRAY | READ_TRACE | WRITE_TRACE | READ_ONLY;

    // SAFETY: the interpreter runs no script between a look-up and its use.
    // The value in a slot is compared, never followed.
    unsafe {
        let made: bool = stub!(tcl_EvalEx(interp, SAMPLES.as_ptr(), -1, 0)) == TCL_OK;
        let find = |name: &str| Slot::find(interp, &Obj::text(name), false);
        let flags = |name: &str| find(name).map(|slot| slot.flags() & ALL);
        let value: *mut Tcl_Obj =
            stub!(tcl_ObjGetVar2(interp, Obj::text("plain").raw(), null_mut(), 0));
        made && find("plain").is_some_and(|slot| (*slot.var).value.objPtr == value)
            && [
                ("plain", 0),
                ("array(key)", 0),
                ("array", ARRAY),
                ("read", READ_TRACE),
                ("write", WRITE_TRACE),
            ]
            .into_iter()
            .all(|(name, expected)| flags(name) == Some(expected))
            && flags("constant").is_none_or(|flags| flags != 0 && flags & !READ_ONLY == 0)
    }
}
