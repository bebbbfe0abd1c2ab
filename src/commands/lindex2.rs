//! `lindex2 list ?index ...?`

use crate::list;
use crate::tcl::{Error, Interp, Obj, Reading, Result};

pub fn lindex2(_: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, list, indices @ ..] = words else {
        return Err(Error::usage(&words[..1], c"list ?index ...?"));
    };
    Ok(list::element(list, &list::indices(indices)?, Reading::Owning)?.unwrap_or_else(Obj::empty))
}
