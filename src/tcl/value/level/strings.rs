//! Sets of strings.

use std::cell::RefCell;
use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::tcl::value::{Case, Elements, Obj, Result, memory};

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
    fn number_of(&self, bytes: &[u8]) -> Option<usize> {
        let is_same = |(member, _): &(Obj, usize)| self.case.equal(string(member), bytes);
        self.table.find(hash(&self.hasher, self.case, bytes), is_same).map(|&(_, number)| number)
    }
}

/// The elements of a list as a set. They are hashed only as far as a search has had to go.
pub struct Members {
    list: Elements,
    /// The first elements, and how many those are.
    hashed: RefCell<(Strings, usize)>,
}

impl Members {
    pub fn new(list: Elements, case: Case) -> Result<Self> {
        Ok(Self { hashed: RefCell::new((Strings::new(list.len(), case)?, 0)), list })
    }

    /// Whether an element has this string.
    pub fn contains(&self, bytes: &[u8]) -> Result<bool> {
        let (set, count) = &mut *self.hashed.borrow_mut();
        let mut is_found = set.number_of(bytes).is_some();
        while !is_found && let Some(next) = self.list.get(*count) {
            let next = next.printed()?;
            set.insert(&next)?;
            *count += 1;
            is_found = set.case.equal(string(&next), bytes);
        }
        Ok(is_found)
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
