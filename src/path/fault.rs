//! The messages that say where on a path something went wrong.

use crate::tcl::{Budget, Builder, Error, List, Obj, Reps, Result};

/// The code for a place that does not exist.
pub const MISSING: &str = "LISTX PATH MISSING";

/// Makes the `error` for a missing step into that for the `fan` that it has kept an edit from.
#[cold]
pub fn before_fan(error: Error, fan: &Obj) -> Error {
    let message = [error.message(), b", so ", &fan.quoted(), b" has nothing to select"].concat();
    Error::about(MISSING, fan, message)
}

/// Some words as a list in double quotes.
pub fn quoted(words: &[Obj]) -> Vec<u8> {
    Builder::copy(words, words.len()).map_or_else(|_| b"...".to_vec(), |list| list.quoted())
}

/// Names a `step`, which is quoted already, and the steps that led to it.
pub fn place(way: &[Obj], step: Option<Vec<u8>>) -> Vec<u8> {
    match (step, way.is_empty()) {
        (Some(step), true) => [b"at step ", &step[..]].concat(),
        (Some(step), false) => [b"at step ", &step[..], b" after ", &quoted(way)].concat(),
        (None, true) => b"at the top level".to_vec(),
        (None, false) => [b"at ", &quoted(way)[..]].concat(),
    }
}

/// Says that at `place` the word `step` raised `error`, or else selected nothing.
pub fn explain(place: &[u8], step: Option<&Obj>, error: Option<Error>) -> Error {
    let Some(error) = error else {
        let step = step.expect("only a step can be missing");
        let has_dots =
            matches!(step.cached_bytes(), Some([b'.' | b'~', name @ ..]) if name.contains(&b'.'));
        let hint = if has_dots { &b"; steps are separate words"[..] } else { b"" };
        return Error::about(MISSING, step, [b"nothing ", place, hint].concat());
    };
    let Some(level) = error.odd_level() else { return error.with_note(place) };
    let start = start_of(level).unwrap_or_else(|_| b"...".to_vec());
    Error::ours(
        Error::ODD.0,
        [Error::ODD.1.as_bytes(), b" ", place, b": ", &start, b" is no name/value list"].concat(),
    )
}

/// The start of a list's string, in quotes. No more of the list is printed than that takes.
fn start_of(level: &Obj) -> Result<Vec<u8>> {
    const LONGEST: usize = 40;
    if level.cached_bytes().is_some() {
        return Ok(level.quoted_up_to(LONGEST));
    }
    let (list, mut start) =
        (List::of(level, &Budget::unlimited(), Reps::Keep)?, Builder::new(LONGEST)?);
    (0..list.len().min(LONGEST / 2 + 1))
        .try_for_each(|position| start.push(list.get(position)?))?;
    Ok(start.finish().quoted_up_to(LONGEST))
}
