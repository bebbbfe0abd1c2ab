//! The steps of an `lpath` call, and the messages that name them.

use crate::path::{Fault, MAX_STEPS, ODD, Step, Steps, Stop, Why};
use crate::tcl::{Builder, Error, Obj, Result};

/// The path that `words` spell, once each of them has proved to be a step.
#[inline(always)]
pub fn checked(words: &[Obj]) -> Result<Steps<'_>> {
    const RULE: &str = "must be an index, .name, ~name, *, *values or first..last";
    if words.len() > MAX_STEPS {
        return Err(Error::too_many("steps in a path", MAX_STEPS));
    }
    for word in words {
        if Step::ready(word).is_none() {
            expecting(Step::parse(word), word, RULE)?;
        }
    }
    Ok(Steps(words))
}

/// Whether a word that has been checked is a fan.
#[inline(always)]
pub fn is_fan(word: &Obj) -> bool {
    Step::parse(word).is_ok_and(|step| step.is_fan())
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

/// The error for a fault on a path.
#[cold]
pub fn error(Steps(words): Steps, fault: Fault) -> Error {
    let Fault { stop: Stop { depth, why }, positions } = fault;
    let mut positions = positions.into_iter();
    let way: Vec<_> = (words[..depth].iter())
        .map(|word| match is_fan(word).then(|| positions.next()).flatten() {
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
