//! `ltake listVar elemVar index ?index ...?`

use super::take::take;
use crate::path::Indices;
use crate::tcl::{Error, Interp, Obj, Result, Var};

#[inline(always)]
pub fn ltake(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let ([_, source, target, indices @ ..], 4..) = (words, words.len()) else {
        return Err(Error::usage(&words[..1], c"listVar elemVar index ?index ...?"));
    };
    let source = Var::new(interp, source)?;
    let list = source.get(interp)?;
    let indices = Indices::words(indices, interp.caller())?;
    let count = take(interp, (&source, list), target, |editor| Indices(&indices).take(editor))?;
    Ok(interp.count(count))
}
