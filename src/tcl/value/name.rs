//! Comparing names, and finding one in a name/value list.

use std::hash::{Hash, Hasher};
use std::{iter, mem};

use super::error::Result;
use super::memory;
use super::obj::Obj;
use crate::sys::{Tcl_Obj, Tcl_UniChar, stub};
use crate::tcl::layout::dict::{self, Entry, Table};
use crate::tcl::layout::list::Store;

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

/// How a quick search of a level ended.
pub enum Scan<T> {
    /// At a pair.
    Found(T),
    /// The level has no such pair.
    Absent,
    /// It would take a conversion, a string or a long search to tell.
    Unsure,
}

impl<T> Scan<T> {
    /// Makes something else of what was found.
    #[inline(always)]
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Scan<U> {
        match self {
            Self::Found(found) => Scan::Found(convert(found)),
            Self::Absent => Scan::Absent,
            Self::Unsure => Scan::Unsure,
        }
    }

    /// What was found.
    pub fn found(self) -> Option<T> {
        if let Self::Found(found) = self { Some(found) } else { None }
    }
}

impl<'a> Name<'a> {
    /// The string of `word` as a name.
    #[inline(always)]
    pub fn of(word: &'a Obj, case: Case) -> Result<Self> {
        Ok(Self { word, bytes: word.bytes()?, case, hash: 0 })
    }

    /// As [`Name::of`], if the word has its string.
    #[inline(always)]
    pub fn ready(word: &'a Obj, case: Case) -> Option<Self> {
        Some(Self { word, bytes: word.cached_bytes()?, case, hash: 0 })
    }

    /// The name without its first byte.
    pub fn unmarked(self) -> Self {
        Self { bytes: &self.bytes[1..], hash: 0, ..self }
    }

    /// The name, ready to be looked up in many dicts.
    pub fn hashed(self) -> Self {
        Self { hash: self.table_hash(), ..self }
    }

    #[inline(always)]
    pub(super) fn table_hash(self) -> dict::Hash {
        if self.hash == 0 { dict::hash(self.bytes) } else { self.hash }
    }

    /// How it compares.
    pub fn case(self) -> Case {
        self.case
    }

    /// The name as a value.
    #[inline(always)]
    pub fn to_obj(self) -> Result<Obj> {
        fn new(bytes: &[u8]) -> Result<Obj> {
            memory::reserve(memory::OBJECT + memory::string(bytes.len())).map(|()| Obj::text(bytes))
        }
        let is_whole = self.word.cached_bytes().is_some_and(|word| word.len() == self.bytes.len());
        if is_whole { Ok(self.word.clone()) } else { new(self.bytes) }
    }

    /// The most memory that [`Name::to_obj`] takes.
    pub fn cost(self) -> usize {
        memory::OBJECT + memory::string(self.bytes.len())
    }

    /// Whether `other` is this name.
    #[inline(always)]
    pub fn matches(self, other: &Obj) -> Result<bool> {
        Ok(self == Name::of(other, self.case)?)
    }

    /// Searches `level` if it is a stored name/value list of fewer than `bound` elements, a power of two.
    #[inline(always)]
    pub fn scan(self, level: &Obj, bound: usize) -> Scan<usize> {
        let Some(store) = level.store() else { return Scan::Unsure };
        // SAFETY: the store is fresh from its object, and the search converts nothing.
        self.scan_in(unsafe { Obj::slice(store.slots()) }, bound)
    }

    /// The value of the last pair with this name, if `level` is such a list or, for an exact name, a dict.
    #[inline(always)]
    pub fn pick(self, level: &Obj, bound: usize) -> Scan<Obj> {
        // SAFETY: the store or the table is fresh from its object, and holds what is found in it.
        unsafe {
            let holder = match (level.store(), level.table()) {
                (Some(store), _) => self.scan_store(store, bound),
                (_, Some(table)) => self.probe(table),
                _ => return Scan::Unsure,
            };
            holder.map(|holder| Obj::retain(*holder))
        }
    }

    /// Where a name/value list of fewer than `bound` elements, a power of two keeps the value of this name.
    ///
    /// # Safety
    /// The store is valid.
    #[inline(always)]
    pub(super) unsafe fn scan_store(self, store: Store, bound: usize) -> Scan<*mut *mut Tcl_Obj> {
        if store.is_span() {
            return Scan::Unsure;
        }
        // SAFETY: the search converts nothing, and a position that it finds is in the store.
        unsafe {
            let slots = store.slots();
            self.scan_in(Obj::slice(slots), bound).map(|at| slots.cast::<*mut Tcl_Obj>().add(at))
        }
    }

    #[inline(always)]
    fn scan_in(self, elements: &[Obj], bound: usize) -> Scan<usize> {
        // One test for a length that is odd or too great.
        if elements.len() & !(bound - 2) != 0 {
            return Scan::Unsure;
        }
        match self.search(elements) {
            Ok(Some(position)) => Scan::Found(position),
            Ok(None) => Scan::Absent,
            Err(_) => Scan::Unsure,
        }
    }

