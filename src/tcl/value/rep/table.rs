//! What is in a dict's table, whatever its string may hold besides.

use std::borrow::Cow;
use std::mem;
use std::ptr::null_mut;

use super::computed::Computed;
use super::elements::{Builder, Elements};
use crate::sys::{Tcl_DictSearch, Tcl_Obj, stub};
use crate::tcl::layout::types::DICT;
use crate::tcl::value::{Obj, Result};

impl Obj {
    /// The number of entries, if the internal rep is a dict.
    pub(in crate::tcl) fn table_len(&self) -> Option<usize> {
        // SAFETY: the object is alive, and its table is fresh.
        unsafe {
            self.table().map(|table| table.len()).or_else(|| {
                let mut len = 0;
                self.is(&DICT).then(|| stub!(tcl_DictObjSize(null_mut(), self.raw(), &mut len)))?;
                Some(len as usize)
            })
        }
    }

    /// The number of elements, if the internal rep is a list of any kind or a dict.
    pub(in crate::tcl) fn rep_len(&self) -> Option<usize> {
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
        let mut entries = Entries::of(self);
        while entries.advance() {
            list.push(entries.name()).and_then(|()| list.push(entries.value()))?;
        }
        Ok(list.finish())
    }
}

/// Goes through the entries of a dict. It keeps the table alive, whatever the dict is converted to.
pub struct Entries<'a> {
    /// No editor can change a dict in place while it is borrowed, or shared.
    dict: Cow<'a, Obj>,
    search: Search,
    /// The name and the value that Tcl has reported last, or nulls after the last entry.
    entry: [*mut Tcl_Obj; 2],
    has_begun: bool,
}

/// Tcl's record of a search, which holds the table.
struct Search(Tcl_DictSearch);

impl<'a> Entries<'a> {
    /// Starts before the first entry of a value whose internal rep is a dict.
    pub(in crate::tcl) fn of(dict: &'a Obj) -> Self {
        assert!(dict.is(&DICT));
        // SAFETY: zeros will do for a search, which Tcl fills in.
        unsafe {
            let (mut search, mut name, mut value) = (mem::zeroed(), null_mut(), null_mut());
            stub!(tcl_DictObjFirst(
                null_mut(),
                dict.raw(),
                &mut search,
                &mut name,
                &mut value,
                &mut 0
            ));
            Self {
                dict: Cow::Borrowed(dict),
                search: Search(search),
                entry: [name, value],
                has_begun: false,
            }
        }
    }

    /// The same entries, with a reference of their own to the dict.
    pub fn into_owned(self) -> Entries<'static> {
        Entries {
            dict: Cow::Owned(self.dict.into_owned()),
            search: self.search,
            entry: self.entry,
            has_begun: self.has_begun,
        }
    }

    /// Moves to the next entry. False if there is none.
    pub fn advance(&mut self) -> bool {
        if mem::replace(&mut self.has_begun, true) {
            self.entry = [null_mut(); 2];
            let [name, value] = &mut self.entry;
            // SAFETY: the search is valid. One that has ended stays so.
            unsafe { stub!(tcl_DictObjNext(&mut self.search.0, name, value, &mut 0)) };
        }
        !self.entry[0].is_null()
    }

    /// The name of the entry that has been reached.
    pub fn name(&self) -> Obj {
        self.part(0)
    }

    /// The value of the entry that has been reached.
    pub fn value(&self) -> Obj {
        self.part(1)
    }

    fn part(&self, number: usize) -> Obj {
        assert!(!self.entry[number].is_null());
        // SAFETY: the search keeps the table alive, which holds the object.
        unsafe { Obj::retain(self.entry[number]) }
    }
}

impl Drop for Search {
    fn drop(&mut self) {
        // SAFETY: the search is valid, and may have ended already.
        unsafe { stub!(tcl_DictObjDone(&mut self.0)) };
    }
}
