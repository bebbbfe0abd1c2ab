//! `lindex2 list ?index ...?`

use crate::list;
use crate::tcl::shortcut::{self, ByIndex};
use crate::tcl::{Error, Interp, Obj, Reading, Result};

#[inline(always)]
pub fn lindex2(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, list, indices @ ..] = words else {
        return Err(Error::usage(words, c"list ?index ...?"));
    };
    shortcut::get(ByIndex, list, indices).map_or_else(|| in_full(interp, list, indices), Ok)
}

#[inline(never)]
fn in_full(interp: &Interp, list: &Obj, indices: &[Obj]) -> Result<Obj> {
    let element: Option<Obj> = list::element(list, &list::indices(indices)?, Reading::Owning)?;
    Ok(element.unwrap_or_else(|| interp.nothing()))
}
