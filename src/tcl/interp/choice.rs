//! Subcommands and options, which may be shortened to a unique prefix.

use std::ffi::{CStr, c_char, c_int};
use std::ptr;

use super::handle::Interp;
use crate::sys::{TCL_OK, stub};
use crate::tcl::value::{Error, Obj, Result, size};

/// A word and its meaning. Tcl reads a table of these by the C string at the start of each.
#[repr(C)]
pub struct Choice<T>(*const c_char, Option<(&'static [u8], T)>);

// SAFETY: the pointer leads to a static string, which is never written.
unsafe impl<T: Sync> Sync for Choice<T> {}

impl<T: Copy> Choice<T> {
    /// The last entry of every table.
    pub const END: Self = Self(ptr::null(), None);

    pub const fn new(word: &'static CStr, meaning: T) -> Self {
        Self(word.as_ptr(), Some((word.to_bytes(), meaning)))
    }
}

type Table<T> = &'static [Choice<T>];

impl Interp<'_> {
    /// The meaning of `word` in `table`, or the host's error for a bad one. That calls it `what`, and
    /// lists the entries in their order. It is inlined so that the search is compiled for its table.
    #[inline(always)]
    pub fn choose<T: Copy>(&self, table: Table<T>, what: &CStr, word: &Obj) -> Result<T> {
        let spelling = word.bytes()?;
        let in_full = table.iter().filter_map(|entry| entry.1).find(|entry| entry.0 == spelling);
        in_full.map_or_else(|| self.choose_by_host(table, what, word), |(_, meaning)| Ok(meaning))
    }

    #[cold]
    fn choose_by_host<T: Copy>(&self, table: Table<T>, what: &CStr, word: &Obj) -> Result<T> {
        assert!(table.last().is_some_and(|end| end.0.is_null()));
        word.quotable()?;
        let entries = table.as_ptr().cast();
        let stride = size(size_of::<Choice<T>>());
        let mut index: c_int = 0;
        // SAFETY: the word has its string. It keeps a pointer to the table, which is static.
        let code = unsafe {
            stub!(tcl_GetIndexFromObjStruct(
                self.raw(),
                word.raw(),
                entries,
                stride,
                what.as_ptr(),
                0,
                (&raw mut index).cast()
            ))
        };
        let chosen = table[index as usize].1.filter(|_| code == TCL_OK);
        chosen.map(|(_, meaning)| meaning).ok_or_else(Error::raised)
    }
}