    /// Where a dict keeps the value of this name, if that is exact.
    ///
    /// # Safety
    /// The table is valid.
    #[inline(always)]
    pub(super) unsafe fn probe(self, table: Table) -> Scan<*mut *mut Tcl_Obj> {
        /// Among so few names, comparing each is quicker than hashing one.
        const FEW: usize = 6;
        if self.case == Case::Folded {
            return Scan::Unsure;
        }
        // SAFETY: the table holds its names. Each was hashed, and so has its string.
        unsafe {
            if self.hash == 0 && table.len() <= FEW {
                for entry in table.backwards() {
                    if self.is_spelt(entry) {
                        return Scan::Found(entry.value);
                    }
                }
                return Scan::Absent;
            }
            let hash = self.table_hash();
            for entry in table.bucket(hash) {
                if entry.hash == hash && self.is_spelt(entry) {
                    return Scan::Found(entry.value);
                }
            }
            Scan::Absent
        }
    }

    #[inline(always)]
    unsafe fn is_spelt(self, entry: Entry) -> bool {
        // SAFETY: the caller vouches for the entry.
        let name = unsafe { Obj::uncounted(entry.name) };
        matches!(name.cached_bytes(), Some(name) if equal(name, self.bytes))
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
        // Eight characters in lower case go to a word.
        if !is_ascii(self.bytes) {
            return hash_unicode(self.bytes, state);
        }
        let mut write = |word| state.write_u64(word | case_bits(word));
        self.bytes.as_chunks().0.iter().for_each(|&word| write(u64::from_le_bytes(word)));
        write(tail(self.bytes));
    }
}

/// Hashes a name as the same in ASCII would be, if it folds to that.
#[cold]
fn hash_unicode(name: &[u8], state: &mut impl Hasher) {
    let (mut word, mut shift) = (0, 0);
    for character in folded(name) {
        if character > 0x7f {
            state.write_u32(character);
        }
        (word, shift) = (word | u64::from(character.min(0x80)) << shift, (shift + 8) % 64);
        if shift == 0 {
            state.write_u64(mem::take(&mut word));
        }
    }
    state.write_u64(word);
}

/// The bit that tells upper from lower case, in each of eight bytes that is an ASCII letter.
#[inline(always)]
fn case_bits(word: u64) -> u64 {
    const EACH: u64 = u64::MAX / 0xff;
    let lower = (word | (EACH * 0x20)) & (EACH * 0x7f);
    // A byte's top bit is set by the sum that takes it past 127.
    let from = |first: u8| lower + EACH * u64::from(0x80 - first);
    (from(b'a') & !from(b'z' + 1) & !word & (EACH * 0x80)) >> 2
}

#[inline(always)]
fn search(
    elements: &[Obj],
    wanted: &[u8],
    same: impl Fn(&[u8], &[u8]) -> bool,
) -> Result<Option<usize>, usize> {
    let mut end = elements.len() & !1;
    while end != 0 {
        // SAFETY: `end` is even, above 0 and within the slice.
        let name = unsafe { elements.get_unchecked(end - 2) };
        if same(name.cached_bytes().ok_or(end - 1)?, wanted) {
            return Ok(Some(end - 1));
        }
        end -= 2;
    }
    Ok(None)
}

/// Names of different lengths may be equal without case. But a name that equals one in ASCII is
/// no shorter, and the last bytes tell most of the others apart.
#[cold]
#[inline(never)]
fn search_folded(elements: &[Obj], wanted: &[u8]) -> Result<Option<usize>, usize> {
    const CASE_BIT: u8 = b'a' ^ b'A';
    let Some(&last) = wanted.last().filter(|_| is_ascii(wanted)) else {
        return search(elements, wanted, equal_folded);
    };
    let may_end = |byte: u8| ((byte ^ last) & !CASE_BIT) as i8 <= 0;
    search(elements, wanted, |name, wanted| {
        name.len() >= wanted.len() && may_end(name[name.len() - 1]) && equal_folded(name, wanted)
    })
}

/// The bytes of a name that follow its last whole eight, the first of them in the lowest byte.
#[inline(always)]
fn tail(name: &[u8]) -> u64 {
    let rest = name.as_chunks::<8>().1;
    let half = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes));
    match (rest.first_chunk(), rest.last_chunk()) {
        (Some(first), Some(last)) => half(first) | half(last) << (8 * (rest.len() - 4)),
        _ => rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// Whether `holds` for each eight bytes of `a` and of `b`, which have one length.
#[inline(always)]
fn each_word(a: &[u8], b: &[u8], holds: impl Fn(u64, u64) -> bool) -> bool {
    let words =
        |(a, b): (&[u8; 8], &[u8; 8])| holds(u64::from_le_bytes(*a), u64::from_le_bytes(*b));
    match a.last_chunk().zip(b.last_chunk()) {
        Some(last) => words(last) && iter::zip(a.as_chunks().0, b.as_chunks().0).all(words),
        None => holds(tail(a), tail(b)),
    }
}

/// As `is_ascii`, which is made for longer strings.
#[inline(always)]
fn is_ascii(name: &[u8]) -> bool {
    each_word(name, name, |word, _| word & 0x8080_8080_8080_8080 == 0)
}

/// As `==`. Most names are so short that two overlapping loads beat a call to `memcmp`.
#[inline(always)]
fn equal(a: &[u8], b: &[u8]) -> bool {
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
fn equal_folded(a: &[u8], b: &[u8]) -> bool {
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
