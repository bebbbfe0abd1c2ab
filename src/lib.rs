//! A Tcl extension for nested lists and nested name/value lists.
//!
//! This file holds the entry points that Tcl's `load` and `unload` look for.
//! `docs/internals.md` describes the layers beneath.

mod capi;
mod commands;
#[cfg(misuse)]
#[path = "../tests/misuse/mod.rs"]
mod misuse;
mod path;
mod sys;
mod tcl;
mod text;

use std::ffi::c_int;

use sys::{TCL_ERROR, Tcl_Interp};
use tcl::{Interp, boundary, host, package};

/// Creates the commands in `interp` and provides the package.
///
/// # Safety
/// `interp` is a live interpreter of the calling thread.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_Init(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the caller vouches for `interp`, and nothing else of Tcl's is used until it is
    // attached.
    unsafe {
        if interp.is_null() || !host::attach(interp) {
            return TCL_ERROR;
        }
        boundary(interp, || package::provide(&mut Interp::new(interp), commands::ALL, &capi::TABLE))
    }
}

/// As [`Listx_Init`]: the commands reach nothing but values and variables.
///
/// # Safety
/// As for [`Listx_Init`].
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_SafeInit(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the conditions are the same.
    unsafe { Listx_Init(interp) }
}

/// Deletes the commands from `interp`.
///
/// # Safety
/// As for [`Listx_Init`].
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_Unload(interp: *mut Tcl_Interp, flags: c_int) -> c_int {
    let keeps_library = flags == sys::TCL_UNLOAD_DETACH_FROM_INTERPRETER;
    // SAFETY: the caller vouches for `interp`, and nothing of Tcl's is used unless it is attached.
    unsafe {
        if interp.is_null() || !host::is_ready(interp) {
            return TCL_ERROR;
        }
        boundary(interp, || package::withdraw(&mut Interp::new(interp), keeps_library))
    }
}

/// As [`Listx_Unload`].
///
/// # Safety
/// As for [`Listx_Init`].
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_SafeUnload(interp: *mut Tcl_Interp, flags: c_int) -> c_int {
    // SAFETY: the conditions are the same.
    unsafe { Listx_Unload(interp, flags) }
}
