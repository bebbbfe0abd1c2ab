//! `lpath subcommand ?arg ...?`

mod map;
mod read;
mod write;

use crate::path::bad_step;
use crate::tcl::{Answer, Choice, Command, Error, Interp, Obj, Result};

const SUBCOMMANDS: &[Choice<Command>] = &[
    Choice::new(c"append", write::append),
    Choice::new(c"count", read::count),
    Choice::new(c"default", write::default),
    Choice::new(c"exists", read::exists),
    Choice::new(c"get", read::get),
    Choice::new(c"getdef", read::getdef),
    Choice::new(c"incr", write::incr),
    Choice::new(c"insert", write::insert),
    Choice::new(c"lappend", write::lappend),
    Choice::new(c"map", map::map),
    Choice::new(c"merge", write::merge),
    Choice::new(c"paths", read::paths),
    Choice::new(c"rows", read::rows),
    Choice::new(c"set", write::set),
    Choice::new(c"splice", write::splice),
    Choice::new(c"take", write::take),
    Choice::new(c"unset", write::unset),
    Choice::new(c"values", read::values),
    Choice::new(c"with", map::with),
    Choice::END,
];

pub fn lpath(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let usage = || Error::usage(words, c"subcommand ?arg ...?");
    interp.choose(SUBCOMMANDS, c"subcommand", words.get(1).ok_or_else(usage)?)?(interp, words)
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
