//! Applying the rule of [`methods`](super::methods) where Tcl looks variables up by name for us: to
//! fire their traces, or in a body that we run, which is compiled apart from its method.
//!
//! An object's command `my` goes when the object does. While a guard lives, a trace on it then puts
//! [`resolve`] in front of TclOO's resolver, for the little that is left of the namespace's life. Doing
//! so from the start would make Tcl compile the object's methods anew at each loop.

use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::mem;
use std::ptr::null_mut;
use std::sync::atomic::Ordering::Relaxed;

use super::boundary::boundary;
use super::methods::{TCLOO, check_reachable, current_frame, is_gone, object_namespace, resolvers};
use crate::sys::{self, CallFrame, TCL_TRACE_DELETE, Tcl_Interp, Tcl_Namespace, stub};
use crate::tcl::value::Obj;

type Site = (*mut Tcl_Namespace, *mut CallFrame);
type Name = *const c_char;

thread_local! {
    /// Where each guard of this thread is.
    static GUARDED: RefCell<Vec<Site>> = const { RefCell::new(Vec::new()) };
}

/// Guards the frame in which it was made, for as long as it lives.
pub struct FrameGuard {
    interp: *mut Tcl_Interp,
    site: Site,
    my: CString,
}

impl FrameGuard {
    /// # Safety
    /// `interp` is a live interpreter of this thread, whose current frame outlives the result.
    pub unsafe fn new(interp: *mut Tcl_Interp) -> Option<Self> {
        // SAFETY: the caller vouches for the interpreter, whose frame keeps its namespace alive.
        unsafe {
            let namespace = object_namespace(interp)?;
            let my = [CStr::from_ptr((*namespace).fullName).to_bytes(), b"::my"].concat();
            let my = CString::new(my).ok()?;
            let site = (namespace, current_frame(interp));
            GUARDED.with_borrow_mut(|guarded| guarded.push(site));
            let data = namespace.cast();
            let command = stub!(tcl_FindCommand(interp, my.as_ptr(), null_mut(), 0));
            if is_gone(namespace) || command.is_null() {
                install(data, interp, my.as_ptr(), my.as_ptr(), 0);
            } else {
                stub!(tcl_TraceCommand(interp, my.as_ptr(), TCL_TRACE_DELETE, Some(install), data));
            }
            Some(Self { interp, site, my })
        }
    }
}

impl Drop for FrameGuard {
    fn drop(&mut self) {
        // An exit handler may delete a coroutine after the thread's own data has gone.
        _ = GUARDED.try_with(|guarded| {
            let mut guarded = guarded.borrow_mut();
            guarded.iter().rposition(|&site| site == self.site).map(|own| guarded.remove(own));
            guarded.shrink_to_fit();
        });
        let my = self.my.as_ptr();
        let data = self.site.0.cast();
        // SAFETY: the interpreter outlives its frame, and that the guard.
        unsafe {
            if !stub!(tcl_FindCommand(self.interp, my, null_mut(), 0)).is_null() {
                stub!(tcl_UntraceCommand(self.interp, my, TCL_TRACE_DELETE, Some(install), data));
            }
        }
    }
}

fn is_guarded(is_meant: impl Fn(&Site) -> bool) -> bool {
    GUARDED.try_with(|guarded| guarded.borrow().iter().any(is_meant)).unwrap_or(false)
}

/// The trace on `my`, whose data is the namespace. It outlasts its guard if `my` has been renamed.
unsafe extern "C" fn install(data: *mut c_void, _: *mut Tcl_Interp, _: Name, _: Name, _: c_int) {
    let namespace = data.cast();
    if is_guarded(|site| site.0 == namespace) {
        // SAFETY: a guard's frame keeps its namespace alive, and our resolver is code that stays mapped.
        unsafe {
            let old = resolvers(namespace);
            stub!(internal tcl_SetNamespaceResolvers(
                namespace, old.cmdResProc, Some(resolve), old.compiledVarResProc
            ));
        }
    }
}

/// In a guarded frame whose object is gone, leaves the frame's own variables to Tcl and refuses the
/// rest. Anywhere else it is TclOO's resolver.
pub unsafe extern "C" fn resolve(
    interp: *mut Tcl_Interp,
    name: Name,
    namespace: *mut Tcl_Namespace,
    flags: c_int,
    var: *mut sys::Tcl_Var,
) -> c_int {
    // SAFETY: Tcl passes a live interpreter, a C string and a namespace, which are handed on as they
    // came. This is installed only in the place of TclOO's resolver, so that address is known.
    unsafe {
        let here = (namespace, current_frame(interp));
        if !(is_gone(namespace) && is_guarded(|&site| site == here)) {
            let tcloo = mem::transmute::<usize, sys::Tcl_ResolveVarProc>(TCLOO.load(Relaxed));
            return tcloo.map_or(sys::TCL_CONTINUE, |it| it(interp, name, namespace, flags, var));
        }
        let name = Obj::text(CStr::from_ptr(name).to_bytes());
        let asker = if flags & sys::TCL_LEAVE_ERR_MSG != 0 { interp } else { null_mut() };
        let is_allowed = boundary(asker, || check_reachable(interp, &name)) == sys::TCL_OK;
        if is_allowed { sys::TCL_CONTINUE } else { sys::TCL_ERROR }
    }
}
