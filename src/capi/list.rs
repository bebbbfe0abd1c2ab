//! `Listx_List*`.

use std::ffi::c_int;
use std::ptr;

use smallvec::SmallVec;

use super::call::{Call, Out};
use crate::path::{self, Change, Indices, Plan, Stop};
use crate::sys::{Size, Tcl_Interp, Tcl_Obj};
use crate::tcl::{Index, Obj, Reps, Result, Selector};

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
            let parsed = indices.iter().map(Index::of).collect::<Result<SmallVec<[_; 8]>>>()?;
            match path::walk(root, &parsed, |&index| Ok(Selector::Index(index)), Reps::Lend) {
                Ok(found) => value.lend(Some(found.into_obj()?)),
                Err(Stop { error: None, .. }) => value.lend(None),
                Err(Stop { error: Some(error), .. }) => return Err(error),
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
        Call { interp, root, count, path }.edit([value], |root, indices, values| {
            let mut plan = Plan::new(Change::Set(&values[0]));
            Indices(indices).check_change(&mut plan, root.value())?;
            plan.apply(root)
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
        Call { interp, root, count, path }.edit([], |root, indices, _| {
            let mut plan = Plan::new(Change::Take);
            Indices(indices).check_take(&mut plan, root.value())?;
            plan.apply(root)?;
            if value.is_wanted() {
                value.put(plan.value().map_or(ptr::null_mut(), Obj::into_raw));
            }
            Ok(())
        })
    }
}
