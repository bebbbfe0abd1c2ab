//! The host's object types, which say what layout an internal rep has.

use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use crate::sys::{Tcl_Obj, Tcl_ObjType};

pub static LIST: Type = Type::unknown();
pub static DICT: Type = Type::unknown();
pub static INT: Type = Type::unknown();
/// The same as [`INT`], except on Tcl 8.6 where a `long` has 32 bits.
pub static WIDE_INT: Type = Type::unknown();
pub static BIGNUM: Type = Type::unknown();
pub static DOUBLE: Type = Type::unknown();
pub static BYTE_ARRAY: Type = Type::unknown();
pub static UNICODE: Type = Type::unknown();

// These two are known only if the layouts passed their checks. Direct mode tests for one at each use,
// so leaving them unknown gives plain mode.
pub static DIRECT_LIST: Type = Type::unknown();
pub static DIRECT_DICT: Type = Type::unknown();

/// One of the host's object types. While it is unknown, it matches no object.
pub struct Type(AtomicPtr<Tcl_ObjType>);

impl Type {
    const fn unknown() -> Self {
        Self(AtomicPtr::new(ptr::dangling_mut()))
    }

    /// Takes the type from a sample object, since Tcl 9 does not register all by name.
    ///
    /// # Safety
    /// The sample is alive, and no other thread is using the library.
    pub unsafe fn learn(&self, sample: Option<*mut Tcl_Obj>) {
        // SAFETY: the caller vouches for the sample.
        let kind = sample.map(|sample| unsafe { (*sample).typePtr }).filter(|kind| !kind.is_null());
        self.0.store(kind.map_or(ptr::dangling_mut(), <*const _>::cast_mut), Relaxed);
    }

    pub fn is_known(&self) -> bool {
        self.get() != ptr::dangling()
    }

    pub fn get(&self) -> *const Tcl_ObjType {
        // SAFETY: types are written only before the host is declared ready, and a thread reads
        // them only after it has seen that. A read that is not atomic lets the compiler hoist it out of loops.
        unsafe { *self.0.as_ptr() }
    }
}
