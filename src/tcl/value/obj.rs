//! A counted reference to a Tcl value, and what can be seen of one without a call into Tcl.

use std::ffi::{CStr, c_long};
use std::mem::{self, ManuallyDrop};
use std::ptr::{self, NonNull};
use std::slice;

use crate::sys::{Size, Tcl_Obj, Tcl_ObjType, stub};
use crate::tcl::layout::dict::Table;
use crate::tcl::layout::list::{Slots, Store};
use crate::tcl::layout::types::{BIGNUM, DOUBLE, INT, Type, WIDE_INT};

/// Whether the host has one type for a `long` and another for a wider integer.
const HAS_TWO_TYPES: bool = !cfg!(tcl9) && size_of::<c_long>() < size_of::<i64>();

/// One reference to a `Tcl_Obj`: cloning increments its count, dropping decrements it.
///
/// It has the layout of a pointer, so Tcl's arrays of objects read as `&[Obj]`.
#[repr(transparent)]
pub struct Obj(NonNull<Tcl_Obj>);

impl Obj {
    /// Takes a new reference to `raw`.
    ///
    /// # Safety
    /// `raw` is a live object. If its count is 0, dropping the result frees it.
    pub unsafe fn retain(raw: *mut Tcl_Obj) -> Self {
        // SAFETY: the caller vouches for `raw`.
        unsafe {
            (*raw).refCount += 1;
            Self(NonNull::new_unchecked(raw))
        }
    }

    /// Stands for a reference that something else owns.
    ///
    /// # Safety
    /// That reference lasts for as long as the result is in use.
    pub unsafe fn uncounted(raw: *mut Tcl_Obj) -> ManuallyDrop<Self> {
        // SAFETY: the caller vouches for `raw`.
        ManuallyDrop::new(Self(unsafe { NonNull::new_unchecked(raw) }))
    }

    /// Views an array of objects without counting them.
    ///
    /// # Safety
    /// For all of `'a`, the array stays in place and something holds a reference to each of its
    /// objects.
    pub unsafe fn slice<'a>(slots: Slots) -> &'a [Self] {
        // SAFETY: `Obj` is a transparent pointer, and the caller vouches for the array.
        unsafe { &*(slots as *const [Self]) }
    }

    /// Gives up this reference without freeing the object, whose count may fall to 0.
    pub fn release(self) -> *mut Tcl_Obj {
        let raw = self.into_raw();
        // SAFETY: the reference that is given up here kept the object alive.
        unsafe { (*raw).refCount -= 1 };
        raw
    }

    /// Hands this reference over, still counted.
    pub fn into_raw(self) -> *mut Tcl_Obj {
        ManuallyDrop::new(self).raw()
    }

    /// The object, uncounted. No other live object has that address.
    pub fn raw(&self) -> *mut Tcl_Obj {
        self.0.as_ptr()
    }

    /// A new empty string, which is also the empty list.
    pub fn empty() -> Self {
        // SAFETY: Tcl returns a new object.
        unsafe { Self::retain(stub!(tcl_NewObj())) }
    }

    /// A new string from a few bytes in Tcl's encoding.
    pub fn text(bytes: impl AsRef<[u8]>) -> Self {
        let bytes = bytes.as_ref();
        // SAFETY: Tcl copies that many bytes into a new object.
        unsafe { Self::retain(stub!(tcl_NewStringObj(bytes.as_ptr().cast(), size(bytes.len())))) }
    }

    /// A new integer.
    pub fn int(value: i64) -> Self {
        // SAFETY: Tcl returns a new object.
        unsafe { Self::retain(stub!(tcl_NewWideIntObj(value))) }
    }

    /// How many references to the object exist.
    pub fn references(&self) -> usize {
        // SAFETY: the object is alive.
        unsafe { (*self.raw()).refCount as usize }
    }

    /// Whether any other reference to the object exists.
    pub fn is_shared(&self) -> bool {
        self.references() > 1
    }

