//! `lselect list ?path ...?`

use std::slice;

use crate::path::{self, Indices, Step};
use crate::tcl::{Error, Interp, Obj, Result, Words};

pub fn lselect(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, list, paths @ ..] = words else {
        return Err(Error::usage(&words[..1], c"list ?path ...?"));
    };
    let caller = interp.caller();
    let paths = collect(paths, |path| Indices::words(slice::from_ref(path), caller))?;
    path::select(list, &collect(&paths, steps)?, caller)
}

fn steps<'a>(path: &'a Words) -> Result<Vec<Step<'a>>> {
    collect(path, |word| match (Step::parse(word)?, path) {
        // A path that is no list is not one name.
        (Step::Name(_), Words::Separate(_)) => Err(Error::bad_index(word)),
        (step, _) => Ok(step.for_many()),
    })
}

/// As `map` and `collect`, but a lack of memory is an error.
fn collect<'a, T, U>(items: &'a [T], convert: impl Fn(&'a T) -> Result<U>) -> Result<Vec<U>> {
    let mut converted = Vec::new();
    converted.try_reserve_exact(items.len())?;
    for item in items {
        converted.push(convert(item)?);
    }
    Ok(converted)
}
