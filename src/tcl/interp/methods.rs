//! Variables in a TclOO method that goes on after its object has been destroyed.
//!
//! TclOO gives an object's namespace a *resolver*, which Tcl asks about each variable that is looked
//! up by name. Once the object is gone, that resolver crashes on the declared variables. Compiled
//! commands never ask it, but ours must. So it is replaced by one that finds those variables in the
//! namespace, which keeps them for as long as a method is running there.

use std::ffi::{c_char, c_int};
use std::mem;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::sys::{self, TCL_OK, Tcl_Interp, Tcl_Namespace, Tcl_ResolverInfo, Tcl_Var, stub};
use crate::tcl::layout::var::RawVar;
use crate::tcl::value::Obj;

/// The address of TclOO's resolver.
static FAULTY: AtomicUsize = AtomicUsize::new(0);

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
        FAULTY.store(found.map_or(0, |resolver| resolver as usize), Relaxed);
    }
}

/// Makes it safe to look up a variable by name in the current frame.
///
/// # Safety
/// `interp` is a live interpreter of this thread.
#[inline(always)]
pub unsafe fn prepare_look_up(interp: *mut Tcl_Interp) {
    // SAFETY: the frame keeps its namespace alive. Of those that have a name, only a deleted one has
    // no parent.
    unsafe {
        let namespace = stub!(tcl_GetCurrentNamespace(interp));
        if (*namespace).parentPtr.is_null() && *(*namespace).name != 0 {
            replace_resolver(namespace);
        }
    }
}

#[cold]
unsafe fn replace_resolver(namespace: *mut Tcl_Namespace) {
    // SAFETY: the caller vouches for the namespace, and our resolver is code that stays mapped.
    unsafe {
        let old = resolvers(namespace);
        if old.varResProc.is_some_and(|resolver| resolver as usize == FAULTY.load(Relaxed)) {
            stub!(internal tcl_SetNamespaceResolvers(namespace, old.cmdResProc, Some(resolve), None));
        }
    }
}

unsafe fn resolvers(namespace: *mut Tcl_Namespace) -> Tcl_ResolverInfo {
    // SAFETY: the caller vouches for the namespace, and zeros are null procedures.
    unsafe {
        let mut found = mem::zeroed();
        stub!(internal tcl_GetNamespaceResolvers(namespace, &mut found));
        found
    }
}

/// Takes a name that is no local for the namespace's variable, if there is one. Which of those were
/// declared can no longer be told.
unsafe extern "C" fn resolve(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    _: *mut Tcl_Namespace,
    _: c_int,
    var: *mut Tcl_Var,
) -> c_int {
    // SAFETY: Tcl passes a live interpreter, a C string and a place for the answer.
    unsafe {
        let find = |flags| {
            let name = Obj::retain(stub!(tcl_NewStringObj(name, -1)));
            RawVar::find_with(interp, name.raw(), flags | sys::TCL_AVOID_RESOLVERS, false)
        };
        let (None, Some(found)) = (find(0), find(sys::TCL_NAMESPACE_ONLY)) else {
            return sys::TCL_CONTINUE;
        };
        *var = found.var.cast();
        TCL_OK
    }
}
