//! `lset2 listVar ?index ...? value`

use crate::path::{self, Change, Indices};
use crate::tcl::{Error, Interp, Obj, Result, Var};

#[inline(always)]
pub fn lset2(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, name, indices @ .., value] = words else {
        return Err(Error::usage(&words[..1], c"listVar ?index? ?index ...? value"));
    };
    let var = Var::new(interp, name)?;
    let old = var.get(interp)?;
    let mut listed = None;
    let indices = Indices::new(indices, &mut listed, interp.budget())?;
    let (_, new) = var.edit(
        interp,
        old,
        #[inline(always)]
        |mut root| {
            path::change(root.editor(), indices, Change::Set(value))
                .map(drop)
                .map_err(|stop| indices.error(stop))
        },
    )?;
    var.set(interp, new)
}
