//! `lset2 listVar ?index ...? value`

use crate::list::{self, Slot};
use crate::tcl::shortcut::{self, ByIndex};
use crate::tcl::{Error, Interp, Obj, Result, Var};

#[inline(always)]
pub fn lset2(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, name, indices @ .., value] = words else {
        return Err(Error::usage(&words[..1], c"listVar ?index? ?index ...? value"));
    };
    shortcut::set_in(interp, name, ByIndex, indices, value)
        .map_or_else(|| in_full(interp, name, indices, value), Ok)
}

#[inline(never)]
fn in_full(interp: &mut Interp, name: &Obj, indices: &[Obj], value: &Obj) -> Result<Obj> {
    let var: Var = Var::new(interp, name)?;
    let old: Obj = var.get(interp)?;
    let mut slot: Slot = Slot::default();
    slot.find(&old, &list::indices(indices)?)?;
    let ((), new) = var.edit(interp, old, |list| slot.store(list, value))?;
    Ok(new)
}
