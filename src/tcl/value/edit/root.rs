//! Where an edit starts.

use super::Open;
use crate::tcl::value::{Error, Obj, Result};

/// The value that is to be edited: that of a variable, or a C caller's container. There is no way to
/// give the caller another container, and so no way to get one replaced from this.
pub struct Root<'a> {
    value: &'a mut Obj,
    is_container: bool,
}

impl<'a> Root<'a> {
    /// A value that an edit replaces by a copy if it is shared.
    pub fn new(value: &'a mut Obj) -> Self {
        Self { value, is_container: false }
    }

    /// A value that has to be edited in place.
    pub fn container(value: &'a mut Obj) -> Self {
        Self { value, is_container: true }
    }

    /// The value as it is now.
    pub fn value(&self) -> &Obj {
        self.value
    }

    /// Opens the value as a level. It panics if that is a container, and a clone of it is alive.
    pub fn open(&mut self) -> Result<Open<'_>> {
        assert!(!(self.is_container && self.value.is_shared()), "the container is shared");
        self.value.open()
    }

    /// The value, for an edit that may replace it.
    pub fn whole(&mut self) -> Result<&mut Obj> {
        if self.is_container {
            return Err(Error::ours("LISTX API", "an edit cannot replace its container"));
        }
        Ok(self.value)
    }
}
