//! The private layout of a dict's internal rep: a `Tcl_HashTable`, whose entries are also
//! chained in order. Tcl declares it in no header.

use std::ffi::{c_int, c_void};
use std::mem::MaybeUninit;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{iter, slice};

use super::types::DIRECT_DICT;
use crate::sys::{Size, Tcl_HashEntry, Tcl_HashTable, Tcl_Obj, stub};

#[repr(C)]
struct Header {
    table: Tcl_HashTable,
    first: *mut Link,
    last: *mut Link,
    /// Changes whenever Tcl adds or removes a name. The reference count follows it.
    epoch: Size,
}

#[repr(C)]
struct Link {
    entry: Tcl_HashEntry,
    previous: *mut Link,
    next: *mut Link,
}

/// How many 32-bit words after the epoch the reference count has its low word. The count has
/// been an `int` in some releases of 8.6 and a `size_t` in others.
static REF_COUNT_AT: AtomicUsize = AtomicUsize::new(0);

/// What Tcl makes of a name to find its bucket.
#[cfg(tcl9)]
pub type Hash = usize;
#[cfg(not(tcl9))]
pub type Hash = std::ffi::c_uint;

pub fn hash(name: &[u8]) -> Hash {
    name.iter().fold(0, |hash: Hash, &byte| hash.wrapping_mul(9).wrapping_add(byte.into()))
}

/// The entries in the bucket of `hash`.
///
/// # Safety
/// The table's keys are objects, and it does not change while the result is in use.
pub unsafe fn bucket(
    table: *const Tcl_HashTable,
    hash: Hash,
) -> impl Iterator<Item = *mut Tcl_HashEntry> {
    // SAFETY: the table is valid, and its mask keeps the index within its buckets.
    unsafe {
        let mut next = *(*table).buckets.add((hash & (*table).mask as Hash) as usize);
        iter::from_fn(move || {
            let entry = next;
            next = entry.as_ref()?.nextPtr;
            Some(entry)
        })
    }
}

/// What listx can note in a table. Each is a high bit of `downShift`, which a new table has clear.
/// Only a table that scrambles its hashes uses that field, and the check shows that a dict's does not.
#[derive(Clone, Copy)]
pub enum Mark {
    /// The dict's string has no more pairs than the table.
    HidesNoPairs = 1 << 8,
    /// The dict has been searched pair by pair.
    Searched = 1 << 9,
}

/// One pair of a dict.
#[derive(Clone, Copy)]
pub struct Entry {
    pub name: *mut Tcl_Obj,
    pub value: *mut *mut Tcl_Obj,
    pub hash: Hash,
}

impl Entry {
    unsafe fn at(entry: *mut Tcl_HashEntry) -> Self {
        // SAFETY: the caller vouches for the entry, and a dict's keys and values are objects.
        unsafe {
            let value = (&raw mut (*entry).clientData).cast();
            Self { name: (*entry).key.objPtr, value, hash: (*entry).hash as Hash }
        }
    }
}

/// The entries of a table in order. It is good for as long as they are.
pub struct Forwards(*mut Link);

impl Iterator for Forwards {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        let link = self.0;
        // SAFETY: whoever made this vouched for the table, and so for each link of its chain.
        unsafe {
            self.0 = link.as_ref()?.next;
            Some(Entry::at(link.cast()))
        }
    }
}

/// The table of a dict.
///
/// It is a bare pointer. Its methods are safe to call only until the object that it came from
/// is converted or freed, unless the table is pinned. What they yield is good until an edit.
#[derive(Clone, Copy)]
pub struct Table(*mut Header);

impl Table {
    /// The table of a live object, if that is a dict and listx is in direct mode.
    pub unsafe fn of(obj: *mut Tcl_Obj) -> Option<Self> {
        // SAFETY: the object is alive, and its type is checked first.
        unsafe { ((*obj).typePtr == DIRECT_DICT.get()).then(|| Self::of_dict(obj)) }
    }

    unsafe fn of_dict(dict: *mut Tcl_Obj) -> Self {
        // SAFETY: the caller vouches that this is a dict.
        Self(unsafe { (*dict).internalRep.twoPtrValue.ptr1.cast() })
    }

    /// The first pointer of the rep, which identifies the table.
    pub fn rep(self) -> *mut c_void {
        self.0.cast()
    }

    pub unsafe fn len(self) -> usize {
        // SAFETY: the table is valid (see the type).
        unsafe { (*self.0).table.numEntries as usize }
    }

    /// The entries in the bucket of `hash`.
    pub unsafe fn bucket(self, hash: Hash) -> impl Iterator<Item = Entry> {
        // SAFETY: the table is valid (see the type).
        unsafe { bucket(&raw const (*self.0).table, hash).map(|entry| Entry::at(entry)) }
    }

