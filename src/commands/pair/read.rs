//! The subcommands of `pair` that leave the variable as it is.

use super::call::{Call, Operands, OptionSet, Syntax};
use crate::path::Stop;
use crate::tcl::{Content, Interp, Obj, ReadTraces, Reps, Result};

const AT_NODE: Syntax = Syntax {
    usage: c"?-nocase? ?--? varName node",
    options: OptionSet::Common,
    operands: Operands::Node,
};

pub fn get(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    const SYNTAX: Syntax = Syntax {
        usage: c"?-default value? ?-nocase? ?--? varName node",
        options: OptionSet::Get,
        ..AT_NODE
    };
    let mut listed = None;
    let call = SYNTAX.parse(interp, words, &mut listed)?;
    value(interp, &call)
}

/// The node's value, or the default.
#[inline]
pub fn value(interp: &mut Interp, call: &Call) -> Result<Obj> {
    let default = call.options.default;
    let Some(root) = call.var.value(interp, ReadTraces::Fire, false)? else {
        return default.cloned().ok_or_else(|| call.no_variable());
    };
    match (call.node.reach(root, Reps::Adapt), default) {
        (Ok(value), _) => value.into_obj(),
        (Err(Stop { error: None, .. }), Some(default)) => Ok(default.clone()),
        (Err(stop), _) => call.noting(Err(call.node.error(stop))),
    }
}

pub fn exists(interp: &mut Interp, words: &[Obj]) -> Result<bool> {
    let mut listed = None;
    let call = AT_NODE.parse(interp, words, &mut listed)?;
    let node = call.node;
    let exists = match call.var.content(interp, ReadTraces::FireIgnoringErrors)? {
        Content::Value(root) => call.noting(node.found(node.reach(root, Reps::Adapt)))?.is_some(),
        Content::Array => node.is_empty(),
        Content::Missing => false,
    };
    Ok(exists)
}

pub fn getall(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let mut listed = None;
    let call = AT_NODE.parse(interp, words, &mut listed)?;
    let node = call.node;
    match call.var.value(interp, ReadTraces::Fire, false)? {
        Some(root) => call.noting(node.all_values(root, Reps::Adapt)),
        None => Ok(interp.nothing()),
    }
}

pub fn names(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    const SYNTAX: Syntax = Syntax {
        usage: c"?-nocase? ?--? varName ?node?",
        operands: Operands::OptionalNode,
        ..AT_NODE
    };
    let mut listed = None;
    let call = SYNTAX.parse(interp, words, &mut listed)?;
    let node = call.node;
    let root =
        call.var.value(interp, ReadTraces::Fire, false)?.ok_or_else(|| call.no_variable())?;
    let level = node.reach(root, Reps::Adapt).map_err(|stop| node.error(stop));
    call.noting(level.and_then(|level| node.names_in(&level)))
}
