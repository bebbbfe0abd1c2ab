//! `lselect list ?path ...?`

use std::{ptr, slice};

use smallvec::SmallVec;

use crate::path::{self, Caller, Indices};
use crate::tcl::{Answer, Elements, Error, Interp, Name, Obj, Result, memory};

pub fn lselect(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let [_, list, paths @ ..] = words else {
        return Err(Error::usage(&words[..1], c"list ?path ...?"));
    };
    memory::ask(paths.len().saturating_mul(8 * memory::ELEMENT))?;
    let mut listed: SmallVec<[Option<Elements>; 2]> = paths.iter().map(|_| None).collect();
    let mut parsed = SmallVec::<[_; 2]>::new();
    let meter = interp.meter();
    for (path, listed) in paths.iter().zip(&mut listed) {
        let Indices(words) = Indices::new(slice::from_ref(path), listed)?;
        meter.work(4 * words.len())?;
        parsed.push((words, path::parse(words, &Caller::SELECT)?));
        // A path that is no list is not one name.
        if ptr::eq(words.as_ptr(), path) && Name::from_step(path).is_some() {
            return Err(Error::bad_index(path));
        }
    }
    path::select(list, &parsed, &meter).map(Answer::Value)
}
