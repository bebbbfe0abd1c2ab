//! The private layout of a list's internal rep.

use std::ffi::c_void;
use std::mem;
use std::ptr::{self, null_mut};

use super::types::{DIRECT_LIST, LIST};
#[cfg(not(tcl9))]
use crate::sys::List as Header;
#[cfg(tcl9)]
use crate::sys::{ListSpan, ListStore as Header};
use crate::sys::{Size, Tcl_Obj, stub};

/// An array of elements.
pub type Slots = *mut [*mut Tcl_Obj];

/// What the element store of a list is like just now. Several lists may share one store.
///
/// Its pointers are good only until the object that it came from is converted, edited by Tcl or
/// freed, unless the store is pinned.
#[derive(Clone, Copy)]
pub struct Store {
    /// The list's elements.
    pub slots: Slots,
    /// How many lists and pins share the store.
    pub holders: usize,
    /// How many elements it has room for.
    pub capacity: usize,
    /// Where it keeps its length. Null if the list is only a *span* of it, as may be on Tcl 9.
    pub len: *mut Size,
}

impl Store {
    /// The store of a live object, if that is a list and listx is in direct mode.
    pub unsafe fn of(obj: *mut Tcl_Obj) -> Option<Self> {
        // SAFETY: the object is alive, and its type is checked first.
        unsafe { ((*obj).typePtr == DIRECT_LIST.get()).then(|| Self::of_list(obj)) }
    }

    unsafe fn of_list(list: *mut Tcl_Obj) -> Self {
        // SAFETY: the caller vouches that this is a list, whose rep points to its store and its span.
        unsafe {
            let rep = (*list).internalRep.twoPtrValue;
            let header = rep.ptr1.cast::<Header>();
            let holders = (*header).refCount as usize;
            #[cfg(not(tcl9))]
            let (first, len) = (&raw mut (*header).elements, &raw mut (*header).elemCount);
            #[cfg(not(tcl9))]
            let capacity = (*header).maxElemCount as usize;
            #[cfg(tcl9)]
            let (first, len) = ((&raw mut (*header).slots).cast(), &raw mut (*header).numUsed);
            #[cfg(tcl9)]
            let capacity = (*header).numAllocated as usize;
            let slots = |start, len: Size| {
                ptr::slice_from_raw_parts_mut(<*mut *mut Tcl_Obj>::add(first, start), len as usize)
            };
            #[cfg(tcl9)]
            if let Some(span) = rep.ptr2.cast::<ListSpan>().as_ref() {
                let slots = slots(span.spanStart as usize, span.spanLength);
                return Self { slots, holders, capacity, len: null_mut() };
            }
            Self { slots: slots(0, *len), holders, capacity, len }
        }
    }
}

/// Counts one more holder of a live list's store, as a copy of the list would. Returns that copy's rep.
pub unsafe fn pin(list: *mut Tcl_Obj) -> [*mut c_void; 2] {
    // SAFETY: the caller vouches for the list, whose type copies a rep into any object.
    unsafe {
        let mut rep = (*list).internalRep.twoPtrValue;
        if DIRECT_LIST.is_known() {
            (*rep.ptr1.cast::<Header>()).refCount += 1;
            return [rep.ptr1, null_mut()];
        }
        let mut copy = mem::zeroed();
        (*LIST.get()).dupIntRepProc.expect("lists can be copied")(list, &mut copy);
        rep = copy.internalRep.twoPtrValue;
        [rep.ptr1, rep.ptr2]
    }
}

/// Undoes one [`pin`].
pub unsafe fn unpin([ptr1, ptr2]: [*mut c_void; 2]) {
    // SAFETY: the pin has kept the store valid. A list's type reads only the rep of what it frees.
    unsafe {
        if DIRECT_LIST.is_known() && (*ptr1.cast::<Header>()).refCount > 1 {
            return (*ptr1.cast::<Header>()).refCount -= 1;
        }
        let mut copy = Tcl_Obj { typePtr: LIST.get(), ..mem::zeroed() };
        copy.internalRep.twoPtrValue.ptr1 = ptr1;
        copy.internalRep.twoPtrValue.ptr2 = ptr2;
        (*LIST.get()).freeIntRepProc.expect("lists can be freed")(&mut copy);
    }
}

/// The elements of a live list. Plain mode has Tcl report them.
pub unsafe fn slots(list: *mut Tcl_Obj) -> Slots {
    // SAFETY: the caller vouches for the list.
    unsafe { Store::of(list).map_or_else(|| exported(list), |store| store.slots) }
}

#[cold]
unsafe fn exported(list: *mut Tcl_Obj) -> Slots {
    let mut len = 0;
    let mut first = null_mut();
    // SAFETY: the caller vouches for the list.
    unsafe { stub!(tcl_ListObjGetElements(null_mut(), list, &mut len, &mut first)) };
    ptr::slice_from_raw_parts_mut(if len == 0 { ptr::dangling_mut() } else { first }, len as usize)
}

/// Whether the layout above describes this host's lists, judged on a sample against what
/// the exported functions report.
///
/// # Safety
/// `list` is unshared and is for nothing else, and `element` is another object that is referenced.
pub unsafe fn matches(list: *mut Tcl_Obj, element: *mut Tcl_Obj) -> bool {
    // Long enough for Tcl 9 to make a span when the first element goes.
    const LEN: usize = 300;
    const CAPACITY: usize = 333;

    // SAFETY: the sample is an unshared list when it is edited. The store's header is read only
    // once the address of the elements has shown where that lies.
    unsafe {
        stub!(tcl_SetListObj(list, CAPACITY as Size, ptr::null()));
        for _ in 0..LEN {
            stub!(tcl_ListObjAppendElement(null_mut(), list, element));
        }
        let rep = (*list).internalRep.twoPtrValue;
        let header_size = exported(list).addr().wrapping_sub(rep.ptr1.addr());
        if header_size > size_of::<Header>() || cfg!(tcl9) && !rep.ptr2.is_null() {
            return false;
        }
        let Store { slots, holders, capacity, .. } = Store::of_list(list);
        if !ptr::eq(slots, exported(list)) || capacity != CAPACITY || holders != 1 {
            return false;
        }
        let twin = stub!(tcl_DuplicateObj(list));
        let is_shared = Store::of_list(list).holders == 2;
        stub!(tclFreeObj(twin));

        stub!(tcl_ListObjReplace(null_mut(), list, 0, 2, 0, ptr::null()));
        let Store { slots, len, .. } = Store::of_list(list);
        is_shared && len.is_null() == cfg!(tcl9) && ptr::eq(slots, exported(list))
    }
}
