//! The stubs table, through which other extensions call without linking.

use std::ffi::{c_char, c_int};
use std::ptr;

use super::functions::*;
use crate::sys::{Tcl_Interp, stub};
use crate::tcl::{host, package};

/// `ListxStubs` in the header, which gives the entries their types.
#[repr(C)]
pub struct Table {
    size: usize,
    functions: [*const (); 15],
}

// SAFETY: the pointers lead to code, and are never written.
unsafe impl Sync for Table {}

/// Compiled extensions depend on this order: add only at the end.
const FUNCTIONS: [*const (); 15] = [
    Listx_PairGet as *const (),
    Listx_PairExists as *const (),
    Listx_PairSet as *const (),
    Listx_PairAppend as *const (),
    Listx_PairUnset as *const (),
    Listx_PairForeach as *const (),
    Listx_ListIndex as *const (),
    Listx_ListSet as *const (),
    Listx_ListTake as *const (),
    Listx_PairGetAll as *const (),
    Listx_PairAdd as *const (),
    Listx_PairLappend as *const (),
    Listx_PathGet as *const (),
    Listx_PathSet as *const (),
    Listx_PathUnset as *const (),
];

pub static TABLE: Table = Table { size: size_of::<Table>(), functions: FUNCTIONS };

/// For programs that link the library. Those that use the table get their own from the header.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_InitStubs(
    interp: *mut Tcl_Interp,
    version: *const c_char,
    exact: c_int,
) -> *const c_char {
    // SAFETY: the module's contract, and nothing else of Tcl's is used until it is attached.
    unsafe {
        if interp.is_null() || !host::attach(interp) {
            return ptr::null();
        }
        stub!(tcl_PkgRequireEx(interp, package::NAME.as_ptr(), version, exact, ptr::null_mut()))
    }
}
