//! The private layout of a dict's internal rep, which begins with a `Tcl_HashTable` whose keys and
//! values are objects. Tcl declares it in no header.

use std::ptr::null_mut;
use std::slice;

use super::types::DIRECT_DICT;
use crate::sys::{Tcl_HashEntry, Tcl_HashTable, Tcl_Obj, stub};
use crate::text::same_bytes;

/// What Tcl makes of a name to find its bucket.
#[cfg(tcl9)]
pub type Hash = usize;
#[cfg(not(tcl9))]
pub type Hash = std::ffi::c_uint;

/// A stored name, and the slot that holds its value.
type Entry = (*mut Tcl_Obj, *mut *mut Tcl_Obj);

pub fn hash(name: &[u8]) -> Hash {
    name.iter().fold(0, |hash: Hash, &byte| hash.wrapping_mul(9).wrapping_add(byte.into()))
}

/// The table of a dict.
///
/// It is a bare pointer. Its methods are safe to call only until the object that it came from
/// is converted or freed. What they give is good until then, or until an edit.
#[derive(Clone, Copy)]
pub struct Table(*mut Tcl_HashTable);

impl Table {
    /// The table of a live object, if that is a dict and listx is in direct mode.
    pub unsafe fn of(obj: *mut Tcl_Obj) -> Option<Self> {
        // SAFETY: the object is alive, and its type is checked first.
        unsafe {
            let is_dict = (*obj).typePtr == DIRECT_DICT.get();
            is_dict.then(|| Self((*obj).internalRep.twoPtrValue.ptr1.cast()))
        }
    }

    /// The entry whose name has this `hash` and these `bytes`.
    #[inline(always)]
    pub unsafe fn find(self, hash: Hash, bytes: &[u8]) -> Option<Entry> {
        // SAFETY: the table is valid (see the type), and its mask keeps the index within its
        // buckets. Each name was hashed, and so has its string.
        unsafe {
            let mut entry = *(*self.0).buckets.add((hash & (*self.0).mask as Hash) as usize);
            while !entry.is_null() {
                let name = (*entry).key.objPtr;
                let stored =
                    || slice::from_raw_parts((*name).bytes.cast(), (*name).length as usize);
                if (*entry).hash as Hash == hash && same_bytes(stored(), bytes) {
                    return Some((name, (&raw mut (*entry).clientData).cast()));
                }
                entry = (*entry).nextPtr;
            }
            None
        }
    }
}

/// Whether the layout above describes this host's dicts, judged on a sample.
///
/// # Safety
/// `dict` is an empty, unshared dict that is for nothing else. `names` are referenced, have
/// distinct strings and are enough to make the table grow.
pub unsafe fn matches(dict: *mut Tcl_Obj, names: &[*mut Tcl_Obj]) -> bool {
    // SAFETY: a table that points at its own buckets is one, and its entries are a public type.
    unsafe {
        let table = Table((*dict).internalRep.twoPtrValue.ptr1.cast());
        let own_buckets = (&raw mut (*table.0).staticBuckets).cast::<*mut Tcl_HashEntry>();
        (*table.0).buckets == own_buckets
            && names.iter().all(|&name| {
                stub!(tcl_DictObjPut(null_mut(), dict, name, names[0]));
                let bytes = slice::from_raw_parts((*name).bytes.cast(), (*name).length as usize);
                let found = table.find(hash(bytes), bytes);
                found.is_some_and(|(found, slot)| found == name && *slot == names[0])
            })
    }
}
