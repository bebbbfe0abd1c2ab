//! One edit, somewhere inside a value.

mod dict;
mod list;

use std::marker::PhantomData;
use std::mem::{self, ManuallyDrop};
use std::ptr;

use super::{Error, Obj, Result};
use crate::sys::{Tcl_Obj, stub};

/// A cursor that descends into a value and then makes one edit.
///
/// Descending copies what is shared but changes no value and drops no string. The edit
/// consumes the cursor, and only once it has succeeded do the levels above lose their
/// strings. So a failure at any point leaves the value as it was, white space included.
pub struct Editor<'a> {
    /// The object that the cursor is on. Its one reference belongs to the level above.
    level: ManuallyDrop<Obj>,
    /// The levels above that have a string.
    printed: Vec<*mut Tcl_Obj>,
    root: PhantomData<&'a mut Obj>,
}

impl<'a> Editor<'a> {
    /// Opens an edit of `root`, which is first replaced by a copy if it is shared.
    #[inline]
    pub fn new(root: &'a mut Obj) -> Result<Self> {
        if root.is_shared() {
            *root = root.duplicate()?;
        }
        // SAFETY: the copy of the reference is never dropped, and `root` outlives it.
        let level: ManuallyDrop<Obj> = ManuallyDrop::new(unsafe { ptr::read(root) });
        Ok(Self { level, printed: Vec::new(), root: PhantomData })
    }

    /// The level that the cursor is on. A clone of it must be dropped before the next step.
    #[inline]
    pub fn level(&self) -> &Obj {
        &self.level
    }

    /// Appends to the string, and returns it.
    pub fn append(mut self, suffix: &Obj) -> Result<Obj> {
        self.level.check_append(suffix)?;
        self.check_unshared();
        // SAFETY: the object is unshared, and Tcl keeps its reps in step.
        unsafe { stub!(tcl_AppendObjToObj(self.level.raw(), suffix.raw())) };
        self.drop_strings_above();
        Ok(Obj::clone(&self.level))
    }
}

/// The steps that every kind of edit is made of.
impl Editor<'_> {
    /// Tcl aborts when asked to edit a shared object. This panics first.
    #[inline]
    fn check_unshared(&self) {
        assert!(!self.level.is_shared(), "a level became shared during an edit");
    }

    /// Runs a step of Tcl's that leaves the level's value as it is but would drop its string.
    fn keeping_string(&mut self, step: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let level: *mut Tcl_Obj = self.level.raw();
        // SAFETY: the level is a list or a dict, so it is whole without its string. The
        // step generates none.
        unsafe {
            let (bytes, length) = (mem::take(&mut (*level).bytes), (*level).length);
            let outcome: Result<()> = step(self);
            ((*level).bytes, (*level).length) = (bytes, length);
            outcome
        }
    }

    /// Given a reference to a child of this level, returns the child unshared. If others
    /// hold it too, `put` stores a copy in its place.
    fn own_child(
        &mut self,
        child: Obj,
        put: impl FnOnce(&mut Self, &Obj) -> Result<()>,
    ) -> Result<*mut Tcl_Obj> {
        // SAFETY: the child is alive.
        if unsafe { (*child.raw()).refCount } <= 2 {
            return Ok(child.raw());
        }
        let copy: Obj = child.duplicate()?;
        put(self, &copy)?;
        Ok(copy.raw())
    }

    /// Moves to `child`, which this level alone holds.
    #[inline]
    fn descend(&mut self, child: *mut Tcl_Obj) -> Result<()> {
        if self.level.cached_bytes().is_some() {
            self.printed.try_reserve(1).map_err(|_| Error::memory())?;
            self.printed.push(self.level.raw());
        }
        // SAFETY: the copy of the reference is never dropped, and its level outlives the cursor.
        self.level = ManuallyDrop::new(unsafe { ptr::read(Obj::view(&child)) });
        Ok(())
    }

    /// Ends an edit of a list or a dict.
    #[inline]
    fn commit(&mut self) {
        if self.level.cached_bytes().is_some() {
            // SAFETY: the level is unshared, and its rep holds its value.
            unsafe { stub!(tcl_InvalidateStringRep(self.level.raw())) };
        }
        self.drop_strings_above();
    }

    #[inline]
    fn drop_strings_above(&mut self) {
        for &level in &self.printed {
            // SAFETY: each is an unshared list or dict that the root still holds.
            unsafe { stub!(tcl_InvalidateStringRep(level)) };
        }
    }
}
