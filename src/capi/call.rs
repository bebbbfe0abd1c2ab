//! Turning a C caller's pointers into checked, counted arguments.

use std::ffi::c_int;
use std::ptr;

use smallvec::SmallVec;

use crate::sys::{Size, TCL_ERROR, Tcl_Interp, Tcl_Obj};
use crate::tcl::{Error, Obj, Result, Root, boundary, host, memory};

/// The arguments that every function starts with: a container and a path into it.
#[derive(Clone, Copy)]
pub struct Call {
    pub interp: *mut Tcl_Interp,
    pub root: *mut Tcl_Obj,
    pub count: Size,
    pub path: *const *mut Tcl_Obj,
}

impl Call {
    /// Runs `body` on the container and the path.
    ///
    /// # Safety
    /// The module's contract holds for `self`.
    #[inline]
    pub unsafe fn read(self, body: impl FnOnce(Obj, &[Obj]) -> Result<()>) -> c_int {
        // SAFETY: the caller vouches for the pointers.
        unsafe { self.run(false, &[], |root, path, _| body(root.clone(), path)) }
    }

    /// Runs `body` on the container, the path and the `values`.
    ///
    /// # Safety
    /// The module's contract holds for `self` and `values`.
    pub unsafe fn edit<const N: usize>(
        self,
        values: [*mut Tcl_Obj; N],
        body: impl FnOnce(Root, &[Obj], &[Obj]) -> Result<()>,
    ) -> c_int {
        // SAFETY: the caller vouches for the pointers. The container's one reference is lent to
        // `body` as a root that cannot be replaced.
        unsafe {
            self.run(true, &values, |root, path, values| {
                if root.is_shared() {
                    return Err(misuse("the container is shared"));
                }
                if path.is_empty() {
                    return Err(misuse("an edit needs at least one name, index or step"));
                }
                body(Root::container(&mut Obj::uncounted(self.root)), path, values)
            })
        }
    }

    #[inline]
    unsafe fn raw_path<'a>(self) -> Option<&'a [*mut Tcl_Obj]> {
        match usize::try_from(self.count).ok()? {
            0 => Some(&[]),
            // SAFETY: the caller vouches for an array that is not null.
            count => (!self.path.is_null())
                .then(|| unsafe { std::slice::from_raw_parts(self.path, count) }),
        }
    }

    /// Checks the pointers and runs `body` on the container, the path and the `values`.
    ///
    /// # Safety
    /// The module's contract holds for `self` and `values`.
    #[inline]
    unsafe fn run(
        self,
        editing: bool,
        values: &[*mut Tcl_Obj],
        body: impl FnOnce(&Obj, &[Obj], &[Obj]) -> Result<()>,
    ) -> c_int {
        // SAFETY: the caller vouches for the pointers, and each object has a holder in `body`.
        unsafe {
            if !host::is_ready(self.interp) {
                if !self.interp.is_null() && host::attach(self.interp) {
                    boundary(self.interp, || Err(misuse("Listx_Init has not been called")));
                }
                return TCL_ERROR;
            }
            // Dropped after the boundary, since an error may hold one of them.
            let mut unowned = Unowned::default();
            boundary(self.interp, || {
                let path = self
                    .raw_path()
                    .ok_or_else(|| misuse("the count is negative, or the array is NULL"))?;
                unowned.check(self.root)?;
                // The path may be the element array of a value that the call converts.
                memory::ask(path.len().saturating_mul(4 * size_of::<Obj>()))?;
                let mut held = SmallVec::<[Obj; 8]>::new();
                for words in [path, values] {
                    for &raw in words {
                        unowned.check(raw)?;
                        let word = Obj::retain(raw);
                        // A container must not come to hold itself.
                        held.push(if editing && raw == self.root {
                            word.duplicate()?
                        } else {
                            word
                        });
                    }
                }
                let (path, values) = held.split_at(path.len());
                body(&Obj::uncounted(self.root), path, values)
            })
        }
    }
}

/// Holds the arguments that came with a count of 0, and lets go of them without freeing them.
#[derive(Default)]
struct Unowned(Vec<Obj>);

impl Unowned {
    /// Refuses a null pointer, and holds an object that nothing else does.
    ///
    /// # Safety
    /// `raw` is null or a live object.
    #[inline]
    unsafe fn check(&mut self, raw: *mut Tcl_Obj) -> Result<()> {
        // SAFETY: the caller vouches for `raw`.
        unsafe {
            if raw.as_ref().ok_or_else(|| misuse("an object is NULL"))?.refCount == 0 {
                self.0.push(Obj::retain(raw));
            }
        }
        Ok(())
    }
}

impl Drop for Unowned {
    #[inline]
    fn drop(&mut self) {
        while let Some(obj) = self.0.pop() {
            obj.release();
        }
    }
}

/// An output parameter, which may be null.
pub struct Out<T>(*mut T);

impl<T> Out<T> {
    /// Wraps `pointer`.
    ///
    /// # Safety
    /// `pointer` is null, or can be written for as long as the result lives.
    pub unsafe fn new(pointer: *mut T) -> Self {
        Self(pointer)
    }

    /// Refuses a null pointer.
    pub fn required(&self) -> Result<()> {
        if self.is_wanted() { Ok(()) } else { Err(misuse("the output pointer is NULL")) }
    }

    pub fn is_wanted(&self) -> bool {
        !self.0.is_null()
    }

    pub fn put(&self, value: T) {
        if self.is_wanted() {
            // SAFETY: whoever made this vouched for the pointer.
            unsafe { self.0.write(value) };
        }
    }
}

impl Out<*mut Tcl_Obj> {
    /// Hands back a value that its container keeps alive, or null.
    pub fn lend(&self, value: Option<Obj>) {
        self.put(value.as_ref().map_or(ptr::null_mut(), Obj::raw));
    }
}

/// The error for a call that breaks the header's rules.
#[cold]
pub fn misuse(message: &'static str) -> Error {
    Error::ours("LISTX API", message)
}
