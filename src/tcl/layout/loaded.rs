//! The private layout of Tcl 8.6's list of the libraries in an interpreter.
//!
//! Tcl 8.6 strikes a library off that list only when it also leaves the process. After
//! `unload -keeplibrary`, or while another interpreter has it, `load` would then do nothing.
//!
//! For the same reason another library's link may lead to a record that has been freed. So no
//! record is read, and our link is known by its place: `load` puts it in front of the links that
//! were there when `Listx_Init` returned, and every later link goes in front of ours.

use std::ffi::{CStr, c_void};
use std::iter;
use std::ptr::null_mut;

use crate::sys::{Tcl_Interp, Tcl_InterpDeleteProc, stub};
use crate::tcl::later::after_command;

const KEY: &CStr = c"tclLoad";

/// One library in the list.
#[repr(C)]
pub struct Link {
    record: *const c_void,
    next: *mut Link,
}

/// Where our link is in the list of one interpreter.
#[derive(Default)]
pub enum LinkPosition {
    /// The package is not loaded.
    #[default]
    Absent,
    /// It is the last link that is not one of these. They are compared, and never followed.
    Before(Vec<*mut Link>),
    /// `Listx_Init` was called twice, and either call may have come from C code and not `load`.
    Unknown,
}

impl LinkPosition {
    /// Notes the place that `load` is about to use, as the last thing that `Listx_Init` does.
    ///
    /// # Safety
    /// `interp` is a live interpreter of this thread.
    pub unsafe fn note(&mut self, interp: *mut Tcl_Interp) {
        *self = match self {
            // SAFETY: the caller vouches for the interpreter.
            Self::Absent => Self::Before(unsafe { links(interp) }),
            _ => Self::Unknown,
        };
    }

    /// Clears the position. If Tcl `keeps_library`, the link is struck off once the running `unload`
    /// is over. Until then Tcl may yet do so itself, and would crash if the link were gone.
    ///
    /// # Safety
    /// `interp` is the interpreter that was given to [`LinkPosition::note`], and is alive.
    pub unsafe fn vacate(&mut self, interp: *mut Tcl_Interp, keeps_library: bool) {
        let Self::Before(older) = self else { return };
        // SAFETY: the interpreter is alive, and is preserved until the link has been struck off.
        unsafe {
            let ours = links(interp).into_iter().rfind(|link| !older.contains(link));
            if let Some(link) = ours.filter(|_| keeps_library) {
                after_command(interp, move || strike_off(interp, link));
            }
        }
        *self = Self::Absent;
    }
}

/// The links of an interpreter, the newest first.
unsafe fn links(interp: *mut Tcl_Interp) -> Vec<*mut Link> {
    // SAFETY: the caller vouches for the interpreter, and every 8.6 has kept this list so.
    unsafe {
        let first = stub!(tcl_GetAssocData(interp, KEY.as_ptr(), null_mut()));
        iter::successors(Some(first.cast::<Link>()), |link| link.as_ref().map(|link| link.next))
            .take_while(|link| !link.is_null())
            .collect()
    }
}

/// Removes a link from the list of an interpreter.
unsafe fn strike_off(interp: *mut Tcl_Interp, link: *mut Link) {
    // SAFETY: the caller vouches for the interpreter. Tcl may have freed the link, so it is
    // followed only if it is still in the list.
    unsafe {
        let mut free: Tcl_InterpDeleteProc = None;
        let mut first = stub!(tcl_GetAssocData(interp, KEY.as_ptr(), &mut free)).cast::<Link>();
        let mut place = &raw mut first;
        while !(*place).is_null() && *place != link {
            place = &raw mut (**place).next;
        }
        if !(*place).is_null() {
            stub!(tcl_Free(place.replace((*link).next).cast()));
            stub!(tcl_SetAssocData(interp, KEY.as_ptr(), free, first.cast()));
        }
    }
}
