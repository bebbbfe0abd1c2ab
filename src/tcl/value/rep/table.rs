//! What is in a dict's table, whatever its string may hold besides.

use std::mem;
use std::ptr::null_mut;

use super::computed::Computed;
use super::elements::{Builder, Elements};
use crate::sys::{Tcl_DictSearch, Tcl_Obj, stub};
use crate::tcl::layout::types::DICT;
use crate::tcl::value::{Obj, Result};

impl Obj {
    /// Whether the internal rep is a dict.
    pub fn has_dict_rep(&self) -> bool {
        self.is(&DICT)
    }

    /// The number of entries, if the internal rep is a dict.
    pub(in crate::tcl) fn table_len(&self) -> Option<usize> {
        let mut len = 0;
        // SAFETY: the object is alive, and is a dict already.
        let count = || unsafe { stub!(tcl_DictObjSize(null_mut(), self.raw(), &mut len)) };
        self.is(&DICT).then(count).map(|_| len as usize)
    }

    /// The number of elements, if the internal rep is a list of any kind or a dict.
    pub fn rep_len(&self) -> Option<usize> {
        let listed = Elements::pin(self).map(|elements| elements.len());
        listed.or_else(|| Some(2 * self.table_len()?)).or_else(|| Some(Computed::of(self)?.len))
    }

    /// The elements, if the internal rep is a list or a dict that stores them.
    pub(in crate::tcl) fn rep_elements(&self) -> Result<Option<Elements>> {
        Ok(if self.is(&DICT) { Elements::pin(&self.table_as_list()?) } else { Elements::pin(self) })
    }

    /// A new list of the names and values in the table of a dict, in order.
    pub(in crate::tcl) fn table_as_list(&self) -> Result<Self> {
        let mut list = Builder::new(2 * self.table_len().expect("the value is a dict"))?;
        for (name, value) in Entries::of(self) {
            list.push(name)?;
            list.push(value)?;
        }
        Ok(list.finish())
    }
}

/// The names and values of a dict. Tcl's search keeps the table alive, whatever the dict is
/// converted to, and nothing can edit the dict while it is borrowed.
pub struct Entries<'a> {
    _dict: &'a Obj,
    search: Tcl_DictSearch,
    /// The entry that comes next, or nulls after the last.
    name: *mut Tcl_Obj,
    value: *mut Tcl_Obj,
}

impl<'a> Entries<'a> {
    /// The entries of a value whose internal rep is a dict.
    pub(in crate::tcl) fn of(dict: &'a Obj) -> Self {
        assert!(dict.is(&DICT));
        // SAFETY: zeros will do for a search, which Tcl fills in.
        unsafe {
            let mut entries =
                Self { _dict: dict, search: mem::zeroed(), name: null_mut(), value: null_mut() };
            let Self { search, name, value, .. } = &mut entries;
            stub!(tcl_DictObjFirst(null_mut(), dict.raw(), search, name, value, &mut 0));
            entries
        }
    }
}

impl Iterator for Entries<'_> {
    type Item = (Obj, Obj);

    fn next(&mut self) -> Option<(Obj, Obj)> {
        if self.name.is_null() {
            return None;
        }
        // SAFETY: the search has not ended, so it keeps the table alive, which holds the entry.
        unsafe {
            let entry = (Obj::retain(mem::take(&mut self.name)), Obj::retain(self.value));
            stub!(tcl_DictObjNext(&mut self.search, &mut self.name, &mut self.value, &mut 0));
            Some(entry)
        }
    }
}

impl Drop for Entries<'_> {
    fn drop(&mut self) {
        // SAFETY: the search is valid, and may have ended already.
        unsafe { stub!(tcl_DictObjDone(&mut self.search)) };
    }
}
