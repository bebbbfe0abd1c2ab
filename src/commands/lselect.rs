//! `lselect list ?path ...?`

use std::{ptr, slice};

use crate::path::{self, Indices, Step, Steps};
use crate::tcl::{Error, Interp, Obj, Result};

pub fn lselect(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, list, paths @ ..] = words else {
        return Err(Error::usage(&words[..1], c"list ?path ...?"));
    };
    let (caller, mut listed, mut parsed) = (interp.caller(), Vec::new(), Vec::new());
    listed.try_reserve_exact(paths.len())?;
    parsed.try_reserve_exact(paths.len())?;
    listed.resize_with(paths.len(), || None);
    for (path, listed) in paths.iter().zip(&mut listed) {
        let Indices(words) = Indices::new(slice::from_ref(path), listed, caller)?;
        let steps = Steps(words).parse()?;
        // A path that is no list is not one name.
        if matches!(steps[..], [Step::Name(_)]) && ptr::eq(&words[0], path) {
            return Err(Error::bad_index(path));
        }
        parsed.push(steps);
    }
    path::select(list, &parsed, caller)
}
