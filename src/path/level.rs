//! One level of a name/value list, which may be held as a list or as a dict.

use foldhash::fast::RandomState;
use indexmap::IndexMap;
use smallvec::SmallVec;

use super::strings::Strings;
use crate::tcl::wide::{self, NARROW, Places};
use crate::tcl::{
    Budget, Builder, Case, Dict, Editor, Elements, Error, Level, List, Lookup, Name, Obj, Place,
    Reps, Result, Text, View, memory,
};

/// Views `level` as a list of whole pairs. A dict stays a dict.
pub fn pairs(level: &Obj, budget: &Budget, reps: Reps) -> Result<List> {
    let list = List::of(level, budget, if level.as_dict().is_some() { Reps::Keep } else { reps })?;
    if list.len() % 2 == 1 {
        return Err(Error::odd(level));
    }
    list.check_visitable().map(|()| list)
}

/// Checks that `level` is made of whole pairs, and counts its elements. A dict that was parsed from
/// `a 1 a 2` *hides* a pair, which only its string still has. Such pairs are not counted.
#[inline(always)]
pub fn size(level: &Obj, budget: &Budget, reps: Reps) -> Result<usize> {
    match (level.stored_len(), level.as_dict()) {
        (Some(len), _) if len % 2 == 0 => Ok(len),
        (_, Some(dict)) => Ok(2 * dict.len()),
        _ => pairs(level, budget, reps).map(|list| list.len()),
    }
}

/// The level itself, or a list of all its pairs if it is a dict that hides some in its string.
pub fn unhidden(level: &Obj, reps: Reps) -> Result<Obj> {
    match wide::hides_pairs(level, reps).then(|| level.as_dict()).flatten() {
        Some(dict) => dict.to_list(),
        None => Ok(level.clone()),
    }
}

/// Makes a dict that hides pairs a list, since an edit of the dict would lose them. Asking does
/// the conversion, so pairs are still hidden afterwards only if there was no memory for it.
#[inline(always)]
pub fn unhide(level: &Obj) -> Result<()> {
    if wide::hides_pairs(level, Reps::Adapt) { Err(Error::memory()) } else { Ok(()) }
}

/// The place of the last pair called `name`. If case is ignored, the level must hide no pairs:
/// a hidden one could be the last that matches.
#[inline(always)]
pub fn find(level: &Obj, name: Name, budget: &Budget, reps: Reps) -> Result<Option<Place>> {
    match name.position(level, NARROW) {
        Lookup::Found(position) => Ok(Some(Place::At(position))),
        Lookup::Absent => Ok(None),
        Lookup::Unsure => search(level, name, budget, reps),
    }
}

#[inline(never)]
fn search(level: &Obj, name: Name, budget: &Budget, reps: Reps) -> Result<Option<Place>> {
    let size = size(level, budget, reps)?;
    let hashed = || level.as_dict().filter(|_| name.case() == Case::Exact);
    loop {
        if size > NARROW
            && hashed().is_none()
            && let Some(place) = wide::last(level, name, reps)
        {
            return Ok(place);
        }
        // Asking for a directory may have made the level a dict.
        if let Some(dict) = hashed() {
            return Ok(dict.get(name)?.map(|(key, _)| Place::Key(key)));
        }
        let (places, searched) = scan(level, name, 1, budget, reps)?;
        if !wide::count_search(level, name.case(), searched, size, reps) {
            return Ok(places.into_iter().next());
        }
    }
}

/// The places of all the pairs called `name`, from the last to the first. The level must hide none.
#[inline(always)]
pub fn find_all(level: &Obj, name: Name, budget: &Budget, reps: Reps) -> Result<Places> {
    if let (Some(dict), Case::Exact) = (level.as_dict(), name.case()) {
        return Ok(dict.get(name)?.map(|(key, _)| Place::Key(key)).into_iter().collect());
    }
    let size = size(level, budget, reps)?;
    if size > NARROW {
        wide::count_search(
            level,
            name.case(),
            if wide::annex::exists(level) { 0 } else { size },
            size,
            reps,
        );
    }
    let found = (size > NARROW).then(|| wide::all(level, name)).flatten();
    found.map_or_else(|| Ok(scan(level, name, usize::MAX, budget, reps)?.0), Ok)
}

