//! What is learnt about the running Tcl, once, when the library is first loaded.

use std::ffi::CStr;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};

use super::{Error, Obj, Result, frame, slot, store};
use crate::sys::{self, TCL_OK, Tcl_Interp, Tcl_ObjType, stub};

/// One of the host's object types. Until it is set, it matches no object.
pub(super) struct Type(AtomicPtr<Tcl_ObjType>);

impl Type {
    const fn unknown() -> Self {
        Self(AtomicPtr::new(ptr::dangling_mut()))
    }

    /// Types are taken from sample objects because Tcl 9 does not register all by name.
    fn learn(&self, sample: &Obj) {
        // SAFETY: the sample is alive.
        let kind: *const Tcl_ObjType = unsafe { (*sample.raw()).typePtr };
        if !kind.is_null() {
            self.0.store(kind.cast_mut(), Relaxed);
        }
    }

    #[inline]
    pub(super) fn get(&self) -> *const Tcl_ObjType {
        // SAFETY: types are written only while `USABLE` is being set, and a thread reads them
        // only after it has seen that set. A plain read lets the compiler hoist it out of loops.
        unsafe { *self.0.as_ptr() }
    }
}

pub(super) static LIST: Type = Type::unknown();
/// The list type, if its private layout may be used. Every direct path tests for this,
/// so leaving it unknown switches them all off.
pub(super) static DIRECT_LIST: Type = Type::unknown();
/// The type of a local variable's name, if the private layout of call frames may be used.
pub(super) static LOCAL_NAME: Type = Type::unknown();
pub(super) static DICT: Type = Type::unknown();
pub(super) static INT: Type = Type::unknown();
pub(super) static BIGNUM: Type = Type::unknown();
pub(super) static DOUBLE: Type = Type::unknown();
pub(super) static BYTE_ARRAY: Type = Type::unknown();
pub(super) static UNICODE: Type = Type::unknown();

/// Whether the host passed its checks. Unset until they have run.
static USABLE: OnceLock<bool> = OnceLock::new();

/// Fills the stubs tables. False, with a message in `interp`, for a Tcl of another version.
///
/// # Safety
/// `interp` is a live interpreter of this thread.
pub unsafe fn attach(interp: *mut Tcl_Interp) -> bool {
    // The tables are written once: other threads may be reading them.
    static ATTACHED: Mutex<bool> = Mutex::new(false);
    let mut attached = ATTACHED.lock().unwrap_or_else(PoisonError::into_inner);
    // SAFETY: the caller vouches for `interp`.
    *attached = *attached || unsafe { sys::listx_init_stubs(interp) } == TCL_OK;
    *attached
}

/// Learns the host's types and checks the private layouts that this library uses.
pub(super) fn examine() -> Result<()> {
    let usable: bool = *USABLE.get_or_init(|| {
        let list: Obj = learn_types();
        let forced_plain: bool =
            std::env::var_os("LISTX_PLAIN").is_some_and(|value| !value.is_empty() && value != "0");
        // SAFETY: the interpreter is new, and is used for the samples alone.
        unsafe {
            let scratch: *mut Tcl_Interp = stub!(tcl_CreateInterp());
            let usable: bool = slot::layout_matches(scratch);
            if usable
                && !forced_plain
                && store::layout_matches()
                && let Some(name) = frame::sample_name(scratch)
            {
                DIRECT_LIST.learn(&list);
                LOCAL_NAME.learn(&name);
            }
            stub!(tcl_DeleteInterp(scratch));
            usable
        }
    });
    // Tcl exports nothing that reads a variable without firing its traces.
    let refusal: &str = "this Tcl lays out its variables in a way that listx does not know";
    if usable { Ok(()) } else { Err(Error::ours("LISTX HOST", refusal)) }
}

/// Whether the library has been initialised in some interpreter.
#[inline]
pub fn is_ready() -> bool {
    USABLE.get() == Some(&true)
}

/// How lists and locals are reached: through their layouts, or through exported functions alone.
pub(super) fn path() -> &'static CStr {
    if DIRECT_LIST.get() == LIST.get() { c"direct" } else { c"plain" }
}

/// Returns the sample list.
fn learn_types() -> Obj {
    let one: Obj = Obj::int(1);
    INT.learn(&one);
    if let Ok(big) = Obj::text("1".repeat(40)).sum(&one) {
        BIGNUM.learn(&big);
    }
    // SAFETY: each call makes a new object from an array of the stated length.
    unsafe {
        DICT.learn(&Obj::retain(stub!(tcl_NewDictObj())));
        DOUBLE.learn(&Obj::retain(stub!(tcl_NewDoubleObj(0.5))));
        BYTE_ARRAY.learn(&Obj::retain(stub!(tcl_NewByteArrayObj([1].as_ptr(), 1))));
        UNICODE.learn(&Obj::retain(stub!(tcl_NewUnicodeObj([1].as_ptr(), 1))));
        let list: Obj = Obj::retain(stub!(tcl_NewListObj(1, &one.raw())));
        LIST.learn(&list);
        list
    }
}
