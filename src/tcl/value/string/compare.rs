//! Comparing and hashing strings of Tcl's, with and without case.

use std::cmp::Ordering;
use std::hash::Hasher;
use std::iter;

use crate::sys::{Tcl_UniChar, stub};
use crate::text::same_bytes;

/// How strings compare.
#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    /// As `string equal`.
    Exact,
    /// As `string equal -nocase`.
    Folded,
}

impl Case {
    /// Whether two strings are equal.
    #[inline(always)]
    pub fn equal(self, a: &[u8], b: &[u8]) -> bool {
        match self {
            Self::Exact => same_bytes(a, b),
            Self::Folded => equal_folded(a, b),
        }
    }

    /// As `string compare`.
    pub fn order(self, a: &[u8], b: &[u8]) -> Ordering {
        // Bytes are in the order of their characters, but for NUL, which is `C0 80`.
        let rank = |&byte: &u8| if byte == 0xc0 { 0 } else { byte };
        match self {
            Self::Exact => a.iter().map(rank).cmp(b.iter().map(rank)),
            Self::Folded => folded(a).cmp(folded(b)),
        }
    }

    /// Hashes a string so that all that are equal agree.
    pub fn hash(self, bytes: &[u8], state: &mut impl Hasher) {
        match self {
            Self::Exact => state.write(bytes),
            Self::Folded => folded(bytes).for_each(|character| state.write_u32(character)),
        }
    }
}

/// Outside ASCII, strings of different lengths may be equal without case. But two whose last bytes
/// are in ASCII and differ are not, and that tells most names apart.
fn equal_folded(a: &[u8], b: &[u8]) -> bool {
    match (a.last(), b.last()) {
        (Some(a @ ..0x80), Some(b @ ..0x80)) if !a.eq_ignore_ascii_case(b) => false,
        _ if a.eq_ignore_ascii_case(b) => true,
        _ => !(a.is_ascii() && b.is_ascii()) && folded(a).eq(folded(b)),
    }
}

/// The characters of a string in lower case, by the host's own decoder and tables.
fn folded(mut rest: &[u8]) -> impl Iterator<Item = u32> {
    // Tcl 8.6 reads this too: it decodes a four-byte character in two calls.
    let mut character: Tcl_UniChar = 0;
    iter::from_fn(move || {
        let first = *rest.first()?;
        if first.is_ascii() {
            rest = &rest[1..];
            character = first.into();
            return Some(first.to_ascii_lowercase().into());
        }
        let mut buffer = [0; 8];
        iter::zip(&mut buffer[..6], rest).for_each(|(to, from)| *to = *from);
        // SAFETY: the decoder stops at the NUL that follows the bytes in the buffer.
        unsafe {
            let len = stub!(tcl_UtfToUniChar(buffer.as_ptr().cast(), (&raw mut character).cast()));
            rest = rest.get(len as usize..).unwrap_or_default();
            Some(stub!(tcl_UniCharToLower(character as _)) as u32)
        }
    })
}
