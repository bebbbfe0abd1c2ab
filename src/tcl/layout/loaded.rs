//! The private layout of Tcl 8.6's list of the libraries in an interpreter.
//!
//! Tcl 8.6 strikes a library off that list only when it also leaves the process. After
//! `unload -keeplibrary`, or while another interpreter has it, `load` would then do nothing.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::null_mut;

use crate::sys::{Tcl_AsyncHandler, Tcl_Interp, Tcl_InterpDeleteProc, stub};

const KEY: &CStr = c"tclLoad";

#[repr(C)]
struct Library {
    file: *const c_char,
    prefix: *const c_char,
    handle: *const c_void,
    init: *const (),
}

#[repr(C)]
struct Link {
    library: *const Library,
    next: *mut Link,
}

struct Unloaded {
    interp: *mut Tcl_Interp,
    library: *const Library,
    handler: Tcl_AsyncHandler,
}

/// Has the library whose entry point is `init` struck off, once the running `unload` is over.
/// Until then Tcl may yet do so itself, and would crash if the link were gone.
///
/// # Safety
/// `interp` is a live interpreter of this thread.
pub unsafe fn strike_off(interp: *mut Tcl_Interp, init: *const ()) {
    // SAFETY: every 8.6 has kept this list so. The handler owns its data, and the interpreter
    // is preserved until it has run. One flaw is Tcl's, whose `info loaded` shares it: the link
    // of another library that was unloaded in this way may lead to a record that has gone back to
    // Tcl's allocator. A word of that is read, and is only compared.
    unsafe {
        let mut link = stub!(tcl_GetAssocData(interp, KEY.as_ptr(), null_mut())).cast::<Link>();
        while !link.is_null() && (*(*link).library).init != init {
            link = (*link).next;
        }
        let Some(&Link { library, .. }) = link.as_ref() else { return };
        let data = Box::into_raw(Box::new(Unloaded { interp, library, handler: null_mut() }));
        stub!(tcl_Preserve(interp.cast()));
        (*data).handler = stub!(tcl_AsyncCreate(Some(after_unload), data.cast()));
        stub!(tcl_AsyncMark((*data).handler));
    }
}

unsafe extern "C" fn after_unload(data: *mut c_void, _: *mut Tcl_Interp, code: c_int) -> c_int {
    // SAFETY: Tcl calls this once, with the box from above. The library may have been freed
    // since, so its address is only compared.
    unsafe {
        let Unloaded { interp, library, handler } = *Box::from_raw(data.cast());
        stub!(tcl_AsyncDelete(handler));
        let mut free: Tcl_InterpDeleteProc = None;
        let mut first = stub!(tcl_GetAssocData(interp, KEY.as_ptr(), &mut free)).cast::<Link>();
        let mut place = &raw mut first;
        while !(*place).is_null() && (**place).library != library {
            place = &raw mut (**place).next;
        }
        if !(*place).is_null() {
            stub!(tcl_Free(place.replace((**place).next).cast()));
            stub!(tcl_SetAssocData(interp, KEY.as_ptr(), free, first.cast()));
        }
        stub!(tcl_Release(interp.cast()));
    }
    code
}
