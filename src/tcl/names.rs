//! Comparing names, and finding one in a name/value list.

use std::hash::{Hash, Hasher};
use std::iter;

use super::{Obj, Result};
use crate::sys::{Tcl_UniChar, stub};

/// How names compare.
#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    /// As `string equal`.
    Exact,
    /// As `string equal -nocase`.
    Folded,
}

/// A value's string, compared in a given way.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    /// Tcl keeps a NUL after these.
    bytes: &'a [u8],
    case: Case,
}

/// Where in its level a value is.
#[derive(Clone, Copy, PartialEq)]
pub struct Place(usize);

impl Place {
    /// In a dict, under its name. No list is long enough to have this position.
    pub const KEYED: Self = Self(usize::MAX);

    /// At a position in a list.
    #[inline]
    pub fn at(position: usize) -> Self {
        Self(position)
    }

    /// The position, unless the place is in a dict.
    #[inline]
    pub fn position(self) -> Option<usize> {
        (self != Self::KEYED).then_some(self.0)
    }
}

impl<'a> Name<'a> {
    /// The string of `value` as a name.
    #[inline]
    pub fn of(value: &'a Obj, case: Case) -> Result<Self> {
        Ok(Self { bytes: value.bytes()?, case })
    }

    /// Whether `other` is this name.
    #[inline]
    pub fn matches(self, other: &Obj) -> Result<bool> {
        Ok(self == Name::of(other, self.case)?)
    }

    /// The position of the value of the last pair with this name.
    pub fn find_in(self, mut elements: &[Obj]) -> Result<Option<usize>> {
        if self.case == Case::Folded {
            for (number, [name, _]) in elements.as_chunks().0.iter().enumerate().rev() {
                if self.matches(name)? {
                    return Ok(Some(2 * number + 1));
                }
            }
            return Ok(None);
        }
        loop {
            match scan(elements, self.bytes) {
                Scan::Found(position) => return Ok(Some(position)),
                Scan::Absent => return Ok(None),
                Scan::NoString(position) => {
                    elements[position - 1].bytes()?;
                    elements = &elements[..=position];
                }
            }
        }
    }

    /// The characters in lower case, by the host's own decoder and tables.
    fn folded(self) -> impl Iterator<Item = u32> {
        let mut rest: &[u8] = self.bytes;
        // Tcl 8.6 reads this too: it decodes a four-byte character in two calls.
        let mut character: Tcl_UniChar = 0;
        iter::from_fn(move || {
            let first: u8 = *rest.first()?;
            if first.is_ascii() {
                (rest, character) = (&rest[1..], first.into());
                return Some(first.to_ascii_lowercase().into());
            }
            // SAFETY: the decoder stops at the NUL that follows every string of Tcl's.
            unsafe {
                let len =
                    stub!(tcl_UtfToUniChar(rest.as_ptr().cast(), (&raw mut character).cast()));
                rest = rest.get(len as usize..).unwrap_or_default();
                Some(stub!(tcl_UniCharToLower(character as _)) as u32)
            }
        })
    }
}

impl PartialEq for Name<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match self.case {
            Case::Exact => self.bytes == other.bytes,
            Case::Folded => self.folded().eq(other.folded()),
        }
    }
}

impl Eq for Name<'_> {}

impl Hash for Name<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.case {
            Case::Exact => self.bytes.hash(state),
            Case::Folded => self.folded().for_each(|character| character.hash(state)),
        }
    }
}

/// How a scan ended.
pub(super) enum Scan {
    /// At the pair whose value has this position.
    Found(usize),
    Absent,
    /// At a pair whose name has no string yet, and whose value has this position.
    NoString(usize),
}

/// Searches a name/value list from its end for an exact name. Makes no call into Tcl.
#[inline(always)]
pub(super) fn scan(mut elements: &[Obj], wanted: &[u8]) -> Scan {
    while let [earlier @ .., name, _] = elements {
        match name.cached_bytes() {
            None => return Scan::NoString(earlier.len() + 1),
            Some(bytes) if equal(bytes, wanted) => return Scan::Found(earlier.len() + 1),
            Some(_) => elements = earlier,
        }
    }
    Scan::Absent
}

/// As `==`. Most names are so short that two overlapping loads beat a call to `memcmp`.
#[inline(always)]
fn equal(a: &[u8], b: &[u8]) -> bool {
    #[inline(always)]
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
