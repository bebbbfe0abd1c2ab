//! What an edit does at each of its places.

use std::slice;

use smallvec::SmallVec;

use crate::tcl::memory::{self, ELEMENT};
use crate::tcl::{Builder, Case, Index, Key, List, Name, Obj, Pairs, Reps, Result};
use crate::tcl::{Selector, Strings, View};

/// What is done at a place. All but `Store`, `Remove` and `Take` create one that is missing.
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
    /// It gets the value that has the number of its branch, if there is one.
    Store(&'a [Option<Obj>]),
    /// It is removed. If a name has led to it, so may the earlier pairs with that name be.
    Remove(Pairs),
    /// It is removed, and its value is handed over.
    Take,
}

impl Change<'_> {
    /// The names and values of `level`, with each name in its first place and with its last value.
    pub fn pairs_to_merge(level: &Obj) -> Result<Vec<Obj>> {
        let pairs = List::of_pairs(level, Reps::Adapt)?.into_elements()?;
        let mut names = Strings::new(pairs.len() / 2, Case::Exact)?;
        let mut distinct = Vec::with_capacity(pairs.len());
        for pair @ [name, value] in pairs.as_chunks().0 {
            match names.insert(name)? {
                Some(earlier) => distinct[2 * earlier + 1] = value.clone(),
                None => distinct.extend_from_slice(pair),
            }
        }
        Ok(distinct)
    }

    pub(super) fn removes(&self) -> bool {
        matches!(self, Self::Remove(_) | Self::Take)
    }

    /// What the change makes of a value that is missing.
    pub fn fresh(self) -> Result<Obj> {
        match self {
            Self::Set(it) | Self::Default(it) | Self::Add(it) | Self::Append(it) => Ok(it.clone()),
            Self::Lappend(new) | Self::Insert(_, new) => Builder::copy(slice::from_ref(new), 1),
            Self::Incr(None) => Ok(Obj::int(1)),
            Self::Incr(Some(increment)) => Obj::int(0).sum(increment),
            Self::Splice(.., values) | Self::Merge(values) => Builder::copy(values, values.len()),
            Self::Store(_) | Self::Remove(_) | Self::Take => unreachable!("these create nothing"),
        }
    }

    /// Whether the change has nothing to do in `value`, which then keeps its string.
    pub(super) fn is_no_op(&self, value: &View) -> Result<bool> {
        match *self {
            Self::Splice(from, to, []) => Ok(from.through(to, value.len(Reps::Parse)?).is_empty()),
            Self::Merge([]) => value.check_pairs(Reps::Parse).map(|()| true),
            _ => Ok(false),
        }
    }

    /// Fails unless the change can be made to `value`, and returns the memory that it takes.
    /// `is_copied` and `is_last` are as for [`Obj::append_cost`].
    #[inline(always)]
    pub(super) fn check(&self, value: &Obj, is_copied: bool, is_last: bool) -> Result<usize> {
        match *self {
            Self::Set(_) | Self::Default(_) | Self::Add(_) | Self::Store(_) => Ok(0),
            Self::Remove(_) | Self::Take => Ok(ELEMENT / 2),
            Self::Append(suffix) => value.append_cost(suffix, is_copied, is_last),
            Self::Incr(increment) => value.increment_cost(increment, is_copied),
            Self::Lappend(_) | Self::Insert(..) => value.splice_cost(1, is_copied),
            Self::Splice(.., values) => value.splice_cost(values.len(), is_copied),
            Self::Merge(pairs) => {
                value.unhide_for_edit()?;
                let new = find_each(value, pairs)?.iter().filter(|key| key.is_none()).count();
                value.growth_cost(2 * new, is_copied)
            }
        }
    }

    /// Changes `value`, which has passed the check as the place of this `branch`.
    #[inline(always)]
    pub(super) fn apply(&self, value: &mut Obj, branch: u32) -> Result<()> {
        match *self {
            Self::Set(new) | Self::Default(new) | Self::Add(new) => *value = new.clone(),
            Self::Store(new) => *value = new[branch as usize].clone().expect("it has a value"),
            Self::Append(suffix) => value.append(suffix)?,
            Self::Incr(increment) => value.increment(increment)?,
            Self::Lappend(element) => value.open()?.push(element)?,
            Self::Insert(index, element) => {
                let at = |len| index.insertion(len)..index.insertion(len);
                value.open()?.splice(at, slice::from_ref(element))?;
            }
            Self::Splice(from, to, new) => {
                value.open()?.splice(|len| from.through(to, len), new)?
            }
            Self::Merge(pairs) => merge(value, pairs)?,
            // Only the whole value is in no level from which it could be removed.
            Self::Remove(_) | Self::Take => *value = Obj::empty(),
        }
        Ok(())
    }
}

fn merge(value: &mut Obj, pairs: &[Obj]) -> Result<()> {
    let keys = find_each(value, pairs)?;
    let mut level = value.open()?;
    pairs.as_chunks().0.iter().zip(keys).try_for_each(|([name, new], key)| match key {
        Some(key) => level.edit(&key, |old| Change::Set(new).apply(old, 0)),
        None => level.add_pair(name, new),
    })
}

/// Where `level` has each name of `pairs`.
fn find_each(level: &Obj, pairs: &[Obj]) -> Result<SmallVec<[Option<Key>; 4]>> {
    let level = View::from(level.clone());
    memory::ask(pairs.len() * size_of::<Key>())?;
    let find = |name| level.child(&Selector::Name(Name::of(name, Case::Exact)?), Reps::Parse);
    pairs.iter().step_by(2).map(|name| Ok(find(name)?.map(|child| child.key))).collect()
}
