//! Finding a name in a list's store or a dict's table, with nothing converted.

use super::compare::{equal, equal_folded, is_ascii};
use super::error::Result;
use super::name::{Case, Name};
use super::obj::Obj;
use crate::sys::Tcl_Obj;
use crate::tcl::layout::dict::{Entry, Table};
use crate::tcl::layout::list::Store;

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

impl Name<'_> {
    /// The position of this name's value, if `level` is a stored name/value list of fewer than
    /// `bound` elements. That is a power of two.
    #[inline(always)]
    pub fn scan(self, level: &Obj, bound: usize) -> Scan<usize> {
        let Some(store) = level.store() else { return Scan::Unsure };
        // SAFETY: the store is fresh from its object, and the search converts nothing.
        self.scan_in(unsafe { Obj::slice(store.slots()) }, bound)
    }

    /// The value of the last pair with this name, if `level` is such a list or, for an exact name,
    /// a dict.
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

    /// Where a list that [`Name::scan`] would search keeps the value of this name.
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
        if self.case() == Case::Folded {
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

    /// # Safety
    /// The entry is in a valid table.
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
        match self.case() {
            Case::Exact => search(elements, self.bytes, equal),
            Case::Folded => search_folded(elements, self.bytes),
        }
    }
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
