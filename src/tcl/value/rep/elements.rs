//! A list's element array: reading one, pinning it, and filling a new one.

use std::ffi::c_void;
use std::mem;
use std::ops::{Deref, Range};
use std::ptr::{self, null_mut};

use crate::sys::{LISTX_LIST_MAX, TCL_OK, Tcl_Obj, stub};
use crate::tcl::layout::list::{Slots, Store, exported};
use crate::tcl::layout::types::{DIRECT_LIST, LIST};
use crate::tcl::value::{Error, Obj, Result, memory, size};

impl Obj {
    /// The length, if the value is a list whose store can be read directly.
    pub fn stored_len(&self) -> Option<usize> {
        // SAFETY: the store is fresh from its object.
        self.store().map(|store| unsafe { store.slots().len() })
    }

    /// How many lists and pins hold this list's store, and its capacity. `None` in plain mode.
    pub(in crate::tcl) fn holders_and_capacity(&self) -> Option<(usize, usize)> {
        // SAFETY: the store is fresh from its object.
        self.store().map(|store| unsafe { (store.ref_count(), store.capacity()) })
    }
}

/// The elements of a list, which stay valid whatever becomes of the list's object.
///
/// It holds a copy of the list's internal rep. That makes the store shared, and Tcl
/// neither frees nor edits a shared store.
pub struct Elements {
    slots: Slots,
    rep: [*mut c_void; 2],
}

impl Elements {
    /// Pins the elements of `obj`, if its internal rep is a list.
    #[inline]
    pub fn pin(obj: &Obj) -> Option<Self> {
        let Some(store) = obj.store() else {
            return obj.is(&LIST).then(|| Self::pin_by_host(obj));
        };
        // SAFETY: the store is fresh from its object.
        unsafe {
            store.pin();
            Some(Self { slots: store.slots(), rep: [store.rep(), null_mut()] })
        }
    }

    #[cold]
    fn pin_by_host(list: &Obj) -> Self {
        // SAFETY: `list` is a list, whose type copies a rep into any object that it is given.
        unsafe {
            let mut copy: Tcl_Obj = mem::zeroed();
            (*LIST.get()).dupIntRepProc.expect("lists can be copied")(list.raw(), &mut copy);
            let rep = copy.internalRep.twoPtrValue;
            Self { slots: exported(list.raw()), rep: [rep.ptr1, rep.ptr2] }
        }
    }
}

impl Deref for Elements {
    type Target = [Obj];

    fn deref(&self) -> &[Obj] {
        // SAFETY: the store is pinned for as long as `self` lives.
        unsafe { Obj::slice(self.slots) }
    }
}

impl Drop for Elements {
    fn drop(&mut self) {
        // SAFETY: this undoes whichever pin was made, once.
        unsafe {
            if DIRECT_LIST.is_known() {
                Store::from_rep(self.rep[0]).unpin();
            } else {
                LIST.release(self.rep);
            }
        }
    }
}

/// Refuses a length that no list of the host's can have.
pub fn check_len(len: usize) -> Result<()> {
    if len <= LISTX_LIST_MAX as usize { Ok(()) } else { Err(Error::limit("list is too long")) }
}

/// A new list that nothing else can see yet.
pub struct Builder {
    list: Obj,
    /// The free slots that can be filled directly. The store's length lags behind them.
    room: Range<*mut *mut Tcl_Obj>,
}

impl Builder {
    /// An empty list with room for `capacity` elements.
    #[inline]
    pub fn new(capacity: usize) -> Result<Self> {
        check_len(capacity)?;
        memory::ask(capacity * size_of::<Obj>())?;
        // SAFETY: given no array, Tcl only makes room. Asked for none, it would make no list.
        let list =
            unsafe { Obj::retain(stub!(tcl_NewListObj(size(capacity.max(1)), ptr::null()))) };
        Ok(Self { room: room_in(&list), list })
    }

    /// A list of `elements`, with room for `capacity`.
    pub fn copy(elements: &[Obj], capacity: usize) -> Result<Obj> {
        let mut list = Self::new(capacity)?;
        list.extend(elements)?;
        Ok(list.finish())
    }

    /// Appends `value`.
    #[inline]
    pub fn push(&mut self, value: Obj) -> Result<()> {
        if self.room.start == self.room.end {
            return self.push_by_host(value);
        }
        // SAFETY: the slot is free, in a store that only this builder has.
        unsafe {
            self.room.start.write(value.into_raw());
            self.room.start = self.room.start.add(1);
        }
        Ok(())
    }

    /// Appends `values`.
    #[inline]
    pub fn extend(&mut self, values: &[Obj]) -> Result<()> {
        values.iter().try_for_each(|value| self.push(value.clone()))
    }

    #[cold]
    fn push_by_host(&mut self, value: Obj) -> Result<()> {
        self.settle();
        // SAFETY: the list is unshared, and Tcl takes its own reference to the value.
        let code =
            unsafe { stub!(tcl_ListObjAppendElement(null_mut(), self.list.raw(), value.raw())) };
        self.room = room_in(&self.list);
        if code != TCL_OK {
            return Err(Error::memory());
        }
        // Tcl doubles a store if it can, which may have used up the headroom.
        memory::ask((self.room.end.addr() - self.room.start.addr()).min(memory::SMALL))
    }

    /// The finished list.
    #[inline]
    pub fn finish(self) -> Obj {
        self.list.clone()
    }

    /// Brings the store's length up to date.
    fn settle(&self) {
        if let Some(store) = self.list.store().filter(|store| !store.is_span()) {
            // SAFETY: the store is this builder's, and every slot before its room has been filled.
            unsafe { store.set_len(self.room.start.offset_from_unsigned(store.slots().cast())) };
        }
    }
}

impl Drop for Builder {
    fn drop(&mut self) {
        self.settle();
    }
}

fn room_in(list: &Obj) -> Range<*mut *mut Tcl_Obj> {
    // SAFETY: the store is fresh from its object.
    let room = list.store().map_or(&mut [][..] as Slots, |store| unsafe { store.room() });
    room.cast()..room.cast::<*mut Tcl_Obj>().wrapping_add(room.len())
}
