//! `pair subcommand ?option ...? varName node ?value?`

mod call;

mod read;
mod write;

use crate::tcl::{Choices, Error, Interp, Obj, Result};

type Subcommand = fn(&mut Interp, &[Obj]) -> Result<Obj>;

static SUBCOMMANDS: Choices<Subcommand, 11> = Choices::new(
    c"subcommand",
    [
        (c"add", write::add),
        (c"append", write::append),
        (c"exists", read::exists),
        (c"get", read::get),
        (c"getall", read::getall),
        (c"incr", write::incr),
        (c"lappend", write::lappend),
        (c"names", read::names),
        (c"set", write::set),
        (c"take", write::take),
        (c"unset", write::unset),
    ],
);

#[inline(always)]
pub fn pair(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, subcommand, ..] = words else {
        return Err(Error::usage(words, c"subcommand ?option ...? varName node ?value?"));
    };
    SUBCOMMANDS.choose(interp, subcommand)?(interp, words)
}
