//! Edits of a level that is held as a dict.

use std::ptr::null_mut;

use super::Editor;
use crate::sys::{Tcl_Obj, stub};
use crate::tcl::{Dict, Obj, Result, memory};

impl Editor<'_> {
    /// Descends to the value of `name` in a dict that has it and hides no pairs.
    pub fn enter_key(&mut self, name: &Obj) -> Result<()> {
        let child: Obj = self.own_dict().get(name)?.expect("the name was found before");
        let child: *mut Tcl_Obj = self.own_child(child, |editor, copy| {
            editor.keeping_string(|this| this.put_in_dict(name, copy))
        })?;
        self.descend(child)
    }

    /// Sets `name` in a dict that hides no pairs.
    pub fn put(mut self, name: &Obj, value: &Obj) -> Result<()> {
        self.put_in_dict(name, value)?;
        self.commit();
        Ok(())
    }

    /// Adds a new `name` to a dict that hides no pairs.
    pub fn insert(self, name: &Obj, value: &Obj) -> Result<()> {
        // Tcl quadruples the buckets of a large dict only at multiples of this size.
        const STRIDE: usize = 1 << 12;
        let len: usize = self.own_dict().len() + 1;
        memory::reserve(if len.is_multiple_of(STRIDE) {
            len * 2 * size_of::<Obj>()
        } else {
            memory::ENTRY
        })?;
        self.put(name, value)
    }

    /// Removes `name` from a dict that hides no pairs.
    pub fn delete(mut self, name: &Obj) -> Result<()> {
        name.bytes()?;
        self.own_dict();
        // SAFETY: the dict is unshared, and the name has its string.
        unsafe { stub!(tcl_DictObjRemove(null_mut(), self.level.raw(), name.raw())) };
        self.commit();
        Ok(())
    }

    fn own_dict(&self) -> Dict<'_> {
        self.check_unshared();
        self.level.as_dict().expect("the level was seen to be a dict")
    }

    fn put_in_dict(&mut self, name: &Obj, value: &Obj) -> Result<()> {
        name.bytes()?;
        self.own_dict();
        // SAFETY: the dict is unshared, and the name has its string.
        unsafe { stub!(tcl_DictObjPut(null_mut(), self.level.raw(), name.raw(), value.raw())) };
        Ok(())
    }
}
