//! Finding a name in a list's store or a dict's table, with nothing converted.

use super::name::Name;
use crate::sys::Tcl_Obj;
use crate::tcl::layout::dict::{Entry, Table};
use crate::tcl::layout::list::Store;
use crate::tcl::value::string::compare::Case;
use crate::tcl::value::string::compare::{equal, equal_folded, is_ascii};
use crate::tcl::value::{Lookup, Obj, Result};

/// A list of up to this many elements is always searched pair by pair. It is a power of two.
pub const NARROW: usize = 64;

impl Name<'_> {
    /// The position of this name's value, if `level` is a short stored name/value list.
    #[inline(always)]
    pub fn position(self, level: &Obj) -> Lookup<usize> {
        let Some(store) = level.store() else { return Lookup::Unsure };
        // SAFETY: the store is fresh from its object, and the search converts nothing.
        self.search_narrow(unsafe { Obj::slice(store.slots()) })
    }

    /// The value of the last pair with this name, if `level` is such a list or, for an exact name,
    /// a dict.
    #[inline(always)]
    pub fn try_get(self, level: &Obj) -> Lookup<Obj> {
        // SAFETY: the store or the table is fresh from its object, and holds what is found in it.
        unsafe {
            let slot = match (level.store(), level.table()) {
                (Some(store), _) => self.search_store(store),
                (_, Some(table)) => self.probe(table).map(|entry| entry.value),
                _ => return Lookup::Unsure,
            };
            slot.map(|slot| Obj::retain(*slot))
        }
    }

    /// Where a list that [`Name::position`] would search keeps the value of this name.
    ///
    /// # Safety
    /// The store is valid.
    #[inline(always)]
    pub(in crate::tcl) unsafe fn search_store(self, store: Store) -> Lookup<*mut *mut Tcl_Obj> {
        if store.is_span() {
            return Lookup::Unsure;
        }
        // SAFETY: the search converts nothing, and a position that it finds is in the store.
        unsafe {
            let slots = store.slots();
            self.search_narrow(Obj::slice(slots)).map(|at| slots.cast::<*mut Tcl_Obj>().add(at))
        }
    }

    #[inline(always)]
    fn search_narrow(self, elements: &[Obj]) -> Lookup<usize> {
        // One test for a length that is odd or too great.
        if elements.len() & !(NARROW - 2) != 0 {
            return Lookup::Unsure;
        }
        match self.search(elements) {
            Ok(Some(position)) => Lookup::Found(position),
            Ok(None) => Lookup::Absent,
            Err(_) => Lookup::Unsure,
        }
    }

    /// The entry of a dict that has this name, if that is exact.
    ///
    /// # Safety
    /// The table is valid.
    #[inline(always)]
    pub(in crate::tcl) unsafe fn probe(self, table: Table) -> Lookup<Entry> {
        /// Among so few names, comparing each is quicker than hashing one.
        const FEW: usize = 6;
        if self.case() == Case::Folded {
            return Lookup::Unsure;
        }
        // SAFETY: the table holds its names. Each was hashed, and so has its string.
        unsafe {
            if self.hash == 0 && table.len() <= FEW {
                for entry in table.backwards() {
                    if self.is_name_of(entry) {
                        return Lookup::Found(entry);
                    }
                }
                return Lookup::Absent;
            }
            let hash = self.table_hash();
            for entry in table.bucket(hash) {
                if entry.hash == hash && self.is_name_of(entry) {
                    return Lookup::Found(entry);
                }
            }
            Lookup::Absent
        }
    }

    /// # Safety
    /// The entry is in a valid table.
    #[inline(always)]
    unsafe fn is_name_of(self, entry: Entry) -> bool {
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
