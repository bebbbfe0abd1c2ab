//! `Listx_Path*`.

use std::ffi::c_int;
use std::ptr;

use super::call::{Call, Out};
use crate::path::{self, Caller, Change, MISSING, Parsed};
use crate::sys::{Size, Tcl_Interp, Tcl_Obj};
use crate::tcl::Budget;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_PathGet(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    result: *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        let (result, budget) = (Out::new(result), &Budget::unlimited());
        Call { interp, root, count, path }.read(|root, words| {
            result.required()?;
            match path::get(
                &root,
                &Parsed::new(words, Caller::Get, &mut None, budget)?,
                None,
                budget,
            ) {
                Err(error) if error.has_code(MISSING) => result.put(ptr::null_mut()),
                value => result.put(value?.into_raw()),
            }
            Ok(())
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_PathSet(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    value: *mut Tcl_Obj,
    places: *mut Size,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        let places = Out::new(places);
        Call { interp, root, count, path }.edit([value], |root, words, values| {
            let buffer = &mut None;
            let path = Parsed::new(words, Caller::Other, buffer, root.budget)?;
            let changed = path::change_all(root, &path, Change::Set(&values[0]))?;
            places.put(changed.count as Size);
            Ok(())
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_PathUnset(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    removed: *mut Size,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        let removed = Out::new(removed);
        Call { interp, root, count, path }.edit([], |root, words, _| {
            let buffer = &mut None;
            let path = Parsed::new(words, Caller::Other, buffer, root.budget)?;
            path::remove_all(root, &path).map(|count| removed.put(count as Size))
        })
    }
}