/// Goes back through the pairs until it has found `most` that are called `name`. Returns their
/// places, and the number of elements that it has searched.
fn scan(
    level: &Obj,
    name: Name,
    most: usize,
    budget: &Budget,
    reps: Reps,
) -> Result<(Places, usize)> {
    match level.as_dict() {
        Some(dict) => scan_dict(dict, name, most, budget),
        None => scan_list(&pairs(level, budget, reps)?, name, most, budget),
    }
}

fn scan_dict(dict: Dict, name: Name, most: usize, budget: &Budget) -> Result<(Places, usize)> {
    let mut places = Places::new();
    if most == 1
        && let Some((key, compared)) = dict.search(name)
    {
        places.extend(key.map(Place::Key));
        return budget.spend(compared).map(|()| (places, 2 * compared));
    }
    let keys = dict.names()?.elements(budget)?;
    for key in keys.iter().rev() {
        budget.spend(1)?;
        if name.matches(key)? {
            memory::push(&mut places, Place::Key(key.clone()))?;
            if places.len() == most {
                break;
            }
        }
    }
    budget.spend(2 * keys.len()).map(|()| (places, 2 * keys.len()))
}

fn scan_list(list: &List, name: Name, most: usize, budget: &Budget) -> Result<(Places, usize)> {
    let (mut places, mut end) = (Places::new(), list.len());
    while end > 0 && places.len() < most {
        // A stored list is searched up to its next match, and any other a pair at a time.
        let found = if let List::Stored(elements) = list {
            let found = name.find_in(&elements[..end])?;
            end = found.map_or(0, |position| position - 1);
            found
        } else {
            end -= 2;
            name.matches(&budget.spend(1).and_then(|()| list.get(end))?)?.then_some(end + 1)
        };
        found.map_or(Ok(()), |position| memory::push(&mut places, Place::At(position)))?;
    }
    let searched = list.len() - end;
    budget.spend(searched).map(|()| (places, searched))
}

/// The values of every pair called `name`, as a list.
pub fn values(level: &View, name: Name, budget: &Budget, reps: Reps) -> Result<Obj> {
    let level = match level.level(budget, reps)? {
        Level::Text(text) => return values_in_text(text, name),
        Level::Object(level) => unhidden(level, reps)?,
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
    let pairs =
        pairs(&unhidden(level, Reps::Adapt)?, budget, Reps::Adapt)?.into_elements(budget)?;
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

/// Sets each name of `pairs`, which are distinct, in the editor's level.
#[inline(never)]
pub fn merge(editor: &mut Editor, pairs: &[Obj]) -> Result<()> {
    let (level, budget) = (editor.level(), editor.budget());
    let size = unhide(level).and_then(|()| size(level, budget, Reps::Adapt))?;
    // The searches below may not convert the level, so many of them are counted ahead.
    if size.min(pairs.len()) > NARROW && level.as_dict().is_none() && !wide::annex::exists(level) {
        level.elements(budget)?;
        wide::count_search(level, Case::Exact, size.saturating_mul(NARROW), size, Reps::Adapt);
    }
    let (mut old, mut new) = (SmallVec::<[_; 4]>::new(), SmallVec::<[_; 8]>::new());
    for [name, value] in pairs.as_chunks().0 {
        // A conversion would outdate the places that have been found.
        match budget
            .spend(1)
            .and_then(|()| find(level, Name::of(name, Case::Exact)?, budget, Reps::Keep))?
        {
            Some(place) => memory::push(&mut old, (place, value))?,
            None => [name, value]
                .into_iter()
                .try_for_each(|word| memory::push(&mut new, word.clone()))?,
        }
    }
    editor.merge(&old, &new)
}

/// Adds a pair at the end of the editor's level, which is made of whole pairs and hides none.
/// `may_repeat` says that the level may have a pair with that name already.
#[inline(always)]
pub fn push(editor: &mut Editor, pair: &[Obj; 2], may_repeat: bool) -> Result<()> {
    let keep_dict = match editor.level().as_dict() {
        Some(dict) => {
            let name = Name::of(&pair[0], Case::Exact)?;
            !(may_repeat && dict.get(name)?.is_some() || wide::is_crowded(dict, name))
        }
        None => false,
    };
    editor.add_pairs(pair, keep_dict)
}
