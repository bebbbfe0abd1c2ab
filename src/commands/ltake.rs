//! `ltake listVar elemVar index ?index ...?`

use crate::list::{self, Taken};
use crate::tcl::{Error, Interp, Obj, Result, Var, shortcut};

#[inline(always)]
pub fn ltake(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let ([_, from, to, indices @ ..], 4..) = (words, words.len()) else {
        return Err(Error::usage(&words[..1], c"listVar elemVar index ?index ...?"));
    };
    let took: bool = shortcut::pop_in(interp, from, to, indices).is_some()
        || in_full(interp, from, to, indices)?;
    Ok(interp.boolean(took))
}

#[inline(never)]
fn in_full(interp: &mut Interp, from: &Obj, to: &Obj, indices: &[Obj]) -> Result<bool> {
    let list_var: Var = Var::new(interp, from)?;
    let old: Obj = list_var.get(interp)?;
    let mut taken: Taken = Taken::default();
    let Some(element) = taken.find(&old, &list::indices(indices)?)? else { return Ok(false) };
    Var::new(interp, to)?.set(interp, &element)?;
    list_var.edit(interp, old, |list| taken.remove(list))?;
    Ok(true)
}
