//! `ltake listVar elemVar index ?index ...?`

use super::take::take;
use crate::path::Indices;
use crate::tcl::{Answer, Error, Interp, Obj, Result, Var};

pub fn ltake(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let [_, source, target, _, ..] = words else {
        return Err(Error::usage(&words[..1], c"listVar elemVar index ?index ...?"));
    };
    let source = Var::new(interp, source)?;
    let list = source.get(interp)?;
    let mut listed = None;
    let indices = Indices::new(&words[3..], &mut listed)?;
    take(interp, &source, list, target, |plan, list, _| indices.check_take(plan, list))
}
