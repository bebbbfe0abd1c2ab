//! Edits of a value as a whole: as a string, or as an integer.

use crate::sys::stub;
use crate::tcl::value::{Obj, Result};

impl Obj {
    /// Adds `increment`, or else 1, to an integer of any size.
    pub fn increment(&mut self, increment: Option<&Self>) -> Result<()> {
        let small = increment.map_or(Some(1), Self::decimal_int);
        match self.decimal_int().zip(small).and_then(|(old, small)| old.checked_add(small)) {
            // SAFETY: the object is unshared, and is borrowed here.
            Some(sum) if !self.is_shared() => unsafe { stub!(tcl_SetWideIntObj(self.raw(), sum)) },
            Some(sum) => *self = Self::int(sum),
            None => *self = self.sum(&increment.cloned().unwrap_or_else(|| Self::int(1)))?,
        }
        Ok(())
    }

    /// Appends to the string, with the cost and the resulting rep of the host's `append`.
    /// [`Obj::append_cost`] must have succeeded.
    pub fn append(&mut self, suffix: &Self) -> Result<()> {
        if suffix.is_empty_string()? {
            return Ok(());
        }
        // Tcl 9 makes an empty value into a copy of the suffix, internal rep and all.
        if cfg!(tcl9) && self.is_empty_string()? {
            *self = suffix.duplicate()?;
            return Ok(());
        }
        if self.is_shared() {
            *self = self.duplicate()?;
        }
        // SAFETY: the object is unshared, and is borrowed here, so the suffix is another.
        unsafe { stub!(tcl_AppendObjToObj(self.raw(), suffix.raw())) };
        Ok(())
    }
}
