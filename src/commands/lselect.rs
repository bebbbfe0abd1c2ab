//! `lselect list ?path ...?`

use std::{ptr, slice};

use smallvec::SmallVec;

use crate::path::{self, Buffer, Caller, Indices, Outline, Step};
use crate::tcl::{Elements, Error, Interp, Obj, Result};

pub fn lselect(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, list, paths @ ..] = words else {
        return Err(Error::usage(&words[..1], c"list ?path ...?"));
    };
    let mut listed = SmallVec::<[Option<Elements>; 2]>::new();
    let (budget, mut buffer, mut parsed) =
        (interp.budget(), Buffer::default(), SmallVec::<[Outline; 2]>::new());
    listed.try_reserve_exact(paths.len())?;
    parsed.try_reserve_exact(paths.len())?;
    listed.resize_with(paths.len(), || None);
    for (path, listed) in paths.iter().zip(&mut listed) {
        let Indices(words) = Indices::new(slice::from_ref(path), listed, budget)?;
        parsed.push(buffer.parse(words, Caller::Select, budget)?);
        // A path that is no list is not one name.
        if ptr::eq(words.as_ptr(), path) && matches!(Step::parse(path)?, Some(Step::Name(_))) {
            return Err(Error::bad_index(path));
        }
    }
    path::select(list, &buffer, &parsed, budget)
}
