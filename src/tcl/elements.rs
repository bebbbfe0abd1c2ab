//! A list's element array: pinning one to read it, and filling a new one.

use std::mem;
use std::ops::{Deref, Range};
use std::ptr;

use super::host::{DIRECT_LIST, LIST};
use super::obj::size;
use super::store::Store;
use super::{Error, Obj, Result, memory};
use crate::sys::{Size, TCL_OK, Tcl_Obj, stub};

/// The elements of a list, which stay valid whatever becomes of the list's object.
///
/// It holds a copy of the list's internal rep. That makes the store shared, and Tcl
/// neither frees nor edits a shared store.
pub struct Elements {
    slots: *const [Obj],
    rep: [*mut libc::c_void; 2],
}

impl Elements {
    /// Pins the elements of `obj`, if its internal rep is a list.
    #[inline]
    pub(super) fn pin(obj: &Obj) -> Option<Self> {
        let Some(store) = Store::of(obj) else {
            return obj.is(&LIST).then(|| Self::pin_plainly(obj));
        };
        // SAFETY: the store is fresh from its object.
        Some(unsafe { Self { slots: store.slots(), rep: [store.pin(), ptr::null_mut()] } })
    }

    #[cold]
    fn pin_plainly(list: &Obj) -> Self {
        // SAFETY: `list` is a list, whose type copies a rep into any object that it is given.
        unsafe {
            let mut copy: Tcl_Obj = mem::zeroed();
            (*LIST.get()).dupIntRepProc.expect("lists can be copied")(list.raw(), &mut copy);
            let rep = copy.internalRep.twoPtrValue;
            Self { slots: exported(list), rep: [rep.ptr1, rep.ptr2] }
        }
    }

    #[cold]
    fn unpin_plainly(rep: [*mut libc::c_void; 2]) {
        // SAFETY: `rep` is a list rep that nothing else will free. Its type frees it through
        // an object, of which it reads only the rep and the type.
        unsafe {
            let mut copy: Tcl_Obj = mem::zeroed();
            copy.typePtr = LIST.get();
            [copy.internalRep.twoPtrValue.ptr1, copy.internalRep.twoPtrValue.ptr2] = rep;
            (*LIST.get()).freeIntRepProc.expect("lists can be freed")(&mut copy);
        }
    }
}

impl Deref for Elements {
    type Target = [Obj];

    #[inline]
    fn deref(&self) -> &[Obj] {
        // SAFETY: the store is pinned for as long as `self` lives.
        unsafe { &*self.slots }
    }
}

impl Drop for Elements {
    #[inline]
    fn drop(&mut self) {
        let store: Store = Store::pinned_by(self.rep[0]);
        // SAFETY: on the direct path, `rep` came from `Store::pin` and keeps the store valid.
        unsafe {
            if DIRECT_LIST.get() == LIST.get() && store.is_shared() {
                store.unpin();
            } else {
                Self::unpin_plainly(self.rep);
            }
        }
    }
}

/// The element array of an object that is a list already, as Tcl reports it.
/// It is valid until the object is converted, edited or freed.
pub(super) fn exported(list: &Obj) -> *const [Obj] {
    let (mut len, mut first): (Size, *mut *mut Tcl_Obj) = (0, ptr::null_mut());
    // SAFETY: the object is alive, and Tcl reports an array that it owns.
    unsafe {
        stub!(tcl_ListObjGetElements(ptr::null_mut(), list.raw(), &mut len, &mut first));
        Obj::slice(first, len as usize)
    }
}

/// A new list that nothing else can see yet.
pub struct Builder(Obj);

impl Builder {
    /// An empty list with room for `capacity` elements.
    pub fn new(capacity: usize) -> Result<Self> {
        if capacity > Size::MAX as usize / size_of::<Obj>() {
            return Err(Error::limit("list is too long"));
        }
        memory::reserve(capacity * size_of::<Obj>() + memory::OBJECT)?;
        // SAFETY: given no array, Tcl only makes room. Asked for none, it would make no list.
        Ok(Self(unsafe { Obj::retain(stub!(tcl_NewListObj(size(capacity.max(1)), ptr::null()))) }))
    }

    /// A list of `elements`, with room for `capacity`.
    pub fn copy(elements: &[Obj], capacity: usize) -> Result<Obj> {
        let mut list: Self = Self::new(capacity)?;
        elements.iter().try_for_each(|element| list.push(element.clone()))?;
        Ok(list.finish())
    }

    /// Appends `value`.
    #[inline]
    pub fn push(&mut self, mut value: Obj) -> Result<()> {
        if let Some(store) = Store::of(&self.0) {
            // SAFETY: the store is fresh from its object, and only this builder has it.
            match unsafe { store.push(value) } {
                Ok(()) => return Ok(()),
                Err(refused) => value = refused,
            }
        }
        self.push_plainly(value)
    }

    #[cold]
    fn push_plainly(&mut self, value: Obj) -> Result<()> {
        // SAFETY: the list is unshared, and Tcl takes its own reference to the value.
        let code =
            unsafe { stub!(tcl_ListObjAppendElement(ptr::null_mut(), self.0.raw(), value.raw())) };
        if code == TCL_OK { Ok(()) } else { Err(Error::memory()) }
    }

    /// Appends again the elements at `positions`.
    pub fn repeat(&mut self, positions: Range<usize>) -> Result<()> {
        positions.into_iter().try_for_each(|position| {
            // SAFETY: the array is used at once, before the push that may move it.
            let element: Obj = unsafe { &*exported(&self.0) }[position].clone();
            self.push(element)
        })
    }

    /// The number of elements so far.
    pub fn len(&self) -> usize {
        exported(&self.0).len()
    }

    /// The finished list.
    #[inline]
    pub fn finish(self) -> Obj {
        self.0
    }
}