    /// Every entry, from the first to the last.
    pub unsafe fn forwards(self) -> Forwards {
        // SAFETY: the table is valid (see the type).
        Forwards(unsafe { (*self.0).first })
    }

    /// Every entry, from the last to the first.
    pub unsafe fn backwards(self) -> impl Iterator<Item = Entry> {
        // SAFETY: the table is valid, and so is each link of its chain.
        unsafe {
            let mut next = (*self.0).last;
            iter::from_fn(move || {
                let link = next;
                next = link.as_ref()?.previous;
                Some(Entry::at(link.cast()))
            })
        }
    }

    pub unsafe fn has(self, mark: Mark) -> bool {
        // SAFETY: the table is valid (see the type).
        unsafe { (*self.0).table.downShift & mark as c_int != 0 }
    }

    pub unsafe fn set(self, mark: Mark) {
        // SAFETY: the table is valid (see the type).
        unsafe { (*self.0).table.downShift |= mark as c_int };
    }

    pub unsafe fn epoch(self) -> Size {
        // SAFETY: the table is valid (see the type).
        unsafe { (*self.0).epoch }
    }

    unsafe fn word(self, number: usize) -> *mut u32 {
        // SAFETY: the table is valid, and goes on for two pointers' length from its epoch.
        unsafe { (&raw mut (*self.0).epoch).cast::<u32>().add(number) }
    }

    /// How many dicts, searches and pins hold the table.
    pub unsafe fn ref_count(self) -> usize {
        // SAFETY: the table is valid, and the check found the count.
        unsafe { *self.word(REF_COUNT_AT.load(Relaxed)) as usize }
    }

    /// Counts one more reference, as a search does. Tcl still edits the table in place.
    pub unsafe fn pin(self) {
        // SAFETY: the table is valid, and the check found the count.
        unsafe { *self.word(REF_COUNT_AT.load(Relaxed)) += 1 };
    }

    /// Undoes [`Table::pin`].
    pub unsafe fn unpin(self) {
        // SAFETY: the pin is a reference of the kind that a rep has.
        unsafe {
            if self.ref_count() > 1 {
                *self.word(REF_COUNT_AT.load(Relaxed)) -= 1;
            } else {
                DIRECT_DICT.release([self.rep(), null_mut()]);
            }
        }
    }
}

/// Whether the layout above describes this host's dicts, judged on a sample.
///
/// # Safety
/// `dict` is an empty, unshared dict that is for nothing else. `names` are referenced, have
/// distinct strings and are enough to make the table grow.
pub unsafe fn matches(dict: *mut Tcl_Obj, names: &[*mut Tcl_Obj]) -> bool {
    // SAFETY: a table that points at its own buckets is one. Past it, each pointer is compared
    // with an entry that its buckets led to before it is followed.
    unsafe {
        let table = Table::of_dict(dict);
        if (*table.0).table.buckets != (&raw mut (*table.0).table.staticBuckets).cast() {
            return false;
        }
        let chained = names.iter().all(|&name| {
            let (epoch, previous) = (table.epoch(), (*table.0).last);
            stub!(tcl_DictObjPut(null_mut(), dict, name, names[0]));
            let hash = hash(slice::from_raw_parts((*name).bytes.cast(), (*name).length as usize));
            let last = (*table.0).last;
            let value = last.addr() + std::mem::offset_of!(Tcl_HashEntry, clientData);
            table.bucket(hash).any(|entry| {
                (entry.name, entry.hash, *entry.value) == (name, hash, names[0])
                    && entry.value.addr() == value
            }) && (*last).previous == previous
                && (*last).next.is_null()
                && previous.as_ref().map_or((*table.0).first, |previous| previous.next) == last
                && table.epoch() != epoch
                && (0..64).contains(&(*table.0).table.downShift)
        });

        let counts_searches = |&number: &usize| {
            let (mut search, mut done, before) = (MaybeUninit::uninit(), 0, *table.word(number));
            let search = search.as_mut_ptr();
            stub!(tcl_DictObjFirst(null_mut(), dict, search, null_mut(), null_mut(), &mut done));
            let during = *table.word(number);
            stub!(tcl_DictObjDone(search));
            (before, during) == (1, 2)
        };
        // A `size_t` is tried first: where the count is one, an `int` would lie in padding.
        let words = size_of::<usize>() / size_of::<u32>();
        let low_word = if cfg!(target_endian = "big") { 2 * words - 1 } else { words };
        let count = [low_word, 1].into_iter().find(counts_searches);
        REF_COUNT_AT.store(count.unwrap_or(0), Relaxed);

        let epoch = table.epoch();
        stub!(tcl_DictObjRemove(null_mut(), dict, names[0]));
        chained && count.is_some() && table.epoch() != epoch && table.len() == names.len() - 1
    }
}
