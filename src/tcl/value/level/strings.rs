//! A set of strings.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::tcl::value::{Case, Obj, Result, memory};

/// Values with distinct strings, hashed, and numbered from 0 in the order in which they came.
pub struct Strings {
    /// Each has its string.
    table: HashTable<(Obj, usize)>,
    hasher: RandomState,
    case: Case,
}

impl Strings {
    /// An empty set with room for `capacity` strings, which it tells apart as `case` says.
    pub fn new(capacity: usize, case: Case) -> Result<Self> {
        memory::ask(capacity.saturating_mul(memory::ELEMENT / 2))?;
        Ok(Self { table: HashTable::with_capacity(capacity), hasher: RandomState::default(), case })
    }

    /// Adds the string of `value`, unless the set has it already: then it returns its number.
    pub fn insert(&mut self, value: &Obj) -> Result<Option<usize>> {
        let value = value.printed()?;
        let known = self.number_of(string(&value));
        if known.is_none() {
            let Self { table, hasher, case } = self;
            let hash_of = |(member, _): &(Obj, usize)| hash(hasher, *case, string(member));
            let entry = (value, table.len());
            table.insert_unique(hash_of(&entry), entry, hash_of);
        }
        Ok(known)
    }

    /// The number of this string, if the set has it.
    pub fn number_of(&self, bytes: &[u8]) -> Option<usize> {
        let is_same = |(member, _): &(Obj, usize)| self.case.equal(string(member), bytes);
        self.table.find(hash(&self.hasher, self.case, bytes), is_same).map(|&(_, number)| number)
    }
}

fn hash(hasher: &RandomState, case: Case, bytes: &[u8]) -> u64 {
    let mut state = hasher.build_hasher();
    case.hash(bytes, &mut state);
    state.finish()
}

fn string(member: &Obj) -> &[u8] {
    member.cached_bytes().unwrap_or_default()
}
