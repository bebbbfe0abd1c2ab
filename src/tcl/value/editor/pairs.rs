//! Edits of a level that is held as a dict. One that hides pairs becomes a list.

use std::ptr::null_mut;

use super::cursor::Editor;
use crate::sys::stub;
use crate::tcl::value::{Obj, Result, memory};

impl Editor<'_> {
    /// Adds a pair whose name the dict does not have.
    #[inline(always)]
    pub fn insert_key(&mut self, name: &Obj, value: &Obj) -> Result<()> {
        name.bytes()?;
        let Some(len) = self.open_dict()? else { return self.push(&[name.clone(), value.clone()]) };
        // Tcl quadruples a dict's buckets, a power of two, when each has three entries.
        let new_len = len + 1;
        let grows = new_len >> new_len.trailing_zeros() == 3;
        let buckets = if grows { memory::string(new_len / 3 * 4 * size_of::<Obj>()) } else { 0 };
        self.afford(memory::ENTRY + buckets)?;
        if !self.is_rehearsal() {
            // SAFETY: the dict is unshared, and the name has its string.
            unsafe {
                stub!(tcl_DictObjPut(null_mut(), self.level().raw(), name.raw(), value.raw()))
            };
            self.drop_strings_above();
        }
        Ok(())
    }

    /// Removes the last pair that is spelt as `name` is, which the level has.
    #[inline(always)]
    pub fn remove_key(&mut self, name: &Obj) -> Result<()> {
        name.bytes()?;
        if self.open_dict()?.is_none() {
            let position = self.open(false)?.position_of(name)?;
            return self.splice(position - 1..position + 1, &[]);
        }
        if !self.is_rehearsal() {
            // SAFETY: the dict is unshared, and the name has its string.
            unsafe { stub!(tcl_DictObjRemove(null_mut(), self.level().raw(), name.raw())) };
            self.drop_strings_above();
        }
        Ok(())
    }

    /// Opens the level. If it is then a dict, returns the number of its names.
    #[inline(always)]
    fn open_dict(&mut self) -> Result<Option<usize>> {
        if !self.is_ready() || self.level().cached_bytes().is_some() {
            self.open(true)?;
        }
        Ok(self.level().table_len())
    }
}
