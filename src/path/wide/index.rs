//! An index of the names in one level, which follows the pairs that are added and removed.

use smallvec::SmallVec;

use super::chains::{Chains, Id};
use crate::path::step::Place;
use crate::tcl::{Builder, Case, Error, Name, Obj, Result};

/// The names of a level, hashed in each way that they have been searched in.
pub struct Index {
    names: Names,
    /// How many ids have been given out.
    ids: Id,
    /// How many of those pairs remain.
    pairs: usize,
    /// By [`Case`].
    tables: [Option<Chains>; 2],
}

/// Where the name with some id is.
enum Names {
    /// In the level, which is a list. The pairs that have gone from it are in ascending order.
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

impl Index {
    /// An index of a dict that hides no pairs, or of a stored list of whole pairs.
    pub fn new(level: &Obj, case: Case) -> Result<Self> {
        let (names, pairs) = match level.as_dict() {
            None => (Names::Listed { gone: Vec::new() }, level.stored_len().unwrap_or(0) / 2),
            Some(dict) => (Names::Keyed(dict.names()?.into_iter().map(Some).collect()), dict.len()),
        };
        let mut index = Self { names, ids: to_id(pairs)?, pairs, tables: [None, None] };
        index.hash(level, case).map(|()| index)
    }

    /// The number of pairs.
    pub fn pairs(&self) -> usize {
        self.pairs
    }

    /// Whether the level is a list in which no name is known to repeat.
    pub fn could_be_a_dict(&self) -> bool {
        matches!(self.names, Names::Listed { .. })
            && self.tables.iter().flatten().any(|table| table.names() == self.pairs)
    }

    /// Whether the level has been searched without case.
    pub fn is_folded(&self) -> bool {
        self.tables[Case::Folded as usize].is_some()
    }

    /// The last pair with `name`.
    #[inline(always)]
    pub fn last(&mut self, level: &Obj, name: Name) -> Result<Option<Id>> {
        if self.tables[name.case() as usize].is_none() {
            self.hash(level, name.case())?;
        }
        Ok(self.table(name).last(name, |id| self.names.matches(level, id, name)))
    }

    /// Where the pair `id` is, which is the last that is spelt as it is.
    #[inline(always)]
    pub fn place(&self, level: &Obj, id: Id) -> Place {
        match &self.names {
            Names::Listed { gone } => Place::At(position(gone, id)),
            names => Place::Key(names.get(level, id).expect("the pair is there")),
        }
    }

    /// The values of every pair with `name`, in order.
    pub fn values(&mut self, level: &Obj, name: Name) -> Result<Obj> {
        let last = self.last(level, name)?;
        let mut ids = SmallVec::<[Id; 8]>::new();
        for id in self.table(name).back_from(last) {
            ids.try_reserve(1)?;
            ids.push(id);
        }
        let mut values = Builder::new(ids.len())?;
        for &id in ids.iter().rev() {
            values.push(self.value(level, id)?.expect("the pair is there"))?;
        }
        Ok(values.finish())
    }

    /// Follows the addition of a pair to what is now `level`. False if it cannot.
    pub fn push(&mut self, level: &Obj, name: &Obj) -> Result<bool> {
        let id = self.ids;
        match &mut self.names {
            Names::Listed { .. } if level.stored_len().is_some() => {}
            Names::Keyed(names) if level.as_dict().is_some() => {
                names.try_reserve(1)?;
                names.push(Some(name.clone()));
            }
            _ => return Ok(false),
        }
        (self.ids, self.pairs) = (to_id(id as usize + 1)?, self.pairs + 1);
        for (table, case) in self.tables.iter_mut().zip([Case::Exact, Case::Folded]) {
            let (Some(table), name) = (table, Name::of(name, case)?) else { continue };
            table.push(id, name, |id| self.names.matches(level, id, name))?;
        }
        Ok(true)
    }

    /// The last pair with `name`, and its spelling, for [`Index::remove`].
    pub fn entry(&mut self, level: &Obj, name: Name) -> Option<(Id, Obj)> {
        let id = self.last(level, name).ok()??;
        Some((id, self.names.get(level, id)?))
    }

    /// Follows the removal of a pair from what is now `level`. False if it cannot, or if the
    /// index has come to be mostly gaps.
    pub fn remove(&mut self, level: &Obj, (id, name): &(Id, Obj)) -> Result<bool> {
        let is_last = id + 1 == self.ids;
        match &mut self.names {
            Names::Listed { .. } if level.stored_len().is_none() => return Ok(false),
            Names::Listed { .. } if is_last => self.ids -= 1,
            Names::Listed { gone } => {
                gone.try_reserve(1)?;
                gone.insert(gone.partition_point(|other| other < id), *id);
            }
            Names::Keyed(names) if level.as_dict().is_some() => names[*id as usize] = None,
            _ => return Ok(false),
        }
        self.pairs -= 1;
        for (table, case) in self.tables.iter_mut().zip([Case::Exact, Case::Folded]) {
            if let Some(table) = table {
                table.remove(*id, Name::of(name, case)?);
            }
        }
        Ok(self.pairs > self.ids as usize / 4)
    }

    fn table(&self, name: Name) -> &Chains {
        self.tables[name.case() as usize].as_ref().expect("the level is hashed in this way")
    }

    fn value(&self, level: &Obj, id: Id) -> Result<Option<Obj>> {
        match (&self.names, level.as_dict().zip(self.names.get(level, id))) {
            (Names::Listed { gone }, _) => Ok(level.stored_element(position(gone, id))),
            (_, Some((dict, name))) => dict.get(Name::of(&name, Case::Exact)?),
            (_, None) => Ok(None),
        }
    }

    #[cold]
    fn hash(&mut self, level: &Obj, case: Case) -> Result<()> {
        let mut table = Chains::new(self.pairs)?;
        for id in 0..self.ids {
            let Some(name) = self.names.get(level, id) else { continue };
            let name = Name::of(&name, case)?;
            table.push(id, name, |id| self.names.matches(level, id, name))?;
        }
        self.tables[case as usize] = Some(table);
        Ok(())
    }
}

/// The position in a list of the value of the pair `id`.
fn position(gone: &[Id], id: Id) -> usize {
    2 * (id as usize - gone.partition_point(|&other| other < id)) + 1
}

fn to_id(count: usize) -> Result<Id> {
    Id::try_from(count).ok().filter(|&id| id < Id::MAX).ok_or_else(Error::memory)
}
