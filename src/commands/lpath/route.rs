//! The steps of an `lpath` call, and the messages that name them.

use smallvec::SmallVec;

use crate::path::{Fault, MAX_STEPS, ODD, Step, Stop, Why};
use crate::tcl::{Builder, Error, Obj, Result};

/// Parsed steps. Most paths need no allocation.
pub type Steps<'a> = SmallVec<[Step<'a>; 8]>;

/// Parses each of `words` into `steps`, which is empty.
#[inline(always)]
pub fn parse<'s, 'a>(words: &'a [Obj], steps: &'s mut Steps<'a>) -> Result<&'s [Step<'a>]> {
    if words.len() > MAX_STEPS {
        return Err(Error::too_many("steps in a path", MAX_STEPS));
    }
    let mut is_fanned = false;
    for word in words {
        let step = expecting(
            Step::parse(word),
            word,
            "must be an index, .name, ~name, *, *values or first..last",
        )?;
        is_fanned |= step.is_fan();
        steps.push(if is_fanned { step.for_many() } else { step });
    }
    Ok(steps)
}

/// Makes the failure to parse `word` into the error for a bad step.
#[inline(always)]
pub fn expecting<T>(parsed: Result<T>, word: &Obj, rule: &str) -> Result<T> {
    parsed.map_err(|error| if error.is_bad_index() { bad_step(word, rule) } else { error })
}

/// The error for a word that breaks `rule`.
#[cold]
pub fn bad_step(word: &Obj, rule: &str) -> Error {
    let message = [b"bad step ", &word.quoted()[..], b": ", rule.as_bytes()].concat();
    Error::about("LISTX PATH STEP", word, message)
}

/// The error for a fault on the path that `words` spell.
#[cold]
pub fn error(words: &[Obj], steps: &[Step], fault: Fault) -> Error {
    let Fault { stop: Stop { depth, why }, mut positions } = fault;
    let way: Vec<_> = (words.iter().zip(steps).take(depth))
        .map(|(word, step)| match positions.pop_if(|_| step.is_fan()) {
            Some(position) => Obj::int(position as i64),
            None => word.clone(),
        })
        .collect();
    let way = Builder::copy(&way, depth).ok().filter(|_| depth > 0).map(|way| way.quoted());
    let place = match (words.get(depth).map(Obj::quoted), way) {
        (Some(step), Some(way)) => [b"at step ", &step[..], b" after ", &way].concat(),
        (Some(step), None) => [b"at step ", &step[..]].concat(),
        (None, way) => [b"at ", way.as_deref().unwrap_or(b"the top level")].concat(),
    };
    match why {
        Why::Failed(error) if error.has_code(ODD.0) => {
            Error::ours(ODD.0, [ODD.1.as_bytes(), b" ", &place].concat())
        }
        Why::Failed(error) => error.with_note(&place),
        _ => Error::about("LISTX PATH MISSING", &words[depth], [b"nothing ", &place[..]].concat()),
    }
}
