//! List indices, in the host's grammar.

use std::ops::Range;
use std::ptr::null_mut;

use crate::sys::{Size, TCL_OK, Tcl_Interp, stub};
use crate::tcl::value::{Error, Obj, Result, memory, size};

/// A parsed index. It need not lie within any list.
#[derive(Clone, Copy)]
pub struct Index {
    offset: Size,
    /// Whether the list's length is added.
    from_end: bool,
}

impl Index {
    /// The index `0`.
    pub const FIRST: Self = Self { offset: 0, from_end: false };
    /// The index `end`.
    pub const LAST: Self = Self { offset: -1, from_end: true };
    /// The index `end+1`.
    const NEXT: Self = Self { offset: 0, from_end: true };

    /// The index of an element that some list has.
    pub fn at(position: usize) -> Self {
        Self { offset: size(position), from_end: false }
    }

    /// Parses `word`, or gives the host's `bad index` error.
    pub fn of(word: &Obj) -> Result<Self> {
        Self::parse(word)?.ok_or_else(|| Error::bad_index(word))
    }

    /// Parses `word`. `None` if it is no index.
    pub fn parse(word: &Obj) -> Result<Option<Self>> {
        Self::ready(word).map_or_else(|| Self::parse_by_host(word), |index| Ok(Some(index)))
    }

    /// The commonest indices, which take no call into Tcl.
    #[inline(always)]
    pub fn ready(word: &Obj) -> Option<Self> {
        if let Some(int) = word.cached_int() {
            return Some(Self { offset: Size::try_from(int).ok()?, from_end: false });
        }
        match *word.cached_bytes()? {
            [b'e', b'n', b'd'] => Some(Self::LAST),
            [b'e', b'n', b'd', b'+', b'1'] => Some(Self::NEXT),
            [b'e', b'n', b'd', b'-', digit @ b'0'..=b'9'] => {
                Some(Self { offset: -1 - Size::from(digit - b'0'), from_end: true })
            }
            _ => None,
        }
    }

    #[cold]
    fn parse_by_host(word: &Obj) -> Result<Option<Self>> {
        let bytes = if word.is_number() { &[] } else { word.bytes()? };
        // Tcl 9 parses the word as a list if it has white space.
        let spaces = bytes.iter().filter(|&&byte| cfg!(tcl9) && byte <= b' ').count();
        if spaces > 0 {
            memory::ask(spaces.saturating_mul(memory::ELEMENT).saturating_add(bytes.len()))?;
        }
        // SAFETY: a null interpreter is allowed, and the word has its string or is a number.
        let in_list_of = |len: Size| unsafe { ask_host(null_mut(), word, len - 1) };
        // Only for the empty list does Tcl 9 say how far before the start an index lies.
        Ok(in_list_of(0).map(|offset| match offset {
            _ if !cfg!(tcl9) => Self { offset, from_end: bytes.starts_with(b"e") },
            // `end+1`, or a sum that overflows, which Tcl 9 takes for the same.
            Size::MAX if in_list_of(1) == Some(1) => Self::NEXT,
            _ => Self { offset, from_end: offset < 0 },
        }))
    }

    /// The position that this names in a list of `len` elements, in range or not.
    fn resolve(self, len: usize) -> isize {
        if !self.from_end {
            return self.offset as isize;
        }
        // Only on 8.6 can the sum wrap, as the host's does.
        self.offset.wrapping_add(len as Size) as isize
    }

    /// The position that this names in every list that is long enough, if there is one.
    pub fn fixed(self) -> Option<usize> {
        usize::try_from(self.offset).ok().filter(|_| !self.from_end)
    }

    /// The position in a list of `len` elements, if it has such an element.
    pub fn within(self, len: usize) -> Option<usize> {
        Some(self.resolve(len) as usize).filter(|&position| position < len)
    }

    /// Whether `lset` takes this as the place after the last of `len` elements.
    pub fn appends(self, len: usize) -> bool {
        // To Tcl 9, the largest index is another spelling of `end+1` in an empty list.
        self.resolve(len) == len as isize || (cfg!(tcl9) && len == 0 && self.offset == Size::MAX)
    }

    /// Where `linsert` would insert among `len` elements.
    pub fn insertion(self, len: usize) -> usize {
        (self.resolve(len + 1).max(0) as usize).min(len)
    }

    /// The positions from this index to `last` that `lrange` would give. If there are none,
    /// the range lies where Tcl 9's `lreplace` would insert.
    pub fn through(self, last: Self, len: usize) -> Range<usize> {
        let clamp = |position: isize| (position.max(0) as usize).min(len);
        let start = clamp(self.resolve(len));
        start..clamp(last.resolve(len).saturating_add(1)).max(start)
    }
}

/// The position that the host gives `word` in a list whose last position is `end`.
///
/// # Safety
/// `interp` is null or alive, and `word` is a number or has its string.
pub unsafe fn ask_host(interp: *mut Tcl_Interp, word: &Obj, end: Size) -> Option<Size> {
    let mut position = 0;
    // SAFETY: the caller vouches for the arguments.
    #[cfg(tcl9)]
    let code = unsafe { stub!(tcl_GetIntForIndex(interp, word.raw(), end, &mut position)) };
    // SAFETY: the caller vouches for the arguments.
    #[cfg(not(tcl9))]
    let code = unsafe { stub!(internal tclGetIntForIndex(interp, word.raw(), end, &mut position)) };
    (code == TCL_OK).then_some(position)
}
