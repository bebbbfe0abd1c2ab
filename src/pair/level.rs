//! One level of a name/value list, which may be held as a list or as a dict.

use std::collections::HashSet;

use super::wide;
use crate::tcl::{Builder, Case, Dict, Elements, Error, List, Name, Obj, Place, Reading, Result};

const ODD: &str = "LISTX PAIR ODD";

/// Whether `error` says that a level is no list of whole pairs.
pub fn is_malformed(error: &Error) -> bool {
    error.is_not_a_list() || error.has_code(ODD)
}

/// The place and the value of the last pair called `name`.
pub fn find(level: &Obj, name: &Obj, case: Case, reading: Reading) -> Result<Option<(Place, Obj)>> {
    if let (Some(dict), Case::Exact) = (level.as_dict(), case) {
        return Ok(dict.get(name)?.map(|value| (Place::KEYED, value)));
    }
    let list: List = open(level, reading)?;
    let position: Option<usize> = position(&list, Name::of(name, case)?)?;
    let is_now_dict: bool =
        matches!((&list, case, reading), (List::Stored(_), Case::Exact, Reading::Owning))
            && wide::has_earned_a_hash(level, list.len() - position.unwrap_or(0), list.len())
            && level.try_convert_to_dict();
    let Some(position) = position else { return Ok(None) };
    Ok(Some((if is_now_dict { Place::KEYED } else { Place::at(position) }, list.get(position)?)))
}

/// The position of the value of the last pair called `name`.
fn position(list: &List, name: Name) -> Result<Option<usize>> {
    if let List::Stored(elements) = list {
        return name.find_in(elements);
    }
    for position in (1..list.len()).step_by(2).rev() {
        if name.matches(&list.get(position - 1)?)? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

/// Views `level` as a list of whole pairs.
fn open(level: &Obj, reading: Reading) -> Result<List> {
    let list: List = List::read(level, reading)?;
    if list.len() % 2 == 1 {
        return Err(Error::ours(ODD, "list must have an even number of elements"));
    }
    list.check_visitable()?;
    Ok(list)
}

/// Checks that `level` is made of whole pairs.
pub fn check(level: &Obj) -> Result<()> {
    level.as_dict().map_or_else(|| open(level, Reading::Owning).map(drop), |_| Ok(()))
}

/// The level as a dict, if it is one and has every pair in its table.
#[inline]
pub fn whole_dict(level: &Obj) -> Option<Dict<'_>> {
    level.as_dict().filter(|dict| !dict.hides_pairs())
}

/// Every name and value, in order. A dict stays a dict.
pub fn pairs(level: &Obj, reading: Reading) -> Result<Elements> {
    level.as_dict().map_or_else(|| open(level, reading)?.into_elements(), Dict::pairs)
}

/// The values of every pair called `name`, as a list.
pub fn values(level: &Obj, name: &Obj, case: Case, reading: Reading) -> Result<Obj> {
    if case == Case::Exact
        && let Some(dict) = whole_dict(level)
    {
        return Builder::copy(dict.get(name)?.as_slice(), 1);
    }
    let (pairs, wanted): (Elements, Name) = (pairs(level, reading)?, Name::of(name, case)?);
    let mut values: Builder = Builder::new(1)?;
    for [name, value] in pairs.as_chunks().0 {
        if wanted.matches(name)? {
            values.push(value.clone())?;
        }
    }
    Ok(values.finish())
}

/// The distinct names in order of first appearance, as a list.
pub fn names(level: &Obj, case: Case) -> Result<Obj> {
    let pairs: Elements = pairs(level, Reading::Owning)?;
    let mut seen: HashSet<Name> = HashSet::new();
    seen.try_reserve(pairs.len() / 2).map_err(|_| Error::memory())?;
    let mut names: Builder = Builder::new(pairs.len() / 2)?;
    for name in pairs.iter().step_by(2) {
        if seen.insert(Name::of(name, case)?) {
            names.push(name.clone())?;
        }
    }
    Ok(names.finish())
}

/// The level's elements without the pairs called `name`.
pub fn without(level: &Obj, name: Name) -> Result<Builder> {
    let pairs: Elements = pairs(level, Reading::Owning)?;
    let mut kept: Builder = Builder::new(pairs.len())?;
    for pair in pairs.chunks(2) {
        if !name.matches(&pair[0])? {
            pair.iter().try_for_each(|element| kept.push(element.clone()))?;
        }
    }
    Ok(kept)
}
