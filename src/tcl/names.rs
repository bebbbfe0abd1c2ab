//! Comparing names, and finding one in a name/value list.

use std::hash::{Hash, Hasher};
use std::{iter, ptr};

use super::store::Store;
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

/// Where in its level the value of a pair is.
#[derive(Clone, Copy, PartialEq)]
pub struct Place(usize);

impl Place {
    /// In a dict, under its name. Position 0 is free to mean this: it never holds a value.
    pub const KEYED: Self = Self(0);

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
        while self.case == Case::Exact {
            match scan(elements, self.bytes) {
                Scan::Found(position) => return Ok(Some(position)),
                Scan::Absent => return Ok(None),
                Scan::NoString(position) => {
                    elements[position - 1].bytes()?;
                    elements = &elements[..=position];
                }
            }
        }
        for (number, [name, _]) in elements.as_chunks::<2>().0.iter().enumerate().rev() {
            if self.matches(name)? {
                return Ok(Some(2 * number + 1));
            }
        }
        Ok(None)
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

enum Scan {
    /// The position of the pair's value.
    Found(usize),
    Absent,
    /// The scan stopped at the pair with this value, whose name has no string yet.
    NoString(usize),
}

/// Searches a name/value list from its end for an exact name. Makes no call into Tcl.
#[inline(always)]
fn scan(elements: &[Obj], wanted: &[u8]) -> Scan {
    for (number, [name, _]) in elements.as_chunks::<2>().0.iter().enumerate().rev() {
        let Some(bytes) = name.cached_bytes() else { return Scan::NoString(2 * number + 1) };
        // Names are short and tend to differ at the end, where a call to `memcmp` would not pay.
        if bytes.len() == wanted.len()
            && (ptr::eq(bytes, wanted) || bytes.iter().rev().eq(wanted.iter().rev()))
        {
            return Scan::Found(2 * number + 1);
        }
    }
    Scan::Absent
}

impl Obj {
    /// Follows exact `names` through dicts, and through lists of at most `widest` elements,
    /// for as long as that takes no conversion. Tells `visit` each place, and returns the
    /// value that it got to and the number of names used.
    ///
    /// This is a shortcut for [`Name::find_in`] and [`super::Dict::get`] that counts no
    /// references on the way.
    #[inline(always)]
    pub fn follow_names(
        &self,
        names: &[Self],
        widest: usize,
        mut visit: impl FnMut(Place),
    ) -> (Self, usize) {
        let (mut raw, mut depth) = (self.raw(), 0);
        for name in names {
            // SAFETY: nothing here converts a value, and `visit` only records places. So each
            // level stays held by the one above it.
            let level: &Self = unsafe { &Self::slice(&raw, 1)[0] };
            let Some(wanted) = name.cached_bytes() else { break };
            if let Some(store) = Store::of(level) {
                // SAFETY: as above.
                let elements: &[Self] = unsafe { store.elements() };
                if elements.len() % 2 == 1 || elements.len() > widest {
                    break;
                }
                let Scan::Found(position) = scan(elements, wanted) else { break };
                visit(Place::at(position));
                raw = elements[position].raw();
            } else {
                let value = level.as_dict().map(|dict| dict.lend(name));
                let Some(value) = value.filter(|value| !value.is_null()) else { break };
                visit(Place::KEYED);
                raw = value;
            }
            depth += 1;
        }
        // SAFETY: as above.
        (unsafe { Self::retain(raw) }, depth)
    }
}