    /// The string, if the object has one already. It is not UTF-8: NUL is `C0 80`, and Tcl 8.6
    /// stores surrogates.
    pub fn cached_bytes(&self) -> Option<&[u8]> {
        // SAFETY: a string stays in place for as long as its object can be borrowed.
        unsafe {
            let Tcl_Obj { bytes, length, .. } = *self.raw();
            (!bytes.is_null()).then(|| slice::from_raw_parts(bytes.cast(), length as usize))
        }
    }

    /// The value, if the internal rep is a machine integer.
    pub fn cached_int(&self) -> Option<i64> {
        // SAFETY: the type says which field of the union is in use.
        unsafe {
            let rep = &raw const (*self.raw()).internalRep;
            if HAS_TWO_TYPES && self.is(&INT) {
                return Some((*rep).longValue as _);
            }
            self.is(&WIDE_INT).then(|| (*rep).wideValue)
        }
    }

    /// Whether the internal rep is a number.
    pub(super) fn is_number(&self) -> bool {
        self.cached_int().is_some() || self.is(&DOUBLE) || self.is(&BIGNUM)
    }

    /// The type of the internal rep just now, or null if there is none.
    pub(in crate::tcl) fn kind(&self) -> *const Tcl_ObjType {
        // SAFETY: the object is alive.
        unsafe { (*self.raw()).typePtr }
    }

    /// Whether the internal rep is of the given type just now.
    pub(super) fn is(&self, kind: &Type) -> bool {
        ptr::eq(self.kind(), kind.get())
    }

    /// Whether the internal rep is of the type that Tcl calls `name`.
    pub(in crate::tcl) fn is_called(&self, name: &CStr) -> bool {
        // SAFETY: a type outlives its objects, and its name is a C string.
        unsafe { self.kind().as_ref().is_some_and(|kind| CStr::from_ptr(kind.name) == name) }
    }

    /// The store of a list. `None` in plain mode.
    pub(super) fn store(&self) -> Option<Store> {
        // SAFETY: the object is alive.
        unsafe { Store::of(self.raw()) }
    }

    /// The length, if the value is a list whose store can be read directly.
    pub fn stored_len(&self) -> Option<usize> {
        self.store().map(|store| store.slots.len())
    }

    /// The table of a dict. `None` in plain mode.
    pub(super) fn table(&self) -> Option<Table> {
        // SAFETY: the object is alive.
        unsafe { Table::of(self.raw()) }
    }

    /// Moves the internal rep of `donor` into this object, which keeps its string.
    ///
    /// # Safety
    /// Both have the same value, and `donor` is an unshared list or dict. This is a
    /// conversion: it ends every unpinned borrow of the old rep.
    pub(super) unsafe fn adopt_rep(&self, donor: Self) {
        // SAFETY: lists and dicts do not point back at their object, so they can move, and `donor`
        // is left with nothing to free.
        unsafe {
            self.free_rep();
            (*self.raw()).internalRep = (*donor.raw()).internalRep;
            (*self.raw()).typePtr = mem::take(&mut (*donor.raw()).typePtr);
        }
    }

    /// Frees the internal rep.
    ///
    /// # Safety
    /// The caller gives the object another at once. This ends every unpinned borrow of the old one.
    pub(super) unsafe fn free_rep(&self) {
        // SAFETY: the rep is freed by its own type, and the caller sees that this is done once.
        unsafe {
            if let Some(free) = self.kind().as_ref().and_then(|kind| kind.freeIntRepProc) {
                free(self.raw());
            }
        }
    }
}

impl Clone for Obj {
    fn clone(&self) -> Self {
        // SAFETY: the object is alive.
        unsafe { Self::retain(self.raw()) }
    }
}

impl Drop for Obj {
    fn drop(&mut self) {
        // SAFETY: this gives up the reference that `self` owns, as `Tcl_DecrRefCount` does.
        unsafe {
            (*self.raw()).refCount -= 1;
            if (*self.raw()).refCount == 0 {
                stub!(tclFreeObj(self.raw()));
            }
        }
    }
}

/// A length or a position in Tcl's type. Callers keep within Tcl's limits, so this never fails.
pub fn size(count: usize) -> Size {
    Size::try_from(count).expect("a length beyond Tcl's limits")
}
