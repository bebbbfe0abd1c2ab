//! `pair subcommand ?option ...? varName node ?value?`

mod call;

mod read;
mod write;

use std::ffi::CStr;

use crate::tcl::{Choices, Ensemble, Procedure};

static SUBCOMMANDS: Choices<Procedure, 11> = Choices::new(
    c"subcommand",
    [
        (c"add", Procedure::new(&write::add)),
        (c"append", Procedure::new(&write::append)),
        (c"exists", Procedure::new(&read::exists)),
        (c"get", Procedure::new(&read::get)),
        (c"getall", Procedure::new(&read::getall)),
        (c"incr", Procedure::new(&write::incr)),
        (c"lappend", Procedure::new(&write::lappend)),
        (c"names", Procedure::new(&read::names)),
        (c"set", Procedure::new(&write::set)),
        (c"take", Procedure::new(&write::take)),
        (c"unset", Procedure::new(&write::unset)),
    ],
);

pub struct Pair;

impl Ensemble<11> for Pair {
    const USAGE: &'static CStr = c"subcommand ?option ...? varName node ?value?";

    fn subcommands() -> &'static Choices<Procedure, 11> {
        &SUBCOMMANDS
    }
}
