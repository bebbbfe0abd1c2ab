//! The subcommands of `pair` that leave the variable as it is.

use super::call::{Access, Call, Operands, OptionSet, Syntax, without_options};
use crate::pair::{BY_NAME, Lookup, Node};
use crate::tcl::{Content, Interp, Obj, ReadTraces, Result, shortcut};

const AT_NODE: Syntax = Syntax {
    usage: c"?-nocase? ?--? varName node",
    options: OptionSet::Common,
    operands: Operands::Node,
};

pub fn get(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    if let Some((name, node @ [_, ..])) = without_options(words)
        && let Some(value) = shortcut::get_in(interp, name, BY_NAME, node)
    {
        return Ok(value);
    }
    get_in_full(interp, words)
}

#[inline(never)]
fn get_in_full(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    const SYNTAX: Syntax = Syntax {
        usage: c"?-default value? ?-nocase? ?--? varName node",
        options: OptionSet::Get,
        ..AT_NODE
    };
    let call: Call = SYNTAX.parse(interp, words)?;
    value(interp, &call)
}

/// The node's value, or the default.
pub(super) fn value(interp: &mut Interp, call: &Call) -> Result<Obj> {
    let node: Node = call.node()?;
    match call.noting(node.find(call.root(interp, Access::Read)?.as_ref()))? {
        Lookup::Found(value) => Ok(value),
        Lookup::Missing(depth) => call
            .options
            .default
            .map_or_else(|| call.no_such_value(depth), |default| Ok(default.clone())),
    }
}

pub fn exists(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let call: Call = AT_NODE.parse(interp, words)?;
    let node: Node = call.node()?;
    let exists: bool = match call.var.content(interp, ReadTraces::FireIgnoringErrors)? {
        Content::Value(root) => call.noting(node.find(Some(&root)))?.value().is_some(),
        Content::Array => node.is_root(),
        Content::Missing => false,
    };
    Ok(interp.boolean(exists))
}

pub fn getall(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let call: Call = AT_NODE.parse(interp, words)?;
    call.noting(call.node()?.all_values(call.root(interp, Access::Read)?.as_ref()))
}

pub fn names(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    const SYNTAX: Syntax = Syntax {
        usage: c"?-nocase? ?--? varName ?node?",
        operands: Operands::OptionalNode,
        ..AT_NODE
    };
    let call: Call = SYNTAX.parse(interp, words)?;
    call.noting(call.node()?.names_of(&value(interp, &call)?))
}
