//! Variables in a TclOO method that goes on after its object has been destroyed.
//!
//! TclOO gives an object's namespace a *resolver*, which Tcl asks about each variable that is looked
//! up by name. Once the object or the method's class is gone, that resolver may crash. Compiled
//! commands reach their locals without asking it. So in a method we look among the frame's own
//! variables first, and once the object is gone, we refuse any other name: which of those were
//! declared can no longer be told.

use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::mem;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::boundary::boundary;
use crate::sys::{
    self, CallFrame, TCL_AVOID_RESOLVERS, TCL_TRACE_DELETE, Tcl_Interp, Tcl_Namespace,
    Tcl_ResolveVarProc, Tcl_ResolverInfo, Tcl_Var, stub,
};
use crate::tcl::layout::var::RawVar;
use crate::tcl::value::{Error, Obj, Result};

/// The address of TclOO's resolver, or 1 if this Tcl has none.
static TCLOO: AtomicUsize = AtomicUsize::new(1);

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
/// `interp` is a live interpreter of this thread, and `name` is alive and has its string.
#[inline]
pub unsafe fn find(
    interp: *mut Tcl_Interp,
    name: *mut sys::Tcl_Obj,
    create_element: bool,
) -> Option<RawVar> {
    // SAFETY: the caller vouches for the arguments.
    unsafe {
        if let Some(namespace) = object_namespace(interp) {
            let own = RawVar::find(interp, name, TCL_AVOID_RESOLVERS, create_element);
            if own.is_some() || is_gone(namespace) {
                return own;
            }
        }
        RawVar::find(interp, name, 0, create_element)
    }
}

/// Fails unless Tcl itself can be left to look up `name` next.
///
/// # Safety
/// As for [`find`].
pub unsafe fn check_look_up(interp: *mut Tcl_Interp, name: &Obj) -> Result<()> {
    // SAFETY: the caller vouches for the arguments.
    unsafe {
        let Some(namespace) = object_namespace(interp) else { return Ok(()) };
        // Tcl notes in a name that it is a compiled local, and then asks no resolver about it.
        RawVar::find(interp, name.raw(), TCL_AVOID_RESOLVERS, false);
        let is_safe = !is_gone(namespace) || name.is_called(c"localVarName");
        if is_safe { Ok(()) } else { check_qualified(name) }
    }
}

/// Refuses a name that TclOO could take for a variable of an object that is gone.
fn check_qualified(name: &Obj) -> Result<()> {
    let mut variable = name.bytes()?.split(|&byte| byte == b'(');
    if variable.next().unwrap_or_default().windows(2).any(|two| two == b"::") {
        return Ok(());
    }
    let reason = b": the method's object has been destroyed";
    Err(Error::ours("LISTX OBJECT", [b"can't access ", &name.quoted()[..], reason].concat()))
}

/// The current namespace, if it is that of an object.
#[inline]
unsafe fn object_namespace(interp: *mut Tcl_Interp) -> Option<*mut Tcl_Namespace> {
    // SAFETY: the caller vouches for the interpreter, whose frame keeps its namespace alive.
    unsafe {
        let namespace = stub!(tcl_GetCurrentNamespace(interp));
        let resolver = resolvers(namespace).varResProc? as usize;
        (resolver == TCLOO.load(Relaxed) || resolver == resolve as *const () as usize)
            .then_some(namespace)
    }
}

/// Whether an object's live namespace has been deleted, and lasts only while methods run in it.
unsafe fn is_gone(namespace: *mut Tcl_Namespace) -> bool {
    // SAFETY: the caller vouches for the namespace.
    unsafe { (*namespace).parentPtr.is_null() }
}

