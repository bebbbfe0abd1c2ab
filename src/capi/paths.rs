//! `Listx_Path*`.

use std::ffi::c_int;
use std::ptr;

use super::call::{Call, Out};
use crate::path::{self, Caller, Change, MISSING, Parsed, Plan};
use crate::sys::{Size, Tcl_Interp, Tcl_Obj};
use crate::tcl::{Meter, Obj, Pairs, Result, Root};

/// Makes `change` at each place of a path, and counts those.
fn change(root: Root, words: &[Obj], change: Change) -> Result<Size> {
    let mut plan = Plan::new(change);
    plan.check(root.value(), &mut Parsed::new(words, &Caller::PLACES)?, &Meter::uninterrupted())?;
    plan.apply(root).map(|()| plan.count as Size)
}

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
        let result = Out::new(result);
        Call { interp, root, count, path }.read(|root, words| {
            result.required()?;
            let mut path = Parsed::new(words, &Caller::GET)?;
            match path::get(&root, &mut path, None, &Meter::uninterrupted()) {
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
            change(root, words, Change::Set(&values[0])).map(|count| places.put(count))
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
            change(root, words, Change::Remove(Pairs::Every)).map(|count| removed.put(count))
        })
    }
}
