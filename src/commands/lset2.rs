//! `lset2 listVar ?index ...? value`

use crate::list::{self, Slot};
use crate::tcl::{Error, Interp, Obj, Result, Var};

pub fn lset2(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, name, indices @ .., value] = words else {
        return Err(Error::usage(&words[..1], c"listVar ?index? ?index ...? value"));
    };
    let var: Var = Var::new(interp, name)?;
    let old: Obj = var.get(interp)?;
    let mut slot: Slot = Slot::default();
    slot.find(&old, &list::indices(indices)?)?;
    let ((), new) = var.edit(interp, old, |list| slot.store(list, value))?;
    Ok(new)
}
