//! `lpath subcommand ?arg ...?`

mod route;

mod read;
mod write;

use crate::tcl::{Choices, Error, Interp, Obj, Result};

type Subcommand = fn(&mut Interp, &[Obj]) -> Result<Obj>;

static SUBCOMMANDS: Choices<Subcommand, 11> = Choices::new(
    c"subcommand",
    [
        (c"append", write::append),
        (c"exists", read::exists),
        (c"get", read::get),
        (c"getdef", read::getdef),
        (c"incr", write::incr),
        (c"insert", write::insert),
        (c"lappend", write::lappend),
        (c"set", write::set),
        (c"splice", write::splice),
        (c"take", write::take),
        (c"unset", write::unset),
    ],
);

#[inline(always)]
pub fn lpath(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, subcommand, ..] = words else {
        return Err(Error::usage(words, c"subcommand ?arg ...?"));
    };
    SUBCOMMANDS.choose(interp, subcommand)?(interp, words)
}
