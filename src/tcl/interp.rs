//! An interpreter, and the boundary that every call from C crosses.

use std::any::Any;
use std::ffi::c_int;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::{Error, Obj, Result};
use crate::sys::{TCL_ERROR, TCL_OK, Tcl_Interp, Tcl_Obj, stub};

/// An interpreter, for the length of one call. Whatever may run a script takes it as `&mut`.
pub struct Interp {
    raw: *mut Tcl_Interp,
    /// How many calls have been made that could run a script.
    epoch: u32,
}

impl Interp {
    /// # Safety
    /// `raw` is an interpreter of this thread that outlives the result, and the host is attached.
    #[inline]
    pub unsafe fn new(raw: *mut Tcl_Interp) -> Self {
        Self { raw, epoch: 0 }
    }

    /// 1 or 0, as a command's result. It reuses the result's object, so it allocates nothing.
    #[inline]
    pub fn boolean(&mut self, value: bool) -> Obj {
        // SAFETY: the interpreter holds its result, and if nothing else does, that may be changed.
        unsafe {
            let result: *mut Tcl_Obj = stub!(tcl_GetObjResult(self.raw));
            if Obj::view(&result).is_shared() {
                return Obj::int(value.into());
            }
            stub!(tcl_SetWideIntObj(result, value.into()));
            Obj::retain(result)
        }
    }

    /// The empty string, as a command's result. It reuses the result's object if it can.
    #[inline]
    pub fn nothing(&self) -> Obj {
        // SAFETY: the interpreter holds its result.
        let result: Obj = unsafe { Obj::retain(stub!(tcl_GetObjResult(self.raw))) };
        if result.cached_bytes() == Some(b"") { result } else { Obj::empty() }
    }

    /// The interpreter, for a call that runs no script.
    #[inline]
    pub(super) fn raw(&self) -> *mut Tcl_Interp {
        self.raw
    }

    /// The interpreter, for a call that may run a script.
    #[inline]
    pub(super) fn raw_for_scripts(&mut self) -> *mut Tcl_Interp {
        self.epoch += 1;
        self.raw
    }

    /// A number that stays the same for as long as no script can have run.
    #[inline]
    pub(super) fn epoch(&self) -> u32 {
        self.epoch
    }
}

/// Runs `body` for a C caller. An error or a panic becomes `TCL_ERROR` and a message in `interp`.
///
/// # Safety
/// `interp` is null or a live interpreter of this thread, and the host is attached.
#[inline(always)]
pub unsafe fn boundary(interp: *mut Tcl_Interp, body: impl FnOnce() -> Result<()>) -> c_int {
    let error: Error = match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => return TCL_OK,
        Ok(Err(error)) => error,
        Err(panic) => from_panic(panic),
    };
    if !interp.is_null() {
        // SAFETY: the caller vouches for `interp`.
        unsafe { error.raise(interp) };
    }
    TCL_ERROR
}

#[cold]
fn from_panic(panic: Box<dyn Any + Send>) -> Error {
    let reason: Option<&str> =
        panic.downcast_ref().copied().or(panic.downcast_ref().map(String::as_str));
    Error::ours(
        "LISTX PANIC",
        format!("internal error in listx: {}", reason.unwrap_or("no reason given")),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error() {
        // SAFETY: with no interpreter and no objects, nothing of Tcl's is used.
        assert_eq!(unsafe { boundary(std::ptr::null_mut(), || panic!("on purpose")) }, TCL_ERROR);
        assert!(from_panic(Box::new("on purpose")).has_code("LISTX PANIC"));
    }
}
