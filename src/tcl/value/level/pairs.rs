//! Finding pairs in a name/value list, which may be held as a list or as a dict.

use smallvec::SmallVec;

use super::search::NARROW;
use super::wide::{self, Places};
use super::{Dict, List, Name, Place, Reps};
use crate::tcl::value::{Budget, Case, Error, Lookup, Obj, Result, memory};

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

/// The level itself, or a list of all its pairs if it is a dict that hides some. Where `reps`
/// allow, the level becomes that list.
pub fn unhidden(level: &Obj, budget: &Budget, reps: Reps) -> Result<Obj> {
    match (level.as_dict(), level.cached_bytes()) {
        _ if reps == Reps::Adapt => unhide(level).map(|()| level.clone()),
        (Some(dict), Some(bytes)) => {
            budget.spend_bytes(bytes.len())?;
            if dict.hides_pairs() { dict.to_list() } else { Ok(level.clone()) }
        }
        _ => Ok(level.clone()),
    }
}

/// Makes a dict that hides pairs a list, since an edit of the dict would lose them.
#[inline(always)]
pub fn unhide(level: &Obj) -> Result<()> {
    level
        .as_dict()
        .filter(|dict| level.cached_bytes().is_some() && dict.hides_pairs())
        .map_or(Ok(()), Dict::convert_to_list)
}

/// The place of the last pair called `name`. If case is ignored, the level must hide no pairs:
/// a hidden one could be the last that matches.
#[inline(always)]
pub fn find(level: &Obj, name: Name, budget: &Budget, reps: Reps) -> Result<Option<Place>> {
    match name.position(level) {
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
    if size > NARROW && !wide::cache::has_directory(level) {
        wide::count_search(level, name.case(), size, size, reps);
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
    let Some(dict) = level.as_dict() else {
        return scan_list(&pairs(level, budget, reps)?, name, most, budget);
    };
    let (mut places, mut searched, mut outcome) = (Places::new(), 0, Ok(()));
    let is_enough = |key: &Obj| {
        searched += 2;
        key.cached_bytes().is_some_and(|key| name.is_spelt(key)) && {
            outcome = memory::push(&mut places, Place::Key(key.clone()));
            places.len() == most || outcome.is_err()
        }
    };
    // SAFETY: comparing and cloning convert nothing.
    unsafe { dict.names_backwards(is_enough)? };
    outcome.and_then(|()| budget.spend(searched)).map(|()| (places, searched))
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

/// The pairs of a merge, sorted by whether the level has their names.
#[derive(Default)]
pub struct Merge<'a> {
    /// The place of each name that it has, and the value for that place.
    pub old: SmallVec<[(Place, &'a Obj); 4]>,
    /// The other names and values.
    pub new: SmallVec<[Obj; 8]>,
}

/// Looks for each name of `pairs`, which are distinct, in a level that is about to be edited.
#[inline(never)]
pub fn find_each<'a>(level: &Obj, pairs: &'a [Obj], budget: &Budget) -> Result<Merge<'a>> {
    let size = unhide(level).and_then(|()| size(level, budget, Reps::Adapt))?;
    // A conversion would outdate the places that have been found, so it has to come first.
    if size.min(pairs.len()) > NARROW
        && level.as_dict().is_none()
        && !wide::cache::has_directory(level)
    {
        level.elements(budget)?;
        wide::count_search(level, Case::Exact, size.saturating_mul(NARROW), size, Reps::Adapt);
    }
    let mut merge = Merge::default();
    for pair @ [name, value] in pairs.as_chunks().0 {
        budget.spend(1)?;
        match find(level, Name::of(name, Case::Exact)?, budget, Reps::Keep)? {
            Some(place) => memory::push(&mut merge.old, (place, value))?,
            None => pair.iter().try_for_each(|word| memory::push(&mut merge.new, word.clone()))?,
        }
    }
    Ok(merge)
}

/// Whether `level` is a dict, and can stay one when it gets a pair called `name`. `may_repeat` says
/// that it may have a pair with that name already.
#[inline(always)]
pub fn stays_dict(level: &Obj, name: &Obj, may_repeat: bool) -> Result<bool> {
    let Some(dict) = level.as_dict() else { return Ok(false) };
    let name = Name::of(name, Case::Exact)?;
    Ok(!(may_repeat && dict.get(name)?.is_some() || wide::is_bucket_full(dict, name)))
}
