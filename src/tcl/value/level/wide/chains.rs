//! A hash table that leads from a name to every pair that has it.

use std::hash::BuildHasher;
use std::iter;

use foldhash::SharedSeed;
use foldhash::fast::SeedableRandomState;
use hashbrown::HashTable;

use crate::tcl::value::{Error, Name, Result, memory};

/// A pair's number. Pairs are numbered in order, and keep their numbers when others are removed.
pub type Id = u32;

const NONE: Id = Id::MAX;

/// For each name, the chain of the pairs that have it. The names themselves are kept elsewhere.
pub struct Chains {
    /// Its seed is random, so no one can choose names that collide.
    hasher: SeedableRandomState,
    heads: HashTable<Head>,
    links: Vec<Link>,
}

/// The last pair with some name.
struct Head {
    hash: u32,
    id: Id,
}

/// A pair's neighbours among those with its name.
#[derive(Clone, Copy)]
struct Link {
    earlier: Id,
    later: Id,
}

/// Repeats a hash in both halves of a word, since the table reads its highest bits and its lowest.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Chains {
    /// An empty table, with room for `capacity` names.
    pub fn new(capacity: usize) -> Result<Self> {
        memory::reserve(capacity.saturating_mul(4 * size_of::<Head>()))?;
        let seed = std::hash::RandomState::new().hash_one(());
        let hasher = SeedableRandomState::with_seed(seed, SharedSeed::global_random());
        let mut chains = Self { hasher, heads: HashTable::new(), links: Vec::new() };
        chains.reserve(capacity).map(|()| chains)
    }

    /// The number of distinct names.
    pub fn names(&self) -> usize {
        self.heads.len()
    }

    /// The last pair with `name`. `has_name` tells a pair that has it from one that only hashes
    /// alike.
    #[inline(always)]
    pub fn last(&self, name: Name, has_name: impl Fn(Id) -> bool) -> Option<Id> {
        let hash = self.hash(name);
        self.heads
            .find(spread(hash), |head| head.hash == hash && has_name(head.id))
            .map(|head| head.id)
    }

    /// Whether no earlier pair has the name of the pair `id`.
    pub fn is_first(&self, id: Id) -> bool {
        self.links.get(id as usize).is_some_and(|link| link.earlier == NONE)
    }

    /// The pair `last`, and the earlier ones with its name, backwards.
    pub fn back_from(&self, last: Option<Id>) -> impl Iterator<Item = Id> {
        iter::successors(last, |&id| Some(self.links[id as usize].earlier).filter(|&id| id != NONE))
    }

    /// Adds the pair `id`, which comes after all the others.
    pub fn push(&mut self, id: Id, name: Name, has_name: impl Fn(Id) -> bool) -> Result<()> {
        self.links.truncate(id as usize);
        self.links.try_reserve(id as usize + 1 - self.links.len())?;
        self.links.resize(id as usize + 1, Link { earlier: NONE, later: NONE });
        let hash = self.hash(name);
        match self.heads.find_mut(spread(hash), |head| head.hash == hash && has_name(head.id)) {
            Some(head) => {
                self.links[head.id as usize].later = id;
                self.links[id as usize].earlier = std::mem::replace(&mut head.id, id);
            }
            None => {
                self.reserve(1)?;
                self.heads.insert_unique(spread(hash), Head { hash, id }, |head| spread(head.hash));
            }
        }
        Ok(())
    }

    /// Removes the pair `id`, which has `name`.
    pub fn remove(&mut self, id: Id, name: Name) {
        let Link { earlier, later } = self.links[id as usize];
        debug_assert!((earlier == NONE || earlier < id) && id < later, "a chain is in order");
        if earlier != NONE {
            self.links[earlier as usize].later = later;
        }
        if later != NONE {
            self.links[later as usize].earlier = earlier;
            return;
        }
        let head = self.heads.find_entry(spread(self.hash(name)), |head| head.id == id);
        let mut head = head.ok().expect("the last pair with a name heads its chain");
        match earlier {
            NONE => drop(head.remove()),
            _ => head.get_mut().id = earlier,
        }
    }

    #[inline(always)]
    fn hash(&self, name: Name) -> u32 {
        let hash = self.hasher.hash_one(name);
        (hash ^ hash >> 32) as u32
    }

    /// Makes room for `more` pairs.
    pub fn reserve(&mut self, more: usize) -> Result<()> {
        self.links.try_reserve(more)?;
        self.heads.try_reserve(more, |head| spread(head.hash)).map_err(|_| Error::memory())
    }
}
