//! Turning a C caller's pointers into checked, counted arguments.

use std::ffi::c_int;
use std::{ptr, slice};

use smallvec::SmallVec;

use crate::sys::{Size, TCL_ERROR, Tcl_Interp, Tcl_Obj};
use crate::tcl::{Error, Obj, Result, Root, boundary, host, memory};

/// An object that a C caller has passed: null, or alive for the call. Only C makes one.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct In(*mut Tcl_Obj);

/// An output parameter that a C caller has passed: null, or writable for the call. Only C makes one.
#[repr(transparent)]
pub struct Out<T>(*mut T);

/// The arguments that every function starts with: an interpreter, a container and a path into it.
pub struct Call {
    interp: *mut Tcl_Interp,
    root: In,
    count: Size,
    path: *const In,
}

impl Call {
    /// # Safety
    /// The module's contract holds for these, for as long as the result lives.
    pub unsafe fn new(interp: *mut Tcl_Interp, root: In, count: Size, path: *const In) -> Self {
        Self { interp, root, count, path }
    }

    /// Runs `body` on the container and the path.
    pub fn read(self, body: impl FnOnce(Obj, &[Obj]) -> Result<()>) -> c_int {
        self.run(false, None, |root, path, _| body(root.clone(), path))
    }

    /// Runs `body` on the container, the path and a `value` to store.
    pub fn store(self, value: In, body: impl FnOnce(Root, &[Obj], &Obj) -> Result<()>) -> c_int {
        self.run(true, Some(value), |root, path, new| body(Root::container(root), path, &new[0]))
    }

    /// Runs `body` on the container and the path, for an edit that takes no value.
    pub fn remove(self, body: impl FnOnce(Root, &[Obj]) -> Result<()>) -> c_int {
        self.run(true, None, |root, path, _| body(Root::container(root), path))
    }

    /// Checks the pointers, and lends `body` the container's reference, which that leaves in place.
    fn run(
        self,
        is_edit: bool,
        value: Option<In>,
        body: impl FnOnce(&mut Obj, &[Obj], &[Obj]) -> Result<()>,
    ) -> c_int {
        let Self { interp, root, count, path } = self;
        // SAFETY: whoever made these vouched for the pointers, and each object has a holder in `body`.
        unsafe {
            if !host::is_ready(interp) {
                if !interp.is_null() && host::attach(interp) {
                    boundary(interp, || Err(misuse("Listx_Init has not been called")));
                }
                return TCL_ERROR;
            }
            // The arguments that came with a count of 0. They are let go of after the boundary, since
            // an error may hold one of them, and without being freed.
            let mut unowned = Vec::new();
            let mut check = |In(raw)| {
                if raw.as_ref().ok_or_else(|| misuse("an object is NULL"))?.refCount == 0 {
                    unowned.push(Obj::retain(raw));
                }
                Ok(raw)
            };
            let code = boundary(interp, || {
                let path = match usize::try_from(count) {
                    Ok(0) => &[],
                    Ok(count) if !path.is_null() => slice::from_raw_parts(path, count),
                    _ => return Err(misuse("the count is negative, or the array is NULL")),
                };
                let mut root = Obj::uncounted(check(root)?);
                memory::ask(path.len().saturating_mul(4 * size_of::<Obj>()))?;
                // The path may be the element array of a value that the call converts.
                let mut held = SmallVec::<[Obj; 8]>::new();
                for &argument in path.iter().chain(&value) {
                    let word = Obj::retain(check(argument)?);
                    // A container must not come to hold itself.
                    let is_container = is_edit && word.raw() == root.raw();
                    held.push(if is_container { word.duplicate()? } else { word });
                }
                if is_edit && root.is_shared() {
                    return Err(misuse("the container is shared"));
                } else if is_edit && path.is_empty() {
                    return Err(misuse("an edit needs at least one name, index or step"));
                }
                body(&mut root, &held[..path.len()], &held[path.len()..])
            });
            unowned.into_iter().for_each(|argument| _ = argument.release());
            code
        }
    }
}

impl<T> Out<T> {
    /// Refuses a null pointer.
    pub fn required(&self) -> Result<()> {
        if self.0.is_null() { Err(misuse("the output pointer is NULL")) } else { Ok(()) }
    }

    /// Stores what `value` gives, unless the caller does not want it.
    pub fn put(&self, value: impl FnOnce() -> T) {
        if !self.0.is_null() {
            // SAFETY: the C caller vouches for the pointer.
            unsafe { self.0.write(value()) };
        }
    }
}

impl Out<*mut Tcl_Obj> {
    /// Hands back a value that its container keeps alive, or null.
    pub fn lend(&self, value: Option<Obj>) {
        self.put(|| value.as_ref().map_or(ptr::null_mut(), Obj::raw));
    }

    /// Hands back a reference that the caller has to release, or null.
    pub fn give(&self, value: Option<Obj>) {
        self.put(|| value.map_or(ptr::null_mut(), Obj::into_raw));
    }
}

/// The error for a call that breaks the header's rules.
pub fn misuse(message: &'static str) -> Error {
    Error::ours("LISTX API", message)
}
