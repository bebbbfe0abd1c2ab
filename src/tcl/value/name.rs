//! Comparing names, and finding one in a name/value list.

use std::hash::{Hash, Hasher};
use std::iter;

use super::error::Result;
use super::memory;
use super::obj::Obj;
use crate::sys::{Tcl_UniChar, stub};
use crate::tcl::layout::dict;

/// How names compare.
#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    /// As `string equal`.
    Exact,
    /// As `string equal -nocase`.
    Folded,
}

/// A word's string, or the end of it, compared in a given way.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    word: &'a Obj,
    /// Tcl keeps a NUL after these.
    bytes: &'a [u8],
    case: Case,
    /// What a dict files it under, or 0 if that is yet to be worked out.
    hash: dict::Hash,
}

/// How a quick scan of a level ended.
pub enum Scan {
    /// At the pair whose value has this position.
    Found(usize),
    /// The level has no such pair.
    Absent,
    /// It would take a conversion, a string or a long search to tell.
    Unsure,
}

impl<'a> Name<'a> {
    /// The string of `word` as a name.
    #[inline(always)]
    pub fn of(word: &'a Obj, case: Case) -> Result<Self> {
        Ok(Self { word, bytes: word.bytes()?, case, hash: 0 })
    }

    /// The name without its first byte.
    pub fn unmarked(self) -> Self {
        Self { bytes: &self.bytes[1..], hash: 0, ..self }
    }

    /// The name, ready to be looked up in many dicts.
    pub fn hashed(self) -> Self {
        Self { hash: self.table_hash(), ..self }
    }

    pub(super) fn table_hash(self) -> dict::Hash {
        if self.hash == 0 { dict::hash(self.bytes) } else { self.hash }
    }

    /// How it compares.
    pub fn case(self) -> Case {
        self.case
    }

    /// The name as a value.
    pub fn to_obj(self) -> Result<Obj> {
        if self.word.bytes()?.len() == self.bytes.len() {
            return Ok(self.word.clone());
        }
        memory::reserve(memory::OBJECT + memory::string(self.bytes.len()))?;
        Ok(Obj::text(self.bytes))
    }

    /// Whether `other` is this name.
    #[inline(always)]
    pub fn matches(self, other: &Obj) -> Result<bool> {
        Ok(self == Name::of(other, self.case)?)
    }

    /// As [`Name::matches`], exactly, for a name that is likely to match.
    #[inline(always)]
    pub(super) fn is_spelt(self, other: &Obj) -> Result<bool> {
        Ok(equal(self.bytes, other.bytes()?))
    }

    /// Searches `level` if it is a stored name/value list of at most `widest` elements.
    #[inline(always)]
    pub fn scan(self, level: &Obj, widest: usize) -> Scan {
        let Some(store) = level.store() else { return Scan::Unsure };
        // SAFETY: the store is fresh from its object, and the search converts nothing.
        let elements = unsafe { Obj::slice(store.slots()) };
        if elements.len() % 2 == 1 || elements.len() > widest {
            return Scan::Unsure;
        }
        match self.search(elements) {
            Ok(Some(position)) => Scan::Found(position),
            Ok(None) => Scan::Absent,
            Err(_) => Scan::Unsure,
        }
    }

    /// The position of the value of the last pair with this name.
    pub fn find_in(self, mut elements: &[Obj]) -> Result<Option<usize>> {
        loop {
            match self.search(elements) {
                Ok(found) => return Ok(found),
                Err(position) => {
                    elements[position - 1].bytes()?;
                    elements = &elements[..=position];
                }
            }
        }
    }

    /// As [`Name::find_in`], but stops with `Err` at a pair whose name has no string yet.
    #[inline(always)]
    fn search(self, elements: &[Obj]) -> Result<Option<usize>, usize> {
        match self.case {
            Case::Exact => search(elements, self.bytes, equal),
            Case::Folded => search_folded(elements, self.bytes),
        }
    }
}

