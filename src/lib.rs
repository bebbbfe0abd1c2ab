//! A Tcl extension for nested lists and nested name/value lists.
//!
//! This file holds the entry points that Tcl's `load` and `unload` look for.
//! `docs/internals.md` describes the layers beneath.

mod capi;
mod commands;
mod list;
mod pair;
mod sys;
mod tcl;

use std::ffi::c_int;

use sys::{TCL_ERROR, Tcl_Interp};
use tcl::{Error, Interp, boundary, host, package};

/// Creates the commands in `interp` and provides the package.
///
/// # Safety
/// `interp` is a live interpreter of the calling thread.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_Init(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the caller vouches for `interp`, and nothing else of Tcl's is used until it is attached.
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
    if interp.is_null() || !host::is_ready() {
        return TCL_ERROR;
    }
    // SAFETY: the caller vouches for `interp`, and the host is attached.
    unsafe {
        boundary(interp, || {
            // A trace may unload in the middle of a command. Elsewhere the code stays mapped.
            if cfg!(windows) && flags == sys::TCL_UNLOAD_DETACH_FROM_PROCESS {
                return Err(Error::ours(
                    "LISTX HOST",
                    "listx cannot be removed from a Windows process",
                ));
            }
            package::withdraw(&mut Interp::new(interp));
            Ok(())
        })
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
