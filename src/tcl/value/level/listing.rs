//! Lists that are made from the pairs of a level: its values, its names, its distinct pairs.

use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::pairs::{find_all, pairs, size, unhidden};
use super::{Level, Name, Reps, Strings, Text, View, wide};
use crate::tcl::value::{Budget, Builder, Case, Elements, Error, Obj, Result};

/// The values of every pair called `name`, as a list.
pub fn values(level: &View, name: Name, budget: &Budget, reps: Reps) -> Result<Obj> {
    let level = match level.level(budget, reps)? {
        Level::Text(text) => return values_in_text(text, name),
        Level::Object(level) => unhidden(level, budget, reps)?,
    };
    let places = find_all(&level, name, budget, reps)?;
    let mut values = Builder::new(places.len())?;
    places.iter().rev().try_for_each(|place| values.push(place.value_in(&level, budget)?))?;
    Ok(values.finish())
}

fn values_in_text(text: Text, name: Name) -> Result<Obj> {
    let mut values = Builder::new(1)?;
    text.for_each_pair(|other, value| {
        if name.is_spelt(other.bytes()?) { values.push(value.into_obj()?) } else { Ok(()) }
    })?;
    Ok(values.finish())
}

/// The distinct names in order of first appearance, as a list.
pub fn names(level: &View, case: Case, budget: &Budget) -> Result<Obj> {
    let level = match level.level(budget, Reps::Adapt)? {
        Level::Text(text) => return names_in_text(text, case),
        Level::Object(level) => level,
    };
    let size = size(level, budget, Reps::Adapt)?;
    budget.spend(size)?;
    if let (Some(dict), Case::Exact) = (level.as_dict(), case) {
        return dict.names();
    }
    if let Some(names) = wide::distinct(level, case) {
        return Ok(names);
    }
    let pairs = pairs(&unhidden(level, budget, Reps::Adapt)?, budget, Reps::Adapt)?
        .into_elements(budget)?;
    let mut names = Builder::new(pairs.len() / 2)?;
    let mut seen = Strings::new(pairs.len() / 2, case)?;
    for name in pairs.iter().step_by(2) {
        if seen.insert(name)? {
            names.push(name.clone())?;
        }
    }
    // Hashing each name is most of what a directory costs.
    wide::count_search(level, case, size.saturating_mul(8), size, Reps::Keep);
    Ok(names.finish())
}

fn names_in_text(text: Text, case: Case) -> Result<Obj> {
    let (mut names, mut seen) = (Builder::new(0)?, Strings::new(0, case)?);
    text.for_each_pair(|name, _| {
        let name = name.into_obj()?;
        if seen.insert(&name)? { names.push(name) } else { Ok(()) }
    })?;
    Ok(names.finish())
}

/// A name/value list with the pairs of `level`, in which each name has its first place and its last
/// value.
pub fn without_repeats(level: &Obj, budget: &Budget) -> Result<Elements> {
    let pairs = pairs(level, budget, Reps::Adapt)?.into_elements(budget)?;
    let mut last = IndexMap::with_hasher(RandomState::default());
    last.try_reserve(pairs.len() / 2).map_err(|_| Error::memory())?;
    for pair in pairs.as_chunks::<2>().0 {
        last.insert(budget.spend(1).and_then(|()| Name::of(&pair[0], Case::Exact))?, pair);
    }
    let mut distinct = Builder::new(2 * last.len())?;
    distinct.extend(last.into_values().flatten().cloned())?;
    distinct.finish().elements(budget)
}
