//! A set of strings.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use crate::tcl::value::{Case, Error, Obj, Result};

/// Values with distinct strings, hashed.
pub struct Strings {
    /// Each has its string.
    table: HashTable<Obj>,
    hasher: RandomState,
    case: Case,
}

impl Strings {
    /// An empty set with room for `capacity` strings, which it tells apart as `case` says.
    pub fn new(capacity: usize, case: Case) -> Result<Self> {
        let mut strings = Self { table: HashTable::new(), hasher: RandomState::default(), case };
        strings.reserve(capacity).map(|()| strings)
    }

    /// Adds the string of `value`. False if the set has it already.
    pub fn insert(&mut self, value: &Obj) -> Result<bool> {
        self.reserve(1)?;
        let (Self { table, hasher, case }, bytes) = (self, value.bytes()?);
        let is_same = |member: &Obj| case.equal(string(member), bytes);
        let rehash = |member: &Obj| hash(hasher, *case, string(member));
        let Entry::Vacant(entry) = table.entry(hash(hasher, *case, bytes), is_same, rehash) else {
            return Ok(false);
        };
        entry.insert(value.clone());
        Ok(true)
    }

    /// Whether the set has this string.
    #[inline(always)]
    pub fn contains(&self, bytes: &[u8]) -> bool {
        let is_same = |member: &Obj| self.case.equal(string(member), bytes);
        self.table.find(hash(&self.hasher, self.case, bytes), is_same).is_some()
    }

    fn reserve(&mut self, more: usize) -> Result<()> {
        let rehash = |member: &Obj| hash(&self.hasher, self.case, string(member));
        self.table.try_reserve(more, rehash).map_err(|_| Error::memory())
    }
}

#[inline(always)]
fn hash(hasher: &RandomState, case: Case, bytes: &[u8]) -> u64 {
    let mut state = hasher.build_hasher();
    case.hash(bytes, &mut state);
    state.finish()
}

fn string(member: &Obj) -> &[u8] {
    member.cached_bytes().unwrap_or_default()
}
