//! `Listx_List*`.

use std::ffi::c_int;
use std::ptr;

use smallvec::SmallVec;

use super::call::{Call, Out};
use crate::list::{self, Slot, Taken};
use crate::sys::{Size, Tcl_Interp, Tcl_Obj};
use crate::tcl::{AsIndex, Index, Obj, Reading, Result};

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
        let value: Out<*mut Tcl_Obj> = Out::new(value);
        Call { interp, root, count, path }.read(|root, indices| {
            // Parsing an index converts it. Were it a level too, that would free what is lent.
            let indices: SmallVec<[Index; 8]> =
                indices.iter().map(Obj::index).collect::<Result<_>>()?;
            value.lend(list::element(root, &indices, Reading::Lending)?);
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
            let mut slot: Slot = Slot::default();
            slot.find(root, indices)?;
            slot.store(root, &values[0])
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
        let value: Out<*mut Tcl_Obj> = Out::new(value);
        Call { interp, root, count, path }.edit([], |root, indices, _| {
            let mut taken: Taken = Taken::default();
            let element: Option<Obj> = match taken.find(root, indices)? {
                // A number is its own element, and this one is about to change.
                Some(element) if element.raw() == root.raw() => Some(element.duplicate()?),
                element => element,
            };
            if element.is_some() {
                taken.remove(root)?;
            }
            if value.is_wanted() {
                value.put(element.map_or(ptr::null_mut(), Obj::into_raw));
            }
            Ok(())
        })
    }
}
