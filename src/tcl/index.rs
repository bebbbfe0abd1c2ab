//! List indices, in the host's grammar.

use std::ptr;

use super::{Error, Obj, Result, parsing};
use crate::sys::{Size, TCL_OK, Tcl_Interp, stub};

/// A parsed index. It need not lie within any list.
#[derive(Clone, Copy)]
pub struct Index {
    offset: Size,
    from_end: bool,
}

impl Index {
    /// The index `0`.
    pub const FIRST: Self = Self { offset: 0, from_end: false };
    /// The index `end`.
    pub const LAST: Self = Self { offset: 0, from_end: true };

    /// Parses `word`. `None` if it is no index.
    #[inline]
    pub fn parse(word: &Obj) -> Result<Option<Self>> {
        word.ready_index().map_or_else(|| Self::parse_by_host(word), |index| Ok(Some(index)))
    }

    fn parse_by_host(word: &Obj) -> Result<Option<Self>> {
        // Tcl resolves an index against an end. This one lets Tcl 9's clamping show through:
        // it answers MAX - 1 for anything past `end+1`.
        const END: Size = Size::MAX - 3;
        let bytes: &[u8] = if word.is_number() { &[] } else { word.bytes()? };
        // Tcl 9 may parse the word as a list.
        parsing::reserve(bytes)?;
        // SAFETY: a null interpreter is allowed, and the word has its string or is a number.
        let ask = |end: Size| unsafe { ask_host(ptr::null_mut(), word, end) };
        let Some(at) = ask(END) else { return Ok(None) };
        // Tcl 9 also takes a sum that overflows as `end+1`.
        let from_end: bool = bytes.starts_with(b"e") || (at > END && ask(END - 1) != Some(at));
        Ok(Some(Self { offset: if from_end { at.wrapping_sub(END) } else { at }, from_end }))
    }

    /// The position that this names in a list of `len` elements, in range or not.
    #[inline]
    pub fn resolve(self, len: usize) -> isize {
        let end: Size = len as Size - 1;
        let position: Size = match self.from_end {
            false => self.offset,
            true if cfg!(tcl9) => end.saturating_add(self.offset),
            true => end.wrapping_add(self.offset),
        };
        position as isize
    }

    /// The position in a list of `len` elements, if it has such an element.
    #[inline]
    pub fn within(self, len: usize) -> Option<usize> {
        Some(self.resolve(len) as usize).filter(|&position| position < len)
    }

    /// Whether `lset` takes this as the place after the last of `len` elements.
    pub fn appends(self, len: usize) -> bool {
        // To Tcl 9, the largest index is another spelling of `end+1` in an empty list.
        self.resolve(len) == len as isize || (cfg!(tcl9) && len == 0 && self.offset == Size::MAX)
    }
}

/// An index, or a word that should be one.
///
/// # Safety
/// The `ready_` methods convert no value: element arrays are borrowed across them.
pub unsafe trait AsIndex {
    /// The index, if it can be had without a call into Tcl.
    fn ready_index(&self) -> Option<Index>;
    /// The position, if this is simply an integer. A negative one comes out past any end.
    fn ready_position(&self) -> Option<usize>;
    /// The index, or the host's `bad index` error.
    fn index(&self) -> Result<Index>;
}

// SAFETY: an index holds no value.
unsafe impl AsIndex for Index {
    #[inline]
    fn ready_index(&self) -> Option<Index> {
        Some(*self)
    }

    #[inline]
    fn ready_position(&self) -> Option<usize> {
        (!self.from_end).then_some(self.offset as usize)
    }

    #[inline]
    fn index(&self) -> Result<Index> {
        Ok(*self)
    }
}

// SAFETY: they read only the reps that the object has.
unsafe impl AsIndex for Obj {
    #[inline]
    fn ready_index(&self) -> Option<Index> {
        match self.cached_int() {
            Some(int) => Some(Index { offset: Size::try_from(int).ok()?, from_end: false }),
            None => match *self.cached_bytes()? {
                [b'e', b'n', b'd'] => Some(Index::LAST),
                [b'e', b'n', b'd', b'-', digit @ b'0'..=b'9'] => {
                    Some(Index { offset: -Size::from(digit - b'0'), from_end: true })
                }
                _ => None,
            },
        }
    }

    #[inline]
    fn ready_position(&self) -> Option<usize> {
        usize::try_from(self.cached_int()? as u64).ok()
    }

    #[inline]
    fn index(&self) -> Result<Index> {
        Index::parse(self)?.ok_or_else(|| Error::bad_index(self))
    }
}

/// The position that the host gives `word` in a list whose last position is `end`.
///
/// # Safety
/// `interp` is null or alive, and `word` is a number or has its string.
pub(super) unsafe fn ask_host(interp: *mut Tcl_Interp, word: &Obj, end: Size) -> Option<Size> {
    let mut position: Size = 0;
    // SAFETY: the caller vouches for the arguments.
    #[cfg(tcl9)]
    let code = unsafe { stub!(tcl_GetIntForIndex(interp, word.raw(), end, &mut position)) };
    // SAFETY: the caller vouches for the arguments.
    #[cfg(not(tcl9))]
    let code =
        unsafe { stub!(tclIntStubsPtr.tclGetIntForIndex(interp, word.raw(), end, &mut position)) };
    (code == TCL_OK).then_some(position)
}
