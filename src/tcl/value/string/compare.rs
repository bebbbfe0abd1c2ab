//! Comparing and hashing strings of Tcl's, with and without case.

use std::cmp::Ordering;
use std::hash::Hasher;
use std::{iter, mem};

use crate::sys::{Tcl_UniChar, stub};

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
            Self::Exact => equal(a, b),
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
    #[inline]
    pub fn hash(self, bytes: &[u8], state: &mut impl Hasher) {
        match self {
            Self::Exact => state.write(bytes),
            Self::Folded => hash_folded(bytes, state),
        }
    }
}

/// Hashes a name so that all its spellings agree. Eight characters in lower case go to a word.
fn hash_folded(name: &[u8], state: &mut impl Hasher) {
    if !is_ascii(name) {
        return hash_unicode(name, state);
    }
    let mut write = |word| state.write_u64(word | case_bits(word));
    name.as_chunks().0.iter().for_each(|&word| write(u64::from_le_bytes(word)));
    write(tail(name));
}

/// Hashes a name as the same in ASCII would be, if it folds to that.
#[cold]
fn hash_unicode(name: &[u8], state: &mut impl Hasher) {
    let mut word = 0;
    let mut shift = 0;
    for character in folded(name) {
        if character > 0x7f {
            state.write_u32(character);
        }
        word |= u64::from(character.min(0x80)) << shift;
        shift = (shift + 8) % 64;
        if shift == 0 {
            state.write_u64(mem::take(&mut word));
        }
    }
    state.write_u64(word);
}

/// The bit that tells upper from lower case, in each of eight bytes that is an ASCII letter.
fn case_bits(word: u64) -> u64 {
    const EACH: u64 = u64::MAX / 0xff;
    let lower = (word | (EACH * 0x20)) & (EACH * 0x7f);
    // A byte's top bit is set by the sum that takes it past 127.
    let from = |first: u8| lower + EACH * u64::from(0x80 - first);
    (from(b'a') & !from(b'z' + 1) & !word & (EACH * 0x80)) >> 2
}

/// The bytes of a name that follow its last whole eight, the first of them in the lowest byte.
fn tail(name: &[u8]) -> u64 {
    let rest = name.as_chunks::<8>().1;
    let half = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes));
    match (rest.first_chunk(), rest.last_chunk()) {
        (Some(first), Some(last)) => half(first) | half(last) << (8 * (rest.len() - 4)),
        _ => rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// Whether `holds` for each eight bytes of `a` and of `b`, which have one length.
fn each_word(a: &[u8], b: &[u8], holds: impl Fn(u64, u64) -> bool) -> bool {
    let words =
        |(a, b): (&[u8; 8], &[u8; 8])| holds(u64::from_le_bytes(*a), u64::from_le_bytes(*b));
    match a.last_chunk().zip(b.last_chunk()) {
        Some(last) => words(last) && iter::zip(a.as_chunks().0, b.as_chunks().0).all(words),
        None => holds(tail(a), tail(b)),
    }
}

/// As `is_ascii`, which is made for longer strings.
pub fn is_ascii(name: &[u8]) -> bool {
    each_word(name, name, |word, _| word & 0x8080_8080_8080_8080 == 0)
}

/// As `==`. Most names are so short that two overlapping loads beat a call to `memcmp`.
#[inline(always)]
pub fn equal(a: &[u8], b: &[u8]) -> bool {
    fn ends_equal<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.last_chunk::<N>() == b.last_chunk::<N>() && a.first_chunk::<N>() == b.first_chunk::<N>()
    }
    #[cold]
    #[inline(never)]
    fn long_equal(a: &[u8], b: &[u8]) -> bool {
        a == b
    }
    let len = a.len();
    len == b.len()
        && if len >= 4 {
            ends_equal::<4>(a, b)
                && (len <= 8 || ends_equal::<8>(a, b) && (len <= 16 || long_equal(a, b)))
        } else if len >= 2 {
            ends_equal::<2>(a, b)
        } else {
            a.first() == b.first()
        }
}

/// As `string equal -nocase`.
#[inline(never)]
pub fn equal_folded(a: &[u8], b: &[u8]) -> bool {
    let same = |a, b| (a ^ b) & !case_bits(b) == 0;
    a.len() == b.len() && each_word(a, b, same)
        || !(is_ascii(a) && is_ascii(b)) && equal_unicode(a, b)
}

#[cold]
fn equal_unicode(a: &[u8], b: &[u8]) -> bool {
    folded(a).eq(folded(b))
}

/// The characters of a name in lower case, by the host's own decoder and tables.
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
