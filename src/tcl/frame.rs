//! A fast path to a procedure's local variables, through the private layout of call frames.
//!
//! Tcl leaves a local's position in the object that named it. Reading that here saves the
//! call of `TclObjLookupVar`, which is the plain way to the same variable.

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

use super::Obj;
use super::host::LOCAL_NAME;
use super::slot::Slot;
use crate::sys::{
    self, CallFrame, LISTX_FRAME_IS_PROC, LISTX_VAR_LINK, TCL_OK, Tcl_Interp, Tcl_Obj, stub,
};

/// The variable called `name`, if Tcl has found it among this procedure's locals before.
///
/// # Safety
/// `interp` is a live interpreter of this thread.
#[inline(always)]
pub(super) unsafe fn local(interp: *mut Tcl_Interp, name: &Obj) -> Option<*mut sys::Var> {
    // SAFETY: the type is known only if the layouts passed their check.
    if name.is(&LOCAL_NAME) { unsafe { by_position(interp, name) } } else { None }
}

#[inline(always)]
unsafe fn by_position(interp: *mut Tcl_Interp, name: &Obj) -> Option<*mut sys::Var> {
    // SAFETY: the caller vouches for the name's type and for the layouts. The position was
    // left for some procedure, which is this one if it has the same name object there.
    unsafe {
        let rep = (*name.raw()).internalRep.twoPtrValue;
        let wanted: *mut Tcl_Obj = if rep.ptr1.is_null() { name.raw() } else { rep.ptr1.cast() };
        let (frame, position): (*mut CallFrame, usize) =
            ((*interp.cast::<sys::Interp>()).varFramePtr, rep.ptr2.addr());
        if (*frame).isProcCallFrame & LISTX_FRAME_IS_PROC == 0
            || position >= (*frame).numCompiledLocals as usize
            || *(&raw const (*(*frame).localCachePtr).varName0).add(position) != wanted
        {
            return None;
        }
        let mut var: *mut sys::Var = (*frame).compiledLocals.add(position);
        while (*var).flags & LISTX_VAR_LINK != 0 {
            var = (*var).value.linkPtr;
        }
        Some(var)
    }
}

/// A name that has the type to look for, if [`local`] would find the right variables on this
/// host. That is judged on a sample procedure in `interp`, which is for nothing else.
///
/// # Safety
/// `interp` is a live interpreter of this thread.
pub(super) unsafe fn sample_name(interp: *mut Tcl_Interp) -> Option<Obj> {
    const SCRIPT: &std::ffi::CStr = c"apply {{first second} {upvar 0 first third; sample}} 1 2";
    let mut found: Option<Obj> = None;
    // SAFETY: the command is called while `found` is alive, and is then deleted.
    unsafe {
        stub!(tcl_CreateObjCommand(
            interp,
            c"sample".as_ptr(),
            Some(sample),
            (&raw mut found).cast(),
            None
        ));
        stub!(tcl_EvalEx(interp, SCRIPT.as_ptr(), -1, 0));
        stub!(tcl_DeleteCommand(interp, c"sample".as_ptr()));
    }
    found
}

unsafe extern "C" fn sample(
    found: *mut c_void,
    interp: *mut Tcl_Interp,
    _: c_int,
    _: *const *mut Tcl_Obj,
) -> c_int {
    let names: [Obj; 3] = ["first", "second", "third"].map(Obj::text);
    let plainly = |name: &Obj| Slot::find_plainly(interp, name, false).map(|slot| slot.var);
    // SAFETY: Tcl has called this in the sample procedure. Each pointer in the frame is followed
    // only after the fields around it were found to hold what the exported functions report.
    unsafe {
        let mut frame: *mut CallFrame = null_mut();
        stub!(tclIntStubsPtr.tclObjGetFrame(interp, Obj::text("#1").raw(), &mut frame));
        let agrees: bool = !frame.is_null()
            && (*interp.cast::<sys::Interp>()).varFramePtr == frame
            && (*frame).numCompiledLocals == 3
            && Some((*frame).compiledLocals) == plainly(&names[0])
            && (*frame).tailcallPtr.is_null()
            && (*frame).localCachePtr.is_aligned()
            && (*frame).localCachePtr.addr() > usize::from(u16::MAX)
            && (*(*frame).localCachePtr).numVars == 3
            && names.iter().all(|name| {
                plainly(name).is_some_and(|var| by_position(interp, name) == Some(var))
            });
        if agrees {
            *found.cast() = Some(names[0].clone());
        }
    }
    TCL_OK
}