unsafe fn resolvers(namespace: *mut Tcl_Namespace) -> Tcl_ResolverInfo {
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

thread_local! {
    /// The namespace and the frame of each [`BodyGuard`].
    static GUARDED: RefCell<Vec<(*mut Tcl_Namespace, *mut CallFrame)>> = const { RefCell::new(Vec::new()) };
}

/// Applies the same rule to a body that we run in a method. That is compiled apart from the method, and
/// so looks variables up by name.
///
/// The object's command `my` goes when the object does. A trace on it then puts [`resolve`] in the place
/// of TclOO's resolver, until the last guard in that namespace is dropped. Doing so from the start would
/// make Tcl compile the object's methods anew at each loop.
pub struct BodyGuard {
    interp: *mut Tcl_Interp,
    namespace: *mut Tcl_Namespace,
    frame: *mut CallFrame,
    my: CString,
}

impl BodyGuard {
    /// # Safety
    /// `interp` is a live interpreter of this thread, whose current frame outlives the result.
    pub unsafe fn new(interp: *mut Tcl_Interp) -> Option<Self> {
        // SAFETY: the caller vouches for the interpreter, whose frame keeps its namespace alive.
        unsafe {
            let namespace = object_namespace(interp)?;
            let my = [CStr::from_ptr((*namespace).fullName).to_bytes(), b"::my"].concat();
            let guard = Self {
                interp,
                namespace,
                frame: current_frame(interp),
                my: CString::new(my).ok()?,
            };
            GUARDED.with_borrow_mut(|guarded| guarded.push((namespace, guard.frame)));
            let my = guard.my.as_ptr();
            if is_gone(namespace) || stub!(tcl_FindCommand(interp, my, null_mut(), 0)).is_null() {
                set_resolver(namespace, Some(resolve));
            } else {
                stub!(tcl_TraceCommand(
                    interp,
                    my,
                    TCL_TRACE_DELETE,
                    Some(destroyed),
                    namespace.cast()
                ));
            }
            Some(guard)
        }
    }
}

impl Drop for BodyGuard {
    fn drop(&mut self) {
        let Self { interp, namespace, frame, .. } = *self;
        GUARDED.with_borrow_mut(|guarded| {
            let own = guarded.iter().rposition(|&entry| entry == (namespace, frame));
            own.map(|own| guarded.remove(own));
            guarded.shrink_to_fit();
        });
        let my = self.my.as_ptr();
        // SAFETY: the frame, which keeps its namespace alive, outlives the guard.
        unsafe {
            if !stub!(tcl_FindCommand(interp, my, null_mut(), 0)).is_null() {
                stub!(tcl_UntraceCommand(
                    interp,
                    my,
                    TCL_TRACE_DELETE,
                    Some(destroyed),
                    namespace.cast()
                ));
            }
            if !is_guarded(|other, _| other == namespace) {
                set_resolver(namespace, tcloo());
            }
        }
    }
}

fn is_guarded(is_meant: impl Fn(*mut Tcl_Namespace, *mut CallFrame) -> bool) -> bool {
    let any = |guarded: &RefCell<Vec<_>>| guarded.borrow().iter().any(|&(a, b)| is_meant(a, b));
    GUARDED.try_with(any).unwrap_or(false)
}

unsafe fn tcloo() -> Tcl_ResolveVarProc {
    // SAFETY: a guard exists only if TclOO's resolver has been found, and this is its address.
    unsafe { mem::transmute::<usize, Tcl_ResolveVarProc>(TCLOO.load(Relaxed)) }
}

unsafe fn set_resolver(namespace: *mut Tcl_Namespace, resolver: Tcl_ResolveVarProc) {
    // SAFETY: the caller vouches for the namespace, and our resolver is code that stays mapped.
    unsafe {
        let Tcl_ResolverInfo { cmdResProc, varResProc, compiledVarResProc } = resolvers(namespace);
        if varResProc.map(|old| old as usize) != resolver.map(|new| new as usize) {
            stub!(internal tcl_SetNamespaceResolvers(namespace, cmdResProc, resolver, compiledVarResProc));
        }
    }
}

unsafe extern "C" fn destroyed(
    namespace: *mut c_void,
    _: *mut Tcl_Interp,
    _: *const c_char,
    _: *const c_char,
    _: c_int,
) {
    // A trace outlasts its guard if `my` has been renamed.
    if is_guarded(|guarded, _| guarded == namespace.cast()) {
        // SAFETY: a guard's frame keeps its namespace alive.
        unsafe { set_resolver(namespace.cast(), Some(resolve)) };
    }
}

/// In a guarded frame whose object is gone, leaves the frame's own variables to Tcl and refuses the rest.
unsafe extern "C" fn resolve(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    namespace: *mut Tcl_Namespace,
    flags: c_int,
    var: *mut Tcl_Var,
) -> c_int {
    // SAFETY: Tcl passes a live interpreter, a C string and a namespace, which are handed on as they came.
    unsafe {
        let frame = current_frame(interp);
        if !(is_gone(namespace) && is_guarded(|_, guarded| guarded == frame)) {
            return tcloo()
                .map_or(sys::TCL_CONTINUE, |tcloo| tcloo(interp, name, namespace, flags, var));
        }
        let name = Obj::text(CStr::from_ptr(name).to_bytes());
        if RawVar::find(interp, name.raw(), TCL_AVOID_RESOLVERS, false).is_some() {
            return sys::TCL_CONTINUE;
        }
        let wants_message = flags & sys::TCL_LEAVE_ERR_MSG != 0;
        match boundary(if wants_message { interp } else { null_mut() }, || check_qualified(&name)) {
            sys::TCL_OK => sys::TCL_CONTINUE,
            code => code,
        }
    }
}
