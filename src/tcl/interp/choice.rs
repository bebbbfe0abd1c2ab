//! Subcommands and options, which may be shortened to a unique prefix.

use std::ffi::{CStr, c_char, c_int};
use std::ptr;

use super::handle::Interp;
use crate::sys::{TCL_OK, stub};
use crate::tcl::value::{Error, Obj, Result, size};

/// A table of words and their meanings.
pub struct Choices<T, const N: usize> {
    what: &'static CStr,
    entries: [(&'static CStr, T); N],
    names: Names<N>,
}

/// The words as Tcl wants them: C strings, then a null pointer.
#[repr(C)]
struct Names<const N: usize>([*const c_char; N], *const c_char);

// SAFETY: the pointers lead to static strings, which are never written.
unsafe impl<const N: usize> Sync for Names<N> {}

impl<T: Copy, const N: usize> Choices<T, N> {
    /// `what` is the kind of word, for error messages, which list the entries in this order.
    pub const fn new(what: &'static CStr, entries: [(&'static CStr, T); N]) -> Self {
        let mut names = [ptr::null(); N];
        let mut next = 0;
        while next < N {
            names[next] = entries[next].0.as_ptr();
            next += 1;
        }
        Self { what, entries, names: Names(names, ptr::null()) }
    }

    /// The meaning of `word`, or the host's error for a bad one.
    #[inline]
    pub fn choose(&'static self, interp: &Interp, word: &Obj) -> Result<T> {
        self.spelt(word.bytes()?).map_or_else(|| self.choose_by_host(interp, word), Ok)
    }

    /// The meaning of a word that is spelt in full.
    #[inline(always)]
    pub(super) fn spelt(&self, word: &[u8]) -> Option<T> {
        self.entries
            .iter()
            .find_map(|&(name, meaning)| (name.to_bytes() == word).then_some(meaning))
    }

    #[cold]
    fn choose_by_host(&'static self, interp: &Interp, word: &Obj) -> Result<T> {
        word.quotable()?;
        let table = (&raw const self.names).cast();
        let stride = size(size_of::<*const c_char>());
        let mut index: c_int = 0;
        // SAFETY: the word has its string. It keeps a pointer to the table, which is static.
        let code = unsafe {
            stub!(tcl_GetIndexFromObjStruct(
                interp.raw(),
                word.raw(),
                table,
                stride,
                self.what.as_ptr(),
                0,
                (&raw mut index).cast()
            ))
        };
        if code == TCL_OK { Ok(self.entries[index as usize].1) } else { Err(Error::raised()) }
    }
}
