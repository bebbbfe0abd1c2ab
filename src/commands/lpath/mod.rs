//! `lpath subcommand ?arg ...?`

mod map;
mod read;
mod write;

use std::ffi::CStr;

use crate::path::bad_step;
use crate::tcl::{Choices, Ensemble, Obj, Procedure, Result};

static SUBCOMMANDS: Choices<Procedure, 19> = Choices::new(
    c"subcommand",
    [
        (c"append", Procedure::new(&write::append)),
        (c"count", Procedure::new(&read::count)),
        (c"default", Procedure::new(&write::default)),
        (c"exists", Procedure::new(&read::exists)),
        (c"get", Procedure::new(&read::get)),
        (c"getdef", Procedure::new(&read::getdef)),
        (c"incr", Procedure::new(&write::incr)),
        (c"insert", Procedure::new(&write::insert)),
        (c"lappend", Procedure::new(&write::lappend)),
        (c"map", Procedure::new(&map::map)),
        (c"merge", Procedure::new(&write::merge)),
        (c"paths", Procedure::new(&read::paths)),
        (c"rows", Procedure::new(&read::rows)),
        (c"set", Procedure::new(&write::set)),
        (c"splice", Procedure::new(&write::splice)),
        (c"take", Procedure::new(&write::take)),
        (c"unset", Procedure::new(&write::unset)),
        (c"values", Procedure::new(&read::values)),
        (c"with", Procedure::new(&map::with)),
    ],
);

pub struct Lpath;

impl Ensemble<19> for Lpath {
    const USAGE: &'static CStr = c"subcommand ?arg ...?";

    fn subcommands() -> &'static Choices<Procedure, 19> {
        &SUBCOMMANDS
    }
}

/// Refuses an `elemVar` that is spelt as a step: the variable's name has been left out.
fn check_element_name(name: &Obj) -> Result<()> {
    match name.bytes()? {
        [b'.' | b'~' | b'*' | b'0'..=b'9', ..] => Err(bad_step(
            name,
            "elemVar is missing; write the name of a variable for the element before the steps",
        )),
        _ => Ok(()),
    }
}
