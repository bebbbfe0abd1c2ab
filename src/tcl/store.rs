//! The private layout of a list's internal rep. No other file knows it.

use std::ptr;

use super::host::DIRECT_LIST;
use super::{Obj, elements};
use crate::sys::{self, Size, Tcl_Obj, stub};

#[cfg(not(tcl9))]
use sys::List as Header;
#[cfg(tcl9)]
use sys::ListStore as Header;

/// The element store of a list, which several objects may share.
///
/// It is a bare pointer. Its methods are safe to call only until the object that it
/// came from is converted, edited by Tcl or freed, unless the store is pinned.
#[derive(Clone, Copy)]
pub(super) struct Store {
    header: *mut Header,
    /// The part of the store that is this list, or null for all of it.
    #[cfg(tcl9)]
    span: *const sys::ListSpan,
}

impl Store {
    /// The store of `obj`, if that is a list and the direct path is in use.
    #[inline]
    pub fn of(obj: &Obj) -> Option<Self> {
        // SAFETY: the type was checked first.
        obj.is(&DIRECT_LIST).then(|| unsafe { Self::of_list(obj) })
    }

    #[inline]
    unsafe fn of_list(list: &Obj) -> Self {
        // SAFETY: the caller vouches that this is a list, whose rep is two pointers.
        let rep = unsafe { (*list.raw()).internalRep.twoPtrValue };
        Self {
            header: rep.ptr1.cast(),
            #[cfg(tcl9)]
            span: rep.ptr2.cast(),
        }
    }

    /// The store in a rep that [`Store::pin`] returned.
    #[inline]
    pub fn pinned_by(rep: *mut libc::c_void) -> Self {
        Self {
            header: rep.cast(),
            #[cfg(tcl9)]
            span: ptr::null(),
        }
    }

    /// Counts one more holder, as duplicating the list would. Returns the rep's first pointer.
    #[inline]
    pub unsafe fn pin(self) -> *mut libc::c_void {
        // SAFETY: the store is valid (see the type).
        unsafe { (*self.header).refCount += 1 };
        self.header.cast()
    }

    /// Undoes [`Store::pin`] on a store that has another holder.
    #[inline]
    pub unsafe fn unpin(self) {
        // SAFETY: the store is valid (see the type).
        unsafe { (*self.header).refCount -= 1 };
    }

    #[inline]
    pub unsafe fn is_shared(self) -> bool {
        // SAFETY: the store is valid (see the type).
        unsafe { (*self.header).refCount > 1 }
    }

    /// The list's elements, for as long as the store is valid.
    #[inline]
    pub unsafe fn elements<'a>(self) -> &'a [Obj] {
        // SAFETY: the store is valid, and holds a reference to each element.
        unsafe { &*self.slots() }
    }

    /// Appends `value` to an unshared store, or gives it back if that takes Tcl's help.
    #[inline]
    pub unsafe fn push(self, value: Obj) -> Result<(), Obj> {
        // SAFETY: the store is valid, and without a span its free slots follow the last element.
        unsafe {
            let slots: *mut [Obj] = self.slots();
            if self.is_span() || slots.len() >= self.capacity() {
                return Err(value);
            }
            slots.cast::<Obj>().add(slots.len()).write(value);
            *self.used() += 1;
        }
        Ok(())
    }

    /// Removes the last element of an unshared store, unless that takes Tcl's help.
    #[inline]
    pub unsafe fn pop(self) -> Option<Obj> {
        // SAFETY: the store is valid, and forgets the reference that is read out of it.
        unsafe {
            let last: &Obj = self.elements().last().filter(|_| !self.is_span())?;
            *self.used() -= 1;
            Some(ptr::read(last))
        }
    }
}

#[cfg(not(tcl9))]
impl Store {
    #[inline]
    fn is_span(self) -> bool {
        false
    }

    #[inline]
    pub unsafe fn slots(self) -> *mut [Obj] {
        // SAFETY: the store is valid, and its array starts at this field.
        unsafe {
            let first: *mut Obj = (&raw mut (*self.header).elements).cast();
            ptr::slice_from_raw_parts_mut(first, *self.used() as usize)
        }
    }

    #[inline]
    unsafe fn used(self) -> *mut Size {
        // SAFETY: the store is valid (see the type).
        unsafe { &raw mut (*self.header).elemCount }
    }

    #[inline]
    pub unsafe fn capacity(self) -> usize {
        // SAFETY: the store is valid (see the type).
        unsafe { (*self.header).maxElemCount as usize }
    }
}

#[cfg(tcl9)]
impl Store {
    #[inline]
    fn is_span(self) -> bool {
        !self.span.is_null()
    }

    #[inline]
    pub unsafe fn slots(self) -> *mut [Obj] {
        // SAFETY: the store and its span are valid. A list with no span starts at slot 0.
        unsafe {
            let first: *mut Obj = (&raw mut (*self.header).slots).cast();
            let (start, len): (Size, Size) = match self.span.as_ref() {
                Some(span) => (span.spanStart, span.spanLength),
                None => (0, *self.used()),
            };
            ptr::slice_from_raw_parts_mut(first.wrapping_add(start as usize), len as usize)
        }
    }

    #[inline]
    unsafe fn used(self) -> *mut Size {
        // SAFETY: the store is valid (see the type).
        unsafe { &raw mut (*self.header).numUsed }
    }

    #[inline]
    pub unsafe fn capacity(self) -> usize {
        // SAFETY: the store is valid (see the type).
        unsafe { (*self.header).numAllocated as usize }
    }
}

/// Whether the layout above describes this host's lists, judged on a sample against what
/// the exported functions report.
pub(super) fn layout_matches() -> bool {
    // Long enough for Tcl 9 to make a span when the first element goes.
    const LEN: usize = 300;
    const CAPACITY: usize = 333;
    let element: Obj = Obj::empty();
    let none: *mut sys::Tcl_Interp = ptr::null_mut();

    // SAFETY: the sample is an unshared list when it is edited. The store is only read, and
    // its header only once the address of the elements has shown where that lies.
    unsafe {
        let list: Obj = Obj::retain(stub!(tcl_NewListObj(CAPACITY as Size, ptr::null())));
        for _ in 0..LEN {
            stub!(tcl_ListObjAppendElement(none, list.raw(), element.raw()));
        }
        let store = || Store::of_list(&list);
        let agrees = || ptr::eq(store().slots(), elements::exported(&list));
        let first: *const *mut Tcl_Obj = elements::exported(&list).cast();
        let header_size: usize = first.addr().wrapping_sub(store().header.addr());
        if header_size > size_of::<Header>() || store().is_span() {
            return false;
        }
        let alone: bool = agrees() && store().capacity() == CAPACITY && !store().is_shared();

        let twin: Obj = Obj::retain(stub!(tcl_DuplicateObj(list.raw())));
        let shared: bool = (*store().header).refCount == 2;
        drop(twin);

        stub!(tcl_ListObjReplace(none, list.raw(), 0, 2, 0, ptr::null()));
        alone && shared && store().is_span() == cfg!(tcl9) && agrees()
    }
}
