//! A hash table of the names in one level, which follows the pairs that are added and removed.

use smallvec::SmallVec;

use super::chains::{Chains, Id};
use crate::tcl::value::{Builder, Case, Elements, Error, Name, Obj, Place, Result, memory};

/// The places of the pairs with one name.
pub type Places = SmallVec<[Place; 2]>;

/// The names of a level, hashed in each way that they have been searched in.
pub struct Directory {
    names: Names,
    /// How many ids have been given out.
    ids: Id,
    /// How many of those pairs remain.
    pairs: usize,
    /// One for each [`Case`].
    tables: [Option<Chains>; 2],
    /// How often a dict would have served better. `None` once the names have proved unfit for one.
    pub uses: Option<usize>,
}

/// Where the name with some id is.
enum Names {
    /// In the level, which is a list. The ids that have gone from it are in ascending order.
    Listed { gone: Vec<Id> },
    /// Here, for a dict. Its values are not held, so that they can be edited in place.
    Keyed(Vec<Option<Obj>>),
}

impl Names {
    /// The name of the pair `id`, unless that has gone.
    #[inline(always)]
    fn get(&self, level: &Obj, id: Id) -> Option<Obj> {
        match self {
            Self::Listed { gone } => {
                level.stored_element(2 * (id as usize - gone.binary_search(&id).err()?))
            }
            Self::Keyed(names) => names[id as usize].clone(),
        }
    }

    #[inline(always)]
    fn matches(&self, level: &Obj, id: Id, name: Name) -> bool {
        self.get(level, id).is_some_and(|other| matches!(name.matches(&other), Ok(true)))
    }
}

impl Directory {
    /// The directory of a dict that hides no pairs, or of a stored list of whole pairs.
    pub fn new(level: &Obj, case: Case) -> Result<Self> {
        let (names, pairs) = match level.as_dict() {
            None => (Names::Listed { gone: Vec::new() }, level.stored_len().unwrap_or(0) / 2),
            Some(dict) => {
                let names = Elements::pin(&dict.names()?).expect("it is a list");
                memory::reserve(size_of_val(&*names))?;
                (Names::Keyed(names.iter().cloned().map(Some).collect()), dict.len())
            }
        };
        let (ids, tables) = (to_id(pairs)?, [None, None]);
        let mut directory = Self { names, ids, pairs, tables, uses: Some(0) };
        directory.hash(level, case).map(|()| directory)
    }

    /// The number of pairs.
    pub fn pairs(&self) -> usize {
        self.pairs
    }

    /// Whether the level is a list that has only been searched exactly, and repeats no name.
    pub fn could_be_a_dict(&self) -> bool {
        matches!(self.names, Names::Listed { .. })
            && matches!(&self.tables, [Some(exact), None] if exact.names() == self.pairs)
    }

    /// The place of the last pair with `name`.
    #[inline(always)]
    pub fn last(&mut self, level: &Obj, name: Name) -> Result<Option<Place>> {
        Ok(self.last_id(level, name)?.map(|id| self.place(level, id)))
    }

    /// The places of all the pairs with `name`, from the last to the first.
    pub fn all(&mut self, level: &Obj, name: Name) -> Result<Places> {
        let (last, mut places) = (self.last_id(level, name)?, Places::new());
        for id in self.table(name.case()).back_from(last) {
            memory::push(&mut places, self.place(level, id))?;
        }
        Ok(places)
    }

    /// The distinct names in order of first appearance, as a list.
    pub fn distinct(&mut self, level: &Obj, case: Case) -> Result<Obj> {
        self.hash(level, case)?;
        let table = self.table(case);
        let mut names = Builder::new(table.names())?;
        let firsts = (0..self.ids).filter(|&id| table.is_first(id));
        names.fill(firsts.filter_map(|id| self.names.get(level, id)));
        Ok(names.finish())
    }

    /// Allocates now what it would take to follow the addition or removal of `pairs`.
    pub fn reserve(&mut self, pairs: usize) -> Result<()> {
        match &mut self.names {
            Names::Listed { gone } => gone.try_reserve(pairs)?,
            Names::Keyed(names) => names.try_reserve(pairs)?,
        }
        self.tables.iter_mut().flatten().try_for_each(|table| table.reserve(pairs))
    }

