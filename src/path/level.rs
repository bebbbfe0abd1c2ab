//! One level of a name/value list, which may be held as a list or as a dict.

use std::collections::HashSet;

use super::step::Place;
use super::wide::{self, NARROW};
use crate::tcl::{Builder, Caller, Case, Editor, Elements, Error, List, Name, Obj, Result, Scan};

/// The code and the message for a level of odd length.
pub const ODD: (&str, &str) = ("LISTX PAIR ODD", "list must have an even number of elements");

/// Whether `error` says that a level is no list, or none of whole pairs.
pub fn is_malformed(error: &Error) -> bool {
    error.is_not_a_list() || error.has_code(ODD.0)
}

/// Views `level` as a list of whole pairs.
pub fn open(level: &Obj, caller: Caller) -> Result<List> {
    let list = List::of(level, caller)?;
    if list.len() % 2 == 1 {
        return Err(Error::ours(ODD.0, ODD.1));
    }
    list.check_visitable().map(|()| list)
}

/// Checks that `level` is made of whole pairs, and counts its elements. Pairs that a dict hides
/// are left out.
#[inline(always)]
pub fn size(level: &Obj, caller: Caller) -> Result<usize> {
    match (level.stored_len(), level.as_dict()) {
        (Some(len), _) if len % 2 == 0 => Ok(len),
        (_, Some(dict)) => Ok(2 * dict.len()),
        _ => open(level, caller).map(|list| list.len()),
    }
}

/// Every name and value, in order. A dict stays a dict.
pub fn pairs(level: &Obj, caller: Caller) -> Result<Elements> {
    let pairs = match level.as_dict() {
        Some(dict) => caller.spend(text_size(level)).and_then(|()| dict.pairs())?,
        None => open(level, caller)?.into_elements(caller)?,
    };
    caller.spend(pairs.len()).map(|()| pairs)
}

/// As how many elements the string of a dict counts, where it has to be searched for hidden pairs.
fn text_size(level: &Obj) -> usize {
    level.as_dict().and(level.cached_bytes()).map_or(0, |bytes| bytes.len() / 16)
}

/// The place of the last pair called `name`.
#[inline(always)]
pub fn find(level: &Obj, name: Name, caller: Caller) -> Result<Option<Place>> {
    match name.scan(level, NARROW) {
        Scan::Found(position) => Ok(Some(Place::At(position))),
        Scan::Absent => Ok(None),
        Scan::Unsure => search(level, name, caller),
    }
}

/// As [`find`], in any level.
#[inline(never)]
fn search(level: &Obj, name: Name, caller: Caller) -> Result<Option<Place>> {
    let size = size(level, caller)?;
    let is_hashed = || name.case() == Case::Exact && level.as_dict().is_some();
    if size > NARROW
        && !is_hashed()
        && let Some(place) = wide::find(level, name, caller)
    {
        return Ok(place);
    }
    let (place, scanned) = match level.as_dict() {
        Some(dict) if is_hashed() => {
            (dict.get(name)?.map(|_| name.to_obj().map(Place::Key)).transpose()?, 0)
        }
        Some(dict) => (dict.last_spelling(name)?.map(Place::Key), size),
        None => {
            let list = open(level, caller)?;
            let position = scan(&list, name, caller)?;
            (position.map(Place::At), list.len() - position.unwrap_or(0))
        }
    };
    wide::record(level, scanned, size);
    caller.spend(scanned).map(|()| place)
}

