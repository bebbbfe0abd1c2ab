//! `lindex2 list ?index ...?`

use crate::path::Indices;
use crate::tcl::{Error, Interp, Obj, Result};

#[inline(always)]
pub fn lindex2(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, list, indices @ ..] = words else {
        return Err(Error::usage(words, c"list ?index ...?"));
    };
    let mut listed = None;
    let indices = Indices::new(indices, &mut listed, interp.budget())?;
    Ok(indices.find(list, interp.budget())?.unwrap_or_else(|| interp.nothing()))
}
