//! `pair subcommand ?option ...? varName node ?value?`

mod call;
mod read;
mod write;

use crate::tcl::{Answer, Choice, Command, Error, Interp, Obj, Result};

const SUBCOMMANDS: &[Choice<Command>] = &[
    Choice::new(c"add", write::add),
    Choice::new(c"append", write::append),
    Choice::new(c"exists", read::exists),
    Choice::new(c"get", read::get),
    Choice::new(c"getall", read::getall),
    Choice::new(c"incr", write::incr),
    Choice::new(c"lappend", write::lappend),
    Choice::new(c"names", read::names),
    Choice::new(c"set", write::set),
    Choice::new(c"take", write::take),
    Choice::new(c"unset", write::unset),
    Choice::END,
];

pub fn pair(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let usage = || Error::usage(words, c"subcommand ?option ...? varName node ?value?");
    interp.choose(SUBCOMMANDS, c"subcommand", words.get(1).ok_or_else(usage)?)?(interp, words)
}
