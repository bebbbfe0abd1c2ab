//! `ltake listVar elemVar index ?index ...?`

use crate::list::{self, Taken};
use crate::tcl::{Error, Interp, Obj, Result, Var};

pub fn ltake(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, list_name, element_name, _, ..] = words else {
        return Err(Error::usage(&words[..1], c"listVar elemVar index ?index ...?"));
    };
    let list_var: Var = Var::new(interp, list_name)?;
    let old: Obj = list_var.get(interp)?;
    let mut taken: Taken = Taken::default();
    let Some(element) = taken.find(&old, &list::indices(&words[3..])?)? else {
        return Ok(Obj::int(0));
    };
    Var::new(interp, element_name)?.set(interp, &element)?;
    list_var.edit(interp, old, |list| taken.remove(list))?;
    Ok(Obj::int(1))
}
