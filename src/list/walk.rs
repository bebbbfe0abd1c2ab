//! The one walk along an index path.

use crate::tcl::shortcut::{self, ByIndex};
use crate::tcl::{AsIndex, Builder, Index, List, Obj, Reading, Result, Words};

/// The indices that `words` stand for. One word may be an index or a list of them,
/// told apart in TIP 22's order, so that neither kind loses its internal rep.
pub fn indices(words: &[Obj]) -> Result<Words<'_>> {
    match words {
        [word] if word.has_list_rep() || Index::parse(word)?.is_none() => {
            match Words::in_list(word) {
                // Whoever reads it will report it as a bad index.
                Err(error) if error.is_not_a_list() => Ok(Words::from(words)),
                Ok(list) if list.len() == 1 => {
                    padded_index(word).map(|as_is| as_is.unwrap_or(list))
                }
                list => list,
            }
        }
        _ => Ok(Words::from(words)),
    }
}

/// A word such as ` 5 ` is an index as it stands, and an error quotes it so. That must hold
/// when it has a list rep too, which a copy leaves alone.
fn padded_index(word: &Obj) -> Result<Option<Words<'static>>> {
    if word.cached_bytes().is_none() || word.is_own_element() {
        return Ok(None);
    }
    let copy: Obj = word.plain_copy()?;
    Index::parse(&copy)?.map(|_| Words::in_list(&Builder::copy(&[copy], 1)?)).transpose()
}

/// The element at the end of a path, or `None` if the path runs off a list.
pub fn element(list: &Obj, path: &[impl AsIndex], reading: Reading) -> Result<Option<Obj>> {
    let (value, depth): (Obj, usize) = walk(list, path, reading, |_| ())?;
    if depth == path.len() {
        return Ok(Some(value));
    }
    check(&path[depth..])?;
    Ok(None)
}

/// Follows `path` until it ends or runs off a list, and tells `visit` each position.
/// Returns the last value that exists and the number of indices that led to it.
pub(super) fn walk(
    list: &Obj,
    path: &[impl AsIndex],
    reading: Reading,
    mut visit: impl FnMut(usize),
) -> Result<(Obj, usize)> {
    let (mut value, mut depth): (Obj, usize) = shortcut::start(ByIndex, list, path, |place| {
        place.position().into_iter().for_each(&mut visit)
    });
    while let Some(index) = path.get(depth) {
        let Some((position, element)) = step(&value, index, reading)? else { break };
        visit(position);
        (value, depth) = (element, depth + 1);
    }
    Ok((value, depth))
}

/// As in the host, a bad list is reported before a bad index into it.
fn step(value: &Obj, index: &impl AsIndex, reading: Reading) -> Result<Option<(usize, Obj)>> {
    let list: List = List::read(value, reading)?;
    index
        .index()?
        .within(list.len())
        .map(|position| Ok((position, list.get(position)?)))
        .transpose()
}

/// A bad index is an error even where the path no longer leads anywhere.
pub(super) fn check(path: &[impl AsIndex]) -> Result<()> {
    path.iter().try_for_each(|index| index.index().map(drop))
}
