//! The private layout of a list's internal rep.

use std::ffi::c_void;
use std::ptr::{self, null_mut};

use super::types::DIRECT_LIST;
use crate::sys::{self, Size, Tcl_Obj, stub};

#[cfg(not(tcl9))]
use sys::List as Header;
#[cfg(tcl9)]
use sys::ListStore as Header;

/// An array of elements.
pub type Slots = *mut [*mut Tcl_Obj];

/// The element store of a list, which several objects may share.
///
/// It is a bare pointer. Its methods are safe to call only until the object that it
/// came from is converted, edited by Tcl or freed, unless the store is pinned.
#[derive(Clone, Copy)]
pub struct Store {
    header: *mut Header,
    /// The part of the store that is this list, or null for all of it.
    #[cfg(tcl9)]
    span: *const sys::ListSpan,
}

impl Store {
    /// The store of a live object, if that is a list and listx is in direct mode.
    pub unsafe fn of(obj: *mut Tcl_Obj) -> Option<Self> {
        // SAFETY: the object is alive, and its type is checked first.
        unsafe { ((*obj).typePtr == DIRECT_LIST.get()).then(|| Self::of_list(obj)) }
    }

    unsafe fn of_list(list: *mut Tcl_Obj) -> Self {
        // SAFETY: the caller vouches that this is a list, whose rep is two pointers.
        let rep = unsafe { (*list).internalRep.twoPtrValue };
        Self {
            header: rep.ptr1.cast(),
            #[cfg(tcl9)]
            span: rep.ptr2.cast(),
        }
    }

    /// The whole store that [`Store::rep`] came from.
    pub fn from_rep(rep: *mut c_void) -> Self {
        Self {
            header: rep.cast(),
            #[cfg(tcl9)]
            span: ptr::null(),
        }
    }

    /// The first pointer of the rep, which identifies the store.
    pub fn rep(self) -> *mut c_void {
        self.header.cast()
    }

    /// How many lists and pins share the store. Counting one more pins it.
    pub unsafe fn ref_count(self) -> usize {
        // SAFETY: the store is valid (see the type).
        unsafe { (*self.header).refCount as usize }
    }

    /// Counts one more reference, as duplicating the list would.
    pub unsafe fn pin(self) {
        // SAFETY: the store is valid (see the type).
        unsafe { (*self.header).refCount += 1 };
    }

    /// Undoes [`Store::pin`].
    pub unsafe fn unpin(self) {
        // SAFETY: the pin kept the store valid, and is a reference of the kind that a rep has.
        unsafe {
            if self.ref_count() > 1 {
                (*self.header).refCount -= 1;
            } else {
                DIRECT_LIST.release([self.rep(), null_mut()]);
            }
        }
    }

    /// The unused slots that follow the last element, as far as they can be had without Tcl.
    pub unsafe fn room(self) -> Slots {
        // SAFETY: the store is valid, and without a span its free slots follow the last element.
        unsafe {
            let slots = self.slots();
            let len = if self.is_span() { 0 } else { self.capacity() - slots.len() };
            ptr::slice_from_raw_parts_mut(slots.cast::<*mut Tcl_Obj>().add(slots.len()), len)
        }
    }

    /// Sets the length of an unshared store that is no span. No reference is counted.
    pub unsafe fn set_len(self, len: usize) {
        // SAFETY: the store is valid (see the type).
        unsafe { *self.used() = len as Size };
    }
}

#[cfg(not(tcl9))]
impl Store {
    pub fn is_span(self) -> bool {
        false
    }

    pub unsafe fn slots(self) -> Slots {
        // SAFETY: the store is valid, and its array starts at this field.
        unsafe {
            ptr::slice_from_raw_parts_mut(&raw mut (*self.header).elements, *self.used() as usize)
        }
    }

    unsafe fn used(self) -> *mut Size {
        // SAFETY: the store is valid (see the type).
        unsafe { &raw mut (*self.header).elemCount }
    }

    pub unsafe fn capacity(self) -> usize {
        // SAFETY: the store is valid (see the type).
        unsafe { (*self.header).maxElemCount as usize }
    }
}

#[cfg(tcl9)]
impl Store {
    pub fn is_span(self) -> bool {
        !self.span.is_null()
    }

    pub unsafe fn slots(self) -> Slots {
        // SAFETY: the store and its span are valid. A list with no span starts at slot 0.
        unsafe {
            let first = (&raw mut (*self.header).slots).cast::<*mut Tcl_Obj>();
            match self.span.as_ref() {
                None => ptr::slice_from_raw_parts_mut(first, *self.used() as usize),
                Some(span) => {
                    let first = first.add(span.spanStart as usize);
                    ptr::slice_from_raw_parts_mut(first, span.spanLength as usize)
                }
            }
        }
    }

    unsafe fn used(self) -> *mut Size {
        // SAFETY: the store is valid (see the type).
        unsafe { &raw mut (*self.header).numUsed }
    }

    pub unsafe fn capacity(self) -> usize {
        // SAFETY: the store is valid (see the type).
        unsafe { (*self.header).numAllocated as usize }
    }
}

/// The elements of a live list, as Tcl reports them: what plain mode uses for [`Store::slots`].
pub unsafe fn exported(list: *mut Tcl_Obj) -> Slots {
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
        let store = || Store::of_list(list);
        let agrees = || ptr::eq(store().slots(), exported(list));
        let header_size = exported(list).addr().wrapping_sub(store().header.addr());
        if header_size > size_of::<Header>() || store().is_span() {
            return false;
        }
        if !agrees() || store().capacity() != CAPACITY || store().ref_count() != 1 {
            return false;
        }

        let twin = stub!(tcl_DuplicateObj(list));
        let shared = store().ref_count() == 2;
        stub!(tclFreeObj(twin));

        stub!(tcl_ListObjReplace(null_mut(), list, 0, 2, 0, ptr::null()));
        shared && store().is_span() == cfg!(tcl9) && agrees()
    }
}