/// The position of the value of the last pair called `name`.
fn scan(list: &List, name: Name, caller: Caller) -> Result<Option<usize>> {
    if let List::Stored(elements) = list {
        return name.find_in(elements);
    }
    for position in (1..list.len()).step_by(2).rev() {
        caller.spend(1)?;
        if name.matches(&list.get(position - 1)?)? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

/// The values of every pair called `name`, as a list.
pub fn values(level: &Obj, name: Name, caller: Caller) -> Result<Obj> {
    let size = size(level, caller)?.max(text_size(level));
    if let (Some(dict), Case::Exact) = (level.as_dict(), name.case())
        && (level.cached_bytes().is_none() || !wide::hides_pairs(level, dict, size))
    {
        return Builder::copy(dict.get(name)?.as_slice(), 1);
    }
    if size > NARROW
        && let Some(values) = wide::values(level, name, caller)
    {
        return Ok(values);
    }
    wide::record(level, size, size);
    let mut values = Builder::new(1)?;
    for [other, value] in pairs(level, caller)?.as_chunks().0 {
        if name.matches(other)? {
            values.push(value.clone())?;
        }
    }
    Ok(values.finish())
}

/// The distinct names in order of first appearance, as a list.
pub fn names(level: &Obj, case: Case, caller: Caller) -> Result<Obj> {
    let pairs = pairs(level, caller)?;
    let (mut seen, mut names) = (HashSet::new(), Builder::new(pairs.len() / 2)?);
    seen.try_reserve(pairs.len() / 2)?;
    for name in pairs.iter().step_by(2) {
        caller.spend(1)?;
        if seen.insert(Name::of(name, case)?) {
            names.push(name.clone())?;
        }
    }
    Ok(names.finish())
}

/// Adds a pair at the end of the editor's level, which is made of whole pairs.
#[inline(always)]
pub fn push(editor: &mut Editor, name: Name, value: Obj) -> Result<()> {
    let pair = [name.to_obj()?, value];
    match editor.level().stored_len() {
        Some(..=NARROW) => editor.push(&pair),
        _ => push_to_any(editor, &pair),
    }
}

#[inline(never)]
fn push_to_any(editor: &mut Editor, pair @ [name, value]: &[Obj; 2]) -> Result<()> {
    let stays_dict = match editor.level().as_dict() {
        Some(dict) => {
            let name = Name::of(name, Case::Exact)?.hashed();
            dict.get(name)?.is_none() && !wide::is_crowded(dict, name)
        }
        None => false,
    };
    wide::adding(editor, name, |editor| {
        if stays_dict { editor.insert_key(name, value) } else { editor.push(pair) }
    })
}

/// Removes the last pair called `name` from the editor's level. It was found at `place`.
#[inline(always)]
pub fn remove(editor: &mut Editor, name: Name, place: Place) -> Result<()> {
    match (place, editor.level().stored_len()) {
        (Place::At(at), Some(..=NARROW)) => editor.splice(at - 1..at + 1, &[]),
        (place, len) => remove_from_any(editor, name, place, len.unwrap_or(0)),
    }
}

#[inline(never)]
fn remove_from_any(editor: &mut Editor, name: Name, place: Place, len: usize) -> Result<()> {
    match place {
        Place::At(at) => wide::removing(editor, name, len.saturating_sub(at), |editor| {
            editor.splice(at - 1..at + 1, &[])
        }),
        Place::Key(key) => wide::removing(editor, name, 0, |editor| editor.remove_key(&key)),
    }
}

/// Removes every pair called `name` from the editor's level, and counts them.
#[inline(never)]
pub fn remove_every(editor: &mut Editor, name: Name) -> Result<usize> {
    let (level, caller) = (editor.level(), editor.caller());
    let Some(last) = find(level, name, caller)? else { return Ok(0) };
    let count = match (&last, level.cached_bytes(), name.case()) {
        (Place::Key(_), None, Case::Exact) => 1,
        _ => List::len_of(&values(level, name, caller)?, caller)?,
    };
    if !wide::removes_singly(level, size(level, caller)?, count) {
        let kept = without(level, name, count, caller)?;
        return editor.replace_by_new(&kept).map(|()| count);
    }
    remove(editor, name, last)?;
    let others = if editor.is_rehearsal() { 0 } else { count - 1 };
    for _ in 0..others {
        let place = find(editor.committed().level(), name, Caller::Committed)?;
        remove(editor, name, place.expect("the pairs were counted"))?;
    }
    Ok(count)
}

/// A new list of the level's pairs, without the `count` that are called `name`.
fn without(level: &Obj, name: Name, count: usize, caller: Caller) -> Result<Obj> {
    let pairs = pairs(level, caller)?;
    let mut kept = Builder::new(pairs.len() - 2 * count)?;
    for [other, value] in pairs.as_chunks().0 {
        if !name.matches(other)? {
            kept.push(other.clone()).and_then(|()| kept.push(value.clone()))?;
        }
    }
    Ok(kept.finish())
}
