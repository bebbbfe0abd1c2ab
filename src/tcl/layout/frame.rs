//! The private layouts of an interpreter and its call frames.
//!
//! Tcl leaves a local's position in the object that named it. Reading that here saves the
//! call of `TclObjLookupVar`, by which plain mode finds the same variable.

use std::mem::offset_of;
use std::ptr::null_mut;
use std::slice;

use super::dict;
use super::types::LOCAL_NAME;
use crate::sys::{self, LISTX_FRAME_IS_PROC, LISTX_VAR_LINK, Tcl_Interp, Tcl_Obj, stub};
use crate::tcl::hint::seldom;

/// Whether the stubs tables are those of the Tcl that `interp` belongs to.
///
/// # Safety
/// `interp` is a live interpreter of any Tcl. They all keep this field in one place.
pub unsafe fn has_our_stubs(interp: *mut Tcl_Interp) -> bool {
    // SAFETY: the caller vouches for `interp`.
    unsafe { std::ptr::eq((*interp.cast::<sys::Interp>()).stubTable, sys::tclStubsPtr) }
}

/// Tcl's record of where the running command is in its source. Null in plain mode.
///
/// # Safety
/// `interp` is a live interpreter of this thread.
pub unsafe fn command(interp: *mut Tcl_Interp) -> *const sys::CmdFrame {
    // SAFETY: the type is known only if the layouts passed their check.
    unsafe {
        if LOCAL_NAME.is_known() { (*interp.cast::<sys::Interp>()).cmdFramePtr } else { null_mut() }
    }
}

/// The variable called `name`, if Tcl has found it among this procedure's locals before.
///
/// # Safety
/// `interp` is a live interpreter of this thread, and `name` is alive.
pub unsafe fn local(interp: *mut Tcl_Interp, name: *mut Tcl_Obj) -> Option<*mut sys::Var> {
    // SAFETY: the type is known only if the layouts passed their check.
    unsafe { if (*name).typePtr == LOCAL_NAME.get() { by_position(interp, name) } else { None } }
}

#[inline(always)]
unsafe fn by_position(interp: *mut Tcl_Interp, name: *mut Tcl_Obj) -> Option<*mut sys::Var> {
    // SAFETY: the caller vouches for the name's type and for the layouts. The position was
    // left for some procedure, which is this one if it has the same name object there.
    unsafe {
        let rep = (*name).internalRep.twoPtrValue;
        let wanted = if rep.ptr1.is_null() { name } else { rep.ptr1.cast() };
        let (frame, position) = ((*interp.cast::<sys::Interp>()).varFramePtr, rep.ptr2.addr());
        if (*frame).isProcCallFrame & LISTX_FRAME_IS_PROC == 0
            || position >= (*frame).numCompiledLocals as usize
            || *(&raw const (*(*frame).localCachePtr).varName0).add(position) != wanted
        {
            return None;
        }
        let mut var = (*frame).compiledLocals.add(position);
        while (*var).flags & LISTX_VAR_LINK != 0 {
            seldom();
            var = (*var).value.linkPtr;
        }
        Some(var)
    }
}

/// Whether the variable that was found at `var` by `name` is still a local of this procedure under
/// that name. This sees only locals that were created as the procedure ran, which it keeps in a table.
/// A resolver that C code has installed since then is not asked, as it is not for a compiled local.
///
/// # Safety
/// `interp` is a live interpreter of this thread. `var` may have been freed.
#[inline(always)]
pub unsafe fn still_has(interp: *mut Tcl_Interp, name: &[u8], var: *mut sys::Var) -> bool {
    let wanted = var.wrapping_byte_add(offset_of!(sys::listx_var_in_hash, entry)).cast();
    // SAFETY: the type is known only if the layouts passed their check. An entry is read only once
    // the table has led to it, and its key is an object that has its string.
    unsafe {
        if !LOCAL_NAME.is_known() {
            return false;
        }
        let frame = (*interp.cast::<sys::Interp>()).varFramePtr;
        let table = (*frame).varTablePtr;
        // In a method, a script can make any name stand for a variable of the object's.
        (*frame).isProcCallFrame & sys::LISTX_FRAME_IS_METHOD == 0
            && !table.is_null()
            && dict::bucket(table.cast(), dict::hash(name)).any(|entry| {
                let key = (*entry).key.objPtr;
                entry == wanted
                    && slice::from_raw_parts((*key).bytes.cast::<u8>(), (*key).length as usize)
                        == name
            })
    }
}

/// Whether [`command`] would be right, and [`local`] and [`still_has`] would find the right
/// variables on this host.
///
/// # Safety
/// `interp` is running a procedure at `level`, whose compiled locals are `locals` in order:
/// each one's name, and the variable that Tcl has just found by it. `created` is another local.
pub unsafe fn matches(
    interp: *mut Tcl_Interp,
    level: *mut Tcl_Obj,
    locals: &[(*mut Tcl_Obj, *mut sys::Var)],
    created: *mut sys::Var,
) -> bool {
    let mut frame = null_mut();
    // SAFETY: each pointer in the frame is followed only after the fields around it were found
    // to hold what the exported functions report.
    unsafe {
        stub!(internal tclObjGetFrame(interp, level, &mut frame));
        !frame.is_null()
            && (*interp.cast::<sys::Interp>()).varFramePtr == frame
            && (*frame).numCompiledLocals as usize == locals.len()
            && (*frame).compiledLocals == locals[0].1
            && (*frame).varTablePtr.cast()
                == (*created.cast::<sys::listx_var_in_hash>()).entry.tablePtr
            && (*frame).tailcallPtr.is_null()
            && may_follow((*frame).localCachePtr)
            && (*(*frame).localCachePtr).numVars as usize == locals.len()
            && locals.iter().all(|&(name, var)| by_position(interp, name) == Some(var))
            && may_follow((*interp.cast::<sys::Interp>()).cmdFramePtr)
            && (*(*interp.cast::<sys::Interp>()).cmdFramePtr).framePtr == frame
    }
}

/// Whether a field looks like a pointer, and not like a count or a flag.
fn may_follow<T>(field: *mut T) -> bool {
    field.is_aligned() && field.addr() > usize::from(u16::MAX)
}
