//! `lselect list ?path ...?`

use crate::list;
use crate::tcl::{Error, Interp, Obj, Result};

pub fn lselect(_: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, list, paths @ ..] = words else {
        return Err(Error::usage(&words[..1], c"list ?path ...?"));
    };
    list::select(list, paths)
}
