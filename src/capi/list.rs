//! `Listx_List*`.

use std::ffi::c_int;
use std::ptr;

use smallvec::SmallVec;

use super::call::{Call, Out};
use crate::path::{self, Change, Indices, Step, Stop};
use crate::sys::{Size, Tcl_Interp, Tcl_Obj};
use crate::tcl::{Budget, Index, Reps, Result};

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_ListIndex(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    value: *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        let value = Out::new(value);
        Call { interp, root, count, path }.read(|root, indices| {
            // Parsing an index converts it. Were it a level too, that would free what is lent.
            let steps = indices.iter().map(|index| Index::of(index).map(Step::Index));
            let steps = steps.collect::<Result<SmallVec<[_; 8]>>>()?;
            match path::find(root, &steps[..], &Budget::unlimited(), Reps::Lend) {
                Err(Stop { error: Some(error), .. }) => return Err(error),
                found => value.lend(found.ok()),
            }
            Ok(())
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_ListSet(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    value: *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        Call { interp, root, count, path }.edit([value], |mut root, indices, values| {
            let changed = path::change(root.editor(), Indices(indices), Change::Set(&values[0]));
            changed.map(drop).map_err(|stop| Indices(indices).error(stop))
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_ListTake(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    value: *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        let value = Out::new(value);
        Call { interp, root, count, path }.edit([], |mut root, indices, _| {
            let taken = Indices(indices).take(root.editor())?;
            if value.is_wanted() {
                value.put(taken.map_or(ptr::null_mut(), |taken| taken.value.into_raw()));
            }
            Ok(())
        })
    }
}
