//! `lindex2 list ?index ...?`

use crate::path::Indices;
use crate::tcl::{Answer, Error, Interp, Obj, Result};

pub fn lindex2(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let [_, list, indices @ ..] = words else {
        return Err(Error::usage(words, c"list ?index ...?"));
    };
    let mut listed = None;
    let indices = Indices::new(indices, &mut listed)?;
    Ok(indices.find(list)?.map_or_else(|| interp.nothing(), Answer::Value))
}
