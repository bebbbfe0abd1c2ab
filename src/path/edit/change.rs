//! What an edit does at each of its places.

use std::ops::Range;
use std::slice;

use smallvec::{SmallVec, smallvec};

use crate::tcl::memory::{self, ELEMENT, SLOT};
use crate::tcl::{
    Builder, Case, Fan, Index, Key, List, Name, Obj, Pairs, Reps, Result, Selector, Strings, View,
};

/// What is done at a place. All but the last three create a place that is missing.
#[derive(Clone, Copy)]
pub enum Change<'a> {
    /// Its value is replaced.
    Set(&'a Obj),
    /// It gets this value if it is missing, and else is no place of the edit.
    Default(&'a Obj),
    /// A pair with this value is added, even if the level has one with the name.
    Add(&'a Obj),
    /// Its string is appended to.
    Append(&'a Obj),
    /// It gets a last element.
    Lappend(&'a Obj),
    /// An integer is added to it, or 1.
    Incr(Option<&'a Obj>),
    /// It gets an element, as by `linsert`.
    Insert(Index, &'a Obj),
    /// A range of its elements is replaced, as by Tcl 9's `lreplace`.
    Splice(Index, Index, &'a [Obj]),
    /// Each of these names, which are distinct, is set in it to the value that follows.
    Merge(&'a [Obj]),
    /// It gets the value that has its number, if there is one.
    Store(&'a [Option<Obj>]),
    /// It is removed. If a name has led to it, so may the earlier pairs with that name be.
    Remove(Pairs),
    /// It is removed, and its value is handed over.
    Take,
}

impl<'a> Change<'a> {
    /// The names and values of `level`, with each name in its first place and with its last value.
    pub fn pairs_to_merge(level: &Obj) -> Result<Vec<Obj>> {
        let pairs = List::of_pairs(level, Reps::Adapt)?.into_elements()?;
        let mut names = Strings::new(pairs.len() / 2, Case::Exact)?;
        let mut distinct = Vec::with_capacity(pairs.len());
        for pair @ [name, value] in pairs.as_chunks().0 {
            name.bytes()?;
            match names.insert(name)? {
                Some(earlier) => distinct[2 * earlier + 1] = value.clone(),
                None => distinct.extend_from_slice(pair),
            }
        }
        Ok(distinct)
    }

    pub(super) fn removes(self) -> bool {
        matches!(self, Self::Remove(_) | Self::Take)
    }

    /// What the change makes of a value that is missing.
    pub fn fresh(self) -> Result<Obj> {
        match self {
            Self::Set(value) | Self::Default(value) | Self::Add(value) | Self::Append(value) => {
                Ok(value.clone())
            }
            Self::Lappend(value) | Self::Insert(_, value) => {
                Builder::copy(slice::from_ref(value), 1)
            }
            Self::Incr(None) => Ok(Obj::int(1)),
            Self::Incr(Some(increment)) => Obj::int(0).sum(increment),
            Self::Splice(.., values) | Self::Merge(values) => Builder::copy(values, values.len()),
            Self::Store(_) | Self::Remove(_) | Self::Take => unreachable!("these create nothing"),
        }
    }

    /// Fails unless the change can be made to `value`. Returns the memory that it takes, or `None` if
    /// it leaves the value as it is. `is_copied` and `is_alone` are as for [`Obj::append_cost`].
    #[inline]
    pub(super) fn check(
        self,
        value: &Obj,
        is_copied: bool,
        is_alone: bool,
    ) -> Result<Option<usize>> {
        let more = match self {
            Self::Set(_) | Self::Default(_) | Self::Add(_) | Self::Store(_) => return Ok(Some(0)),
            Self::Remove(_) | Self::Take => return Ok(Some(2 * size_of::<Range<usize>>())),
            Self::Append(suffix) => {
                return value
                    .append_cost(suffix, is_copied, is_alone)
                    .map(|cost| Some(cost.saturating_add(ELEMENT)));
            }
            Self::Incr(increment) => return value.increment_cost(increment, is_copied).map(Some),
            Self::Lappend(_) | Self::Insert(..) => length(value).map(|_| 1)?,
            Self::Splice(first, last, values) => match first.through(last, length(value)?) {
                range if range.is_empty() && values.is_empty() => return Ok(None),
                range => values.len().saturating_sub(range.len()),
            },
            Self::Merge(pairs) => {
                value.unhide_pairs()?;
                View::from(value.clone()).check_pairs(Reps::Parse)?;
                if pairs.is_empty() {
                    return Ok(None);
                }
                2 * find_each(value, pairs)?.iter().filter(|key| key.is_none()).count()
            }
        };
        let mut cost = value.growth_cost(more)?;
        if is_copied || value.shares_elements(false) {
            cost = cost
                .saturating_add(value.copy_cost()?.saturating_mul(2))
                .saturating_add(more * SLOT + ELEMENT);
        }
        Ok(Some(cost))
    }

    /// Changes `value`, which has passed the check as the place with this `number`.
    #[inline]
    pub(super) fn apply(self, value: &mut Obj, number: u32) -> Result<()> {
        match self {
            Self::Set(new) | Self::Default(new) | Self::Add(new) => *value = new.clone(),
            Self::Store(values) => {
                *value = values[number as usize].clone().expect("the place has a value")
            }
            Self::Append(suffix) => value.append(suffix)?,
            Self::Incr(increment) => value.increment(increment)?,
            Self::Lappend(element) => value.open()?.push(element)?,
            Self::Insert(index, element) => {
                let mut list = value.open()?;
                let position = index.insertion(list.len()?);
                list.splice(position..position, slice::from_ref(element))?;
            }
            Self::Splice(first, last, elements) => {
                let mut list = value.open()?;
                let range = first.through(last, list.len()?);
                list.splice(range, elements)?;
            }
            Self::Merge(pairs) => merge(value, pairs)?,
            // Only the whole value is taken out of nothing.
            Self::Remove(_) | Self::Take => *value = Obj::empty(),
        }
        Ok(())
    }
}

/// The length of a value that is to be edited as a list.
#[inline]
fn length(value: &Obj) -> Result<usize> {
    value.stored_len().map_or_else(|| Ok(List::of(value, Reps::Parse)?.len()), Ok)
}

fn merge(value: &mut Obj, pairs: &[Obj]) -> Result<()> {
    let keys = find_each(value, pairs)?;
    let mut level = value.open()?;
    for ([name, new], key) in pairs.as_chunks().0.iter().zip(keys) {
        match key {
            Some(key) => level.edit(&key, |old| Change::Set(new).apply(old, 0))?,
            None => level.add_pair(name, new)?,
        }
    }
    Ok(())
}

/// Where `level` has each name of `pairs`.
fn find_each(level: &Obj, pairs: &[Obj]) -> Result<SmallVec<[Option<Key>; 4]>> {
    /// For more names than this, one pass through a list is quicker than a search for each.
    const FEW: usize = 8;
    let names = || pairs.iter().step_by(2);
    let is_one_pass = pairs.len() / 2 > FEW && !level.has_dict_rep();
    let level = View::from(level.clone());
    memory::ask(pairs.len() * size_of::<Key>())?;
    if !is_one_pass {
        let find = |name| {
            let name = Selector::Name(Name::of(name, Case::Exact)?);
            Ok(level.child(&name, Reps::Parse, || Ok(()))?.map(|child| child.key))
        };
        return names().map(find).collect();
    }
    let mut wanted = Strings::new(pairs.len() / 2, Case::Exact)?;
    names().try_for_each(|name| wanted.insert(name).map(drop))?;
    let mut keys = smallvec![None; pairs.len() / 2];
    let mut children = level.children(Fan::Values, Reps::Parse)?;
    while let Some(child) = children.next()? {
        if let Some(number) = children.name()?.with_bytes(|name| Ok(wanted.number_of(name)))? {
            keys[number] = Some(child.key);
        }
    }
    Ok(keys)
}
