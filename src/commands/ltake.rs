//! `ltake listVar elemVar index ?index ...?`

use super::take::take;
use crate::path::Indices;
use crate::tcl::{Error, Interp, Obj, Result, Var};

#[inline(always)]
pub fn ltake(interp: &mut Interp, words: &[Obj]) -> Result<usize> {
    let ([_, source, target, indices @ ..], 4..) = (words, words.len()) else {
        return Err(Error::usage(&words[..1], c"listVar elemVar index ?index ...?"));
    };
    let source = Var::new(interp, source)?;
    let list = source.get(interp)?;
    let mut listed = None;
    let indices = Indices::new(indices, &mut listed, interp.budget())?;
    take(
        interp,
        (&source, list),
        target,
        #[inline(always)]
        |mut root| indices.take(root.editor()),
    )
}