    /// Follows the addition of a pair called `name` to `level`.
    pub fn push(&mut self, level: &Obj, name: &Obj) -> Result<()> {
        let id = self.ids;
        if let Names::Keyed(names) = &mut self.names {
            names.try_reserve(1)?;
            names.push(Some(name.clone()));
        }
        (self.ids, self.pairs) = (to_id(id as usize + 1)?, self.pairs + 1);
        for (table, case) in self.tables.iter_mut().zip([Case::Exact, Case::Folded]) {
            let Some(table) = table else { continue };
            let name = Name::of(name, case)?;
            table.push(id, name, |id| self.names.matches(level, id, name))?;
        }
        Ok(())
    }

    /// Drops the pair at `place`, which is about to be removed from `level`. False if the
    /// directory has come to be mostly gaps.
    pub fn remove(&mut self, level: &Obj, place: &Place) -> Result<bool> {
        let id = self.id_at(level, place)?;
        let name = self.names.get(level, id).expect("the pair is there");
        for (table, case) in self.tables.iter_mut().zip([Case::Exact, Case::Folded]) {
            let Some(table) = table else { continue };
            table.remove(id, Name::of(&name, case)?);
        }
        match &mut self.names {
            Names::Listed { .. } if id + 1 == self.ids => self.ids -= 1,
            Names::Listed { gone } => {
                gone.try_reserve(1)?;
                gone.insert(gone.partition_point(|&other| other < id), id);
            }
            Names::Keyed(names) => names[id as usize] = None,
        }
        self.pairs -= 1;
        Ok(self.pairs > self.ids as usize / 4)
    }

    /// Whether the directory has as many pairs as `level`, and is for its kind of rep.
    pub fn fits(&self, level: &Obj) -> bool {
        match &self.names {
            Names::Listed { .. } => level.stored_len() == Some(2 * self.pairs),
            Names::Keyed(_) => level.as_dict().is_some_and(|dict| dict.len() == self.pairs),
        }
    }

    #[inline(always)]
    fn last_id(&mut self, level: &Obj, name: Name) -> Result<Option<Id>> {
        debug_assert!(self.fits(level), "the level has changed under its directory");
        if self.tables[name.case() as usize].is_none() {
            self.hash(level, name.case())?;
        }
        Ok(self.table(name.case()).last(name, |id| self.names.matches(level, id, name)))
    }

    fn place(&self, level: &Obj, id: Id) -> Place {
        match &self.names {
            Names::Listed { gone } => {
                Place::At(2 * (id as usize - gone.partition_point(|&other| other < id)) + 1)
            }
            names => Place::Key(names.get(level, id).expect("the pair is there")),
        }
    }

    fn id_at(&mut self, level: &Obj, place: &Place) -> Result<Id> {
        match (&self.names, place) {
            (Names::Listed { gone }, Place::At(position)) => {
                // The id is the pair's rank, plus the number of ids before it that have gone.
                let (rank, mut counts) = (position / 2, 0..gone.len());
                while !counts.is_empty() {
                    let middle = counts.start.midpoint(counts.end);
                    let is_before = gone[middle] as usize - middle <= rank;
                    counts = if is_before { middle + 1..counts.end } else { counts.start..middle };
                }
                to_id(rank + counts.start)
            }
            (_, Place::Key(key)) => {
                // A dict needs no table for exact names, so this goes through their spellings.
                let last = self.last_id(level, Name::of(key, Case::Folded)?)?;
                let (exact, mut ids) =
                    (Name::of(key, Case::Exact)?, self.table(Case::Folded).back_from(last));
                Ok(ids.find(|&id| self.names.matches(level, id, exact)).expect("the pair is there"))
            }
            _ => unreachable!("a place is of its level's kind"),
        }
    }

    fn table(&self, case: Case) -> &Chains {
        self.tables[case as usize].as_ref().expect("the level is hashed in this way")
    }

    /// Makes the table for `case`, unless there is one.
    #[cold]
    fn hash(&mut self, level: &Obj, case: Case) -> Result<()> {
        if self.tables[case as usize].is_none() {
            let mut table = Chains::new(self.pairs)?;
            for id in 0..self.ids {
                let Some(name) = self.names.get(level, id) else { continue };
                let name = Name::of(&name, case)?;
                table.push(id, name, |id| self.names.matches(level, id, name))?;
            }
            self.tables[case as usize] = Some(table);
        }
        Ok(())
    }
}

fn to_id(count: usize) -> Result<Id> {
    Id::try_from(count).ok().filter(|&id| id < Id::MAX).ok_or_else(Error::memory)
}
