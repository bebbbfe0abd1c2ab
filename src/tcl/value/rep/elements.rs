//! A list's element array: pinning one, and filling a new one.

use std::ffi::c_void;
use std::ops::{Deref, Range};
use std::ptr::{self, null_mut};

use crate::sys::{LISTX_LIST_MAX, Size, TCL_OK, Tcl_Obj, stub};
use crate::tcl::layout::list::{self, Slots, Store};
use crate::tcl::layout::types::LIST;
use crate::tcl::value::{Error, Obj, Result, memory, size};

/// The elements of a list, which stay valid whatever becomes of the list's object.
///
/// It *pins* them, by holding a copy of the list's internal rep. That makes the store shared, and Tcl
/// neither frees nor edits a shared store.
pub struct Elements {
    slots: Slots,
    rep: [*mut c_void; 2],
}

impl Elements {
    /// Pins the elements of `obj`, if its internal rep is a list.
    pub fn pin(obj: &Obj) -> Option<Self> {
        // SAFETY: the object is a list.
        obj.is(&LIST)
            .then(|| unsafe { Self { slots: list::slots(obj.raw()), rep: list::pin(obj.raw()) } })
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
        // SAFETY: the pin is undone once.
        unsafe { list::unpin(self.rep) };
    }
}

/// Refuses a length that no list of the host's can have.
pub fn check_len(len: usize) -> Result<()> {
    if len <= LISTX_LIST_MAX as usize { Ok(()) } else { Err(Error::limit("list is too long")) }
}

/// A new list that nothing else can see yet.
pub struct Builder {
    list: Obj,
    /// The free slots that can be filled directly, and where the store keeps its length.
    room: Range<*mut *mut Tcl_Obj>,
    len: *mut Size,
}

impl Builder {
    /// An empty list with room for `capacity` elements.
    pub fn new(capacity: usize) -> Result<Self> {
        check_len(capacity)?;
        memory::ask(capacity * size_of::<Obj>())?;
        let capacity = size(capacity.max(1));
        // SAFETY: given no array, Tcl only makes room. Asked for none, it would make no list.
        Ok(Self::after(unsafe { Obj::retain(stub!(tcl_NewListObj(capacity, ptr::null()))) }))
    }

    /// Goes on after the elements of a new `list`.
    fn after(list: Obj) -> Self {
        match list.store() {
            Some(Store { slots, capacity, len, .. }) if !len.is_null() => {
                let slot = |position| slots.cast::<*mut Tcl_Obj>().wrapping_add(position);
                Self { list, room: slot(slots.len())..slot(capacity), len }
            }
            _ => Self { list, room: null_mut()..null_mut(), len: null_mut() },
        }
    }

    /// A list of `elements`, with room for `capacity`.
    pub fn copy(elements: &[Obj], capacity: usize) -> Result<Obj> {
        let mut list = Self::new(capacity)?;
        list.extend(elements).map(|()| list.finish())
    }

    /// Appends `value`.
    pub fn push(&mut self, value: Obj) -> Result<()> {
        if self.room.start == self.room.end {
            return self.push_by_host(value);
        }
        // SAFETY: the slot is the first free one, in a store that only this builder has.
        unsafe {
            self.room.start.write(value.into_raw());
            self.room.start = self.room.start.add(1);
            *self.len += 1;
        }
        Ok(())
    }

    /// Appends `values`.
    pub fn extend(&mut self, values: &[Obj]) -> Result<()> {
        values.iter().try_for_each(|value| self.push(value.clone()))
    }

    #[cold]
    fn push_by_host(&mut self, value: Obj) -> Result<()> {
        let list = self.list.raw();
        // SAFETY: the list is unshared, and Tcl takes its own reference to the value.
        let code = unsafe { stub!(tcl_ListObjAppendElement(null_mut(), list, value.raw())) };
        *self = Self::after(self.list.clone());
        // Tcl doubles a store if it can, which may have used up the headroom.
        let room = self.room.end.addr() - self.room.start.addr();
        if code == TCL_OK { memory::ask(room.min(memory::SMALL)) } else { Err(Error::memory()) }
    }

    /// The finished list.
    pub fn finish(self) -> Obj {
        self.list
    }
}