impl PartialEq for Name<'_> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        match self.case {
            Case::Exact => equal(self.bytes, other.bytes),
            Case::Folded => equal_folded(self.bytes, other.bytes),
        }
    }
}

impl Eq for Name<'_> {}

impl Hash for Name<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if self.case == Case::Exact {
            return state.write(self.bytes);
        }
        // Eight characters to a word. The odd one that is not ASCII goes in apart.
        let (mut word, mut count) = (0u64, 0u32);
        for character in folded(self.bytes) {
            if character > 0x7f {
                state.write_u32(character);
            }
            (word, count) = (word << 8 | u64::from(character.min(0x80)), count.wrapping_add(1));
            if count % 8 == 0 {
                state.write_u64(word);
            }
        }
        state.write_u64(word);
        state.write_u32(count);
    }
}

#[inline(always)]
fn search(
    mut elements: &[Obj],
    wanted: &[u8],
    same: impl Fn(&[u8], &[u8]) -> bool,
) -> Result<Option<usize>, usize> {
    while let [earlier @ .., name, _] = elements {
        if same(name.cached_bytes().ok_or(earlier.len() + 1)?, wanted) {
            return Ok(Some(earlier.len() + 1));
        }
        elements = earlier;
    }
    Ok(None)
}

#[inline(never)]
fn search_folded(elements: &[Obj], wanted: &[u8]) -> Result<Option<usize>, usize> {
    search(elements, wanted, equal_folded)
}

/// As `==`. Most names are so short that two overlapping loads beat a call to `memcmp`.
#[inline(always)]
fn equal(a: &[u8], b: &[u8]) -> bool {
    fn ends_equal<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        a.last_chunk::<N>() == b.last_chunk::<N>() && a.first_chunk::<N>() == b.first_chunk::<N>()
    }
    a.len() == b.len()
        && match a.len() {
            4..=8 => ends_equal::<4>(a, b),
            2..=3 => ends_equal::<2>(a, b),
            0..=1 => a.first() == b.first(),
            len => ends_equal::<8>(a, b) && (len <= 16 || a == b),
        }
}

/// As `string equal -nocase`. Names of different lengths may be equal, but the first or the last
/// bytes tell most apart.
#[inline(always)]
fn equal_folded(a: &[u8], b: &[u8]) -> bool {
    const CASE_BIT: u8 = b'a' ^ b'A';
    let differ = |a: u8, b: u8| (a ^ b) & !CASE_BIT != 0 && (a | b).is_ascii();
    match (a.first().zip(a.last()), b.first().zip(b.last())) {
        (Some((&a0, &a1)), Some((&b0, &b1))) => {
            !differ(a1, b1) && !differ(a0, b0) && equal_folded_in_full(a, b)
        }
        _ => a.len() == b.len(),
    }
}

#[inline(never)]
fn equal_folded_in_full(a: &[u8], b: &[u8]) -> bool {
    a.eq_ignore_ascii_case(b) || !(a.is_ascii() && b.is_ascii()) && folded(a).eq(folded(b))
}

/// The characters of a name in lower case, by the host's own decoder and tables.
fn folded(mut rest: &[u8]) -> impl Iterator<Item = u32> {
    // Tcl 8.6 reads this too: it decodes a four-byte character in two calls.
    let mut character: Tcl_UniChar = 0;
    iter::from_fn(move || {
        let first = *rest.first()?;
        if first.is_ascii() {
            (rest, character) = (&rest[1..], first.into());
            return Some(first.to_ascii_lowercase().into());
        }
        // SAFETY: the decoder stops at the NUL that follows every string of Tcl's.
        unsafe {
            let len = stub!(tcl_UtfToUniChar(rest.as_ptr().cast(), (&raw mut character).cast()));
            rest = rest.get(len as usize..).unwrap_or_default();
            Some(stub!(tcl_UniCharToLower(character as _)) as u32)
        }
    })
}
