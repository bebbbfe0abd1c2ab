//! `lset2 listVar ?index ...? value`

use crate::path::{Change, Indices, Plan};
use crate::tcl::{Answer, Error, Interp, Obj, Result, Var};

pub fn lset2(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let [_, name, indices @ .., value] = words else {
        return Err(Error::usage(&words[..1], c"listVar ?index? ?index ...? value"));
    };
    let var = Var::new(interp, name)?;
    let old = var.get(interp)?;
    let mut listed = None;
    let indices = Indices::new(indices, &mut listed)?;
    let mut plan = Plan::new(Change::Set(value));
    let new = var.edit(interp, old, |root| {
        indices.check_change(&mut plan, root.value())?;
        plan.apply(root)
    })?;
    var.set(interp, new).map(Answer::Value)
}
