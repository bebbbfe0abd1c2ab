//! The stubs table, through which other extensions call without linking.

use std::ffi::{c_char, c_int};
use std::ptr;

use super::{list, pair, paths};
use crate::sys::{Tcl_Interp, stub};
use crate::tcl::{host, package};

/// `ListxStubs` in the header, which gives the entries their types.
#[repr(C)]
pub struct Table<const N: usize> {
    size: usize,
    functions: [*const (); N],
}

// SAFETY: the pointers lead to code, and are never written.
unsafe impl<const N: usize> Sync for Table<N> {}

impl<const N: usize> Table<N> {
    const fn new(functions: [*const (); N]) -> Self {
        Self { size: size_of::<Self>(), functions }
    }
}

/// Compiled extensions depend on this order: add only at the end.
pub static TABLE: Table<15> = Table::new([
    pair::Listx_PairGet as *const (),
    pair::Listx_PairExists as *const (),
    pair::Listx_PairSet as *const (),
    pair::Listx_PairAppend as *const (),
    pair::Listx_PairUnset as *const (),
    pair::Listx_PairForeach as *const (),
    list::Listx_ListIndex as *const (),
    list::Listx_ListSet as *const (),
    list::Listx_ListTake as *const (),
    pair::Listx_PairGetAll as *const (),
    pair::Listx_PairAdd as *const (),
    pair::Listx_PairLappend as *const (),
    paths::Listx_PathGet as *const (),
    paths::Listx_PathSet as *const (),
    paths::Listx_PathUnset as *const (),
]);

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
