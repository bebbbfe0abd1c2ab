//! A counted reference to a Tcl value.

use std::ptr::NonNull;
use std::slice;

use super::host::{BYTE_ARRAY, Type, UNICODE};
use super::{Result, memory};
use crate::sys::{Size, Tcl_Obj, stub};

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
    #[inline]
    pub unsafe fn retain(raw: *mut Tcl_Obj) -> Self {
        // SAFETY: the caller vouches for `raw`.
        unsafe {
            (*raw).refCount += 1;
            Self(NonNull::new_unchecked(raw))
        }
    }

    /// Views an array of objects without counting them.
    ///
    /// # Safety
    /// For all of `'a`, the array stays in place and something holds a reference to
    /// each of its objects. `first` may be null if `len` is 0.
    #[inline]
    pub unsafe fn slice<'a>(first: *const *mut Tcl_Obj, len: usize) -> &'a [Self] {
        // SAFETY: `Obj` is a transparent pointer, and the caller vouches for the array.
        if len == 0 { &[] } else { unsafe { slice::from_raw_parts(first.cast(), len) } }
    }

    /// Views an object without counting it.
    ///
    /// # Safety
    /// Something holds a reference to the object for as long as the result is in use.
    #[inline]
    pub unsafe fn view(raw: &*mut Tcl_Obj) -> &Self {
        // SAFETY: `Obj` is a transparent pointer, and the caller vouches for this one.
        unsafe { &*std::ptr::from_ref(raw).cast() }
    }

    /// Gives up this reference without freeing the object, whose count may fall to 0.
    #[inline]
    pub fn release(self) -> *mut Tcl_Obj {
        let raw: *mut Tcl_Obj = self.into_raw();
        // SAFETY: the reference that is given up here kept the object alive.
        unsafe { (*raw).refCount -= 1 };
        raw
    }

    /// Hands this reference over, still counted.
    #[inline]
    pub fn into_raw(self) -> *mut Tcl_Obj {
        std::mem::ManuallyDrop::new(self).raw()
    }

    /// The object, uncounted.
    #[inline]
    pub fn raw(&self) -> *mut Tcl_Obj {
        self.0.as_ptr()
    }

    /// A number that no other live object has.
    #[inline]
    pub fn address(&self) -> usize {
        self.0.addr().get()
    }

    /// A new empty string, which is also the empty list.
    pub fn empty() -> Self {
        // SAFETY: Tcl returns a new object.
        unsafe { Self::retain(stub!(tcl_NewObj())) }
    }

    /// A new string from a few bytes in Tcl's encoding.
    pub fn text(bytes: impl AsRef<[u8]>) -> Self {
        let bytes: &[u8] = bytes.as_ref();
        // SAFETY: Tcl copies that many bytes into a new object.
        unsafe { Self::retain(stub!(tcl_NewStringObj(bytes.as_ptr().cast(), size(bytes.len())))) }
    }

    /// A new object with the same value. A list's store is shared, not copied.
    #[cold]
    pub fn duplicate(&self) -> Result<Self> {
        memory::reserve(self.copy_cost())?;
        // SAFETY: the object is alive, and Tcl returns a new one.
        Ok(unsafe { Self::retain(stub!(tcl_DuplicateObj(self.raw()))) })
    }

    /// The memory that a copy of the string and of the internal rep takes.
    pub(super) fn copy_cost(&self) -> usize {
        let entries: usize = self.as_dict().map_or(0, |dict| dict.len());
        // Beside the string there may be characters, at up to four bytes each, or bytes.
        let copies: usize =
            if self.is(&UNICODE) { 5 } else { 1 + usize::from(self.is(&BYTE_ARRAY)) };
        let text: usize = self.text_bound().unwrap_or(0).saturating_mul(copies);
        text.saturating_add(entries * memory::ENTRY + memory::OBJECT)
    }

    /// Whether any other reference to the object exists.
    #[inline]
    pub fn is_shared(&self) -> bool {
        // SAFETY: the object is alive.
        unsafe { (*self.raw()).refCount > 1 }
    }

    /// Whether the internal rep is of the given type just now.
    #[inline]
    pub(super) fn is(&self, kind: &Type) -> bool {
        // SAFETY: the object is alive.
        unsafe { (*self.raw()).typePtr == kind.get() }
    }

    /// Moves the internal rep of `donor` into this object, which keeps its string.
    ///
    /// # Safety
    /// Both have the same value, and `donor` is an unshared list or dict. This is a
    /// conversion: it ends every unpinned borrow of the old rep.
    pub(super) unsafe fn adopt_rep(&self, donor: Self) {
        let (this, other) = (self.raw(), donor.raw());
        // SAFETY: the old rep is freed once, by its own type. Lists and dicts do not point
        // back at their object, so they can move, and `donor` is left with nothing to free.
        unsafe {
            if let Some(free) = (*this).typePtr.as_ref().and_then(|kind| kind.freeIntRepProc) {
                free(this);
            }
            (*this).internalRep = (*other).internalRep;
            (*this).typePtr = std::mem::take(&mut (*other).typePtr);
        }
    }
}

impl Clone for Obj {
    #[inline]
    fn clone(&self) -> Self {
        // SAFETY: the object is alive.
        unsafe { Self::retain(self.raw()) }
    }
}

impl Drop for Obj {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: this gives up the reference that `self` owns, as `Tcl_DecrRefCount` does.
        unsafe {
            (*self.raw()).refCount -= 1;
            if (*self.raw()).refCount <= 0 {
                stub!(tclFreeObj(self.raw()));
            }
        }
    }
}

/// A length or a position in Tcl's type. Callers keep within Tcl's limits, so this never fails.
#[inline]
pub(super) fn size(count: usize) -> Size {
    Size::try_from(count).expect("a length beyond Tcl's limits")
}
