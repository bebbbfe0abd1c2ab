//! The private layout of a variable.

use std::ffi::{CStr, c_int};
use std::ptr::{self, null_mut};

use crate::sys::{self, LISTX_VAR_LINK as LINK, TCL_OK, Tcl_Interp, Tcl_Obj, stub};
pub use crate::sys::{
    LISTX_VAR_ARRAY as ARRAY, LISTX_VAR_DEAD as DEAD, LISTX_VAR_READ_ONLY as READ_ONLY,
    LISTX_VAR_READ_TRACE as READ_TRACE, LISTX_VAR_WRITE_TRACE as WRITE_TRACE,
};

/// The flags of a variable that is traced for every operation. They are those of `Tcl_TraceVar`.
pub const TRACES: c_int = READ_TRACE | WRITE_TRACE | sys::TCL_TRACE_UNSETS | sys::TCL_TRACE_ARRAY;

/// A variable, and the array that its name made it an element of, or null.
/// Its methods are safe to call only until a script runs.
#[derive(Clone, Copy)]
pub struct RawVar {
    pub var: *mut sys::Var,
    pub array: *mut sys::Var,
}

impl RawVar {
    /// Looks up `name`, following links. Fires no trace, but can create a missing element.
    ///
    /// # Safety
    /// `interp` is a live interpreter of this thread, and `name` is alive and has its string.
    pub unsafe fn find(
        interp: *mut Tcl_Interp,
        name: *mut Tcl_Obj,
        flags: c_int,
        create_element: bool,
    ) -> Option<Self> {
        let mut array = null_mut();
        // SAFETY: the caller vouches for the interpreter and the name.
        let var = unsafe {
            stub!(internal tclObjLookupVar(
                interp, name, ptr::null(), flags, c"read".as_ptr(), 0, create_element.into(), &mut array
            ))
        };
        (!var.is_null()).then_some(Self { var, array })
    }

    /// With the array that an element belongs to, even if a link led to it. On Tcl 9 that
    /// array's traces and default apply. On 8.6 they do not, and this adds nothing.
    pub unsafe fn with_parent(self) -> Self {
        // SAFETY: the variable is valid. A live element is in the table of its array.
        #[cfg(tcl9)]
        unsafe {
            use crate::sys::LISTX_VAR_ELEMENT as ELEMENT;
            if (*self.var).flags & (ELEMENT | DEAD) == ELEMENT {
                let table = (*self.var.cast::<sys::listx_var_in_hash>()).entry.tablePtr;
                return Self { array: (*table.cast::<sys::TclVarHashTable>()).arrayPtr, ..self };
            }
        }
        self
    }

    /// The name of an element within its array, which has its string. There is none once the
    /// array has been unset.
    pub unsafe fn key(self) -> Option<*mut Tcl_Obj> {
        // SAFETY: the variable is valid. A live element is in a table whose keys are objects.
        unsafe {
            let is_live = !self.array.is_null() && (*self.var).flags & DEAD == 0;
            is_live.then(|| (*self.var.cast::<sys::listx_var_in_hash>()).entry.key.objPtr)
        }
    }

    /// The variable's flags, with the traces of its array.
    pub unsafe fn flags(self) -> c_int {
        // SAFETY: both are valid (see the type).
        unsafe {
            let array = self.array.as_ref().map_or(0, |array| array.flags);
            (*self.var).flags | array & (READ_TRACE | WRITE_TRACE)
        }
    }

    /// Where a scalar that exists keeps its reference. A trace may have made a link of it.
    pub unsafe fn slot(self) -> Option<*mut *mut Tcl_Obj> {
        // SAFETY: the variable is valid, and what is neither an array nor a link is a scalar.
        unsafe {
            let slot = &raw mut (*self.var).value.objPtr;
            ((*self.var).flags & (ARRAY | LINK) == 0 && !(*slot).is_null()).then_some(slot)
        }
    }

    /// What Tcl 9's `array default` gives a missing element, or null.
    #[cfg(tcl9)]
    pub unsafe fn default(self, interp: *mut Tcl_Interp, name: *mut Tcl_Obj) -> *mut Tcl_Obj {
        // SAFETY: both are valid. Tcl reads stand-ins that have no traces and belong to
        // no table, so it runs no script and frees nothing.
        unsafe {
            if self.array.is_null() || (*self.array).flags & ARRAY == 0 {
                return null_mut();
            }
            let mut element: sys::Var = std::mem::zeroed();
            let mut array = sys::Var { flags: ARRAY, value: (*self.array).value };
            let element = (&raw mut element).cast();
            let array = (&raw mut array).cast();
            // Where there is no default, Tcl sets an error code, asked to or not.
            let state = stub!(tcl_SaveInterpState(interp, TCL_OK));
            let value = stub!(internal tclPtrGetVar(interp, element, array, name, null_mut(), 0));
            stub!(tcl_RestoreInterpState(interp, state));
            value
        }
    }

    #[cfg(not(tcl9))]
    pub unsafe fn default(self, _: *mut Tcl_Interp, _: *mut Tcl_Obj) -> *mut Tcl_Obj {
        null_mut()
    }
}

/// Whether [`RawVar`] reads this host's variables rightly, judged on samples.
///
/// # Safety
/// `interp` is a live interpreter of this thread, which is for nothing else, and `find` looks
/// a name up in it.
pub unsafe fn matches(interp: *mut Tcl_Interp, find: impl Fn(&str) -> Option<RawVar>) -> bool {
    const SAMPLES: &CStr = c"
        set scalar 1; array set array {key 1}; upvar 0 array(key) link
        set read 1; trace add variable read read list
        set write 1; trace add variable write write list
        catch {const constant 1}";
    const ALL: c_int = ARRAY | LINK | READ_TRACE | WRITE_TRACE | READ_ONLY;
    const EXPECTED: [(&str, c_int); 5] = [
        ("scalar", 0),
        ("array(key)", 0),
        ("array", ARRAY),
        ("read", READ_TRACE),
        ("write", WRITE_TRACE),
    ];

    // SAFETY: the interpreter runs no script between a look-up and its use. A variable's value
    // is compared, never followed, and so is an element's table before it is.
    unsafe {
        let made = stub!(tcl_EvalEx(interp, SAMPLES.as_ptr(), -1, 0)) == TCL_OK;
        let flags = |name| find(name).map(|found| found.flags() & ALL);
        let value = stub!(tcl_GetVar2Ex(interp, c"scalar".as_ptr(), ptr::null(), 0));
        let knows_parent = |(link, array): (RawVar, RawVar)| {
            let table = (*link.var.cast::<sys::listx_var_in_hash>()).entry.tablePtr;
            table == (*array.var).value.tablePtr.cast()
                && (!cfg!(tcl9) || link.with_parent().array == array.var)
        };
        made && find("scalar").is_some_and(|found| (*found.var).value.objPtr == value)
            && EXPECTED.into_iter().all(|(name, expected)| flags(name) == Some(expected))
            && flags("constant").is_none_or(|flags| flags != 0 && flags & !READ_ONLY == 0)
            && find("link").zip(find("array")).is_some_and(knows_parent)
    }
}
