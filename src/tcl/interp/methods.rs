//! Variables in a TclOO method that goes on after its object has been destroyed.
//!
//! TclOO gives an object's namespace a *resolver*, which Tcl asks about each variable that is looked
//! up by name. Once the object or the method's class is gone, that resolver may crash. Compiled
//! commands reach their locals without asking it. So in a method we look among the frame's own
//! variables first, and once the object is gone, we refuse any other name: which of those were
//! declared can no longer be told.

use std::mem;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::frame_guard::{FrameGuard, resolve};
use crate::sys::{self, CallFrame, TCL_AVOID_RESOLVERS, Tcl_Interp, Tcl_Namespace, stub};
use crate::tcl::layout::var::RawVar;
use crate::tcl::value::{Error, Obj, Result};

/// The address of TclOO's resolver, or 1 if this Tcl has none.
pub static TCLOO: AtomicUsize = AtomicUsize::new(1);

/// Learns which resolver is TclOO's.
///
/// # Safety
/// `scratch` is a new interpreter of this thread.
pub unsafe fn examine(scratch: *mut Tcl_Interp) {
    // SAFETY: the caller vouches for the interpreter, and a namespace that Tcl finds is alive.
    unsafe {
        stub!(tcl_EvalEx(scratch, c"info object namespace oo::object".as_ptr(), -1, 0));
        let name = Obj::retain(stub!(tcl_GetObjResult(scratch)));
        let name = name.bytes().unwrap_or(b"\0").as_ptr().cast();
        let namespace = stub!(tcl_FindNamespace(scratch, name, null_mut(), 0));
        let found = namespace.as_mut().and_then(|namespace| resolvers(namespace).varResProc);
        TCLOO.store(found.map_or(1, |resolver| resolver as usize), Relaxed);
    }
}

/// Looks up a variable as [`RawVar::find`] does, without asking a resolver that would crash.
///
/// # Safety
/// `interp` is a live interpreter of this thread, and `name` has its string.
pub unsafe fn find(interp: *mut Tcl_Interp, name: &Obj, create_element: bool) -> Option<RawVar> {
    // SAFETY: the caller vouches for the arguments.
    unsafe {
        if let Some(namespace) = object_namespace(interp) {
            let own = RawVar::find(interp, name.raw(), TCL_AVOID_RESOLVERS, create_element);
            if own.is_some() || is_gone(namespace) && !is_qualified(name) {
                return own;
            }
        }
        RawVar::find(interp, name.raw(), 0, create_element)
    }
}

/// Makes it safe for Tcl itself to look up `name` for as long as the result lives, or fails.
///
/// # Safety
/// As for [`find`], and the current frame outlives the result.
pub unsafe fn guard_look_up(interp: *mut Tcl_Interp, name: &Obj) -> Result<Option<FrameGuard>> {
    // SAFETY: the caller vouches for the arguments.
    unsafe {
        let Some(namespace) = object_namespace(interp) else { return Ok(None) };
        // Tcl notes in a name that it is a compiled local, and then asks no resolver about it.
        RawVar::find(interp, name.raw(), TCL_AVOID_RESOLVERS, false);
        if !is_gone(namespace) {
            return Ok(None);
        }
        check_reachable(interp, name).map(|()| FrameGuard::new(interp))
    }
}

/// Refuses a name that TclOO could take for a variable of an object that is gone. The arguments are
/// as for [`find`].
pub unsafe fn check_reachable(interp: *mut Tcl_Interp, name: &Obj) -> Result<()> {
    let variable = Obj::string(without_index(name))?;
    // SAFETY: the caller vouches for the interpreter, and the new name has its string.
    let own = unsafe { RawVar::find(interp, variable.raw(), TCL_AVOID_RESOLVERS, false) };
    if own.is_some() || is_qualified(name) {
        return Ok(());
    }
    let reason = b": the method's object has been destroyed";
    Err(Error::ours("LISTX OBJECT", [b"can't access ", &name.quoted()[..], reason].concat()))
}

/// Whether a name has a namespace, so that TclOO's resolver leaves it alone.
fn is_qualified(name: &Obj) -> bool {
    let mut as_c_string = without_index(name).windows(2).take_while(|two| two[0] != 0);
    as_c_string.any(|two| two == b"::")
}

/// The name of an element's array, or else the name itself.
fn without_index(name: &Obj) -> &[u8] {
    let name = name.cached_bytes().unwrap_or_default();
    let index = name.iter().position(|&byte| byte == b'(').filter(|_| name.ends_with(b")"));
    &name[..index.unwrap_or(name.len())]
}

/// The current namespace, if it is that of an object.
pub unsafe fn object_namespace(interp: *mut Tcl_Interp) -> Option<*mut Tcl_Namespace> {
    // SAFETY: the caller vouches for the interpreter, whose frame keeps its namespace alive.
    unsafe {
        let namespace = stub!(tcl_GetCurrentNamespace(interp));
        let resolver = resolvers(namespace).varResProc? as usize;
        let known = [TCLOO.load(Relaxed), resolve as *const () as usize];
        known.contains(&resolver).then_some(namespace)
    }
}

/// Whether an object's live namespace has been deleted, and lasts only while methods run in it.
pub unsafe fn is_gone(namespace: *mut Tcl_Namespace) -> bool {
    // SAFETY: the caller vouches for the namespace.
    unsafe { (*namespace).parentPtr.is_null() }
}

pub unsafe fn resolvers(namespace: *mut Tcl_Namespace) -> sys::Tcl_ResolverInfo {
    // SAFETY: the caller vouches for the namespace, and zeros are null procedures.
    unsafe {
        let mut found = mem::zeroed();
        stub!(internal tcl_GetNamespaceResolvers(namespace, &mut found));
        found
    }
}

/// The frame whose variables a live interpreter is using. It is only compared, never followed.
pub unsafe fn current_frame(interp: *mut Tcl_Interp) -> *mut CallFrame {
    let mut frame = null_mut();
    // SAFETY: the caller vouches for the interpreter, in which level 0 always exists.
    unsafe { stub!(internal tclObjGetFrame(interp, Obj::int(0).raw(), &mut frame)) };
    frame
}
