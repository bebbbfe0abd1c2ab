//! The subcommands of `pair` that leave the variable as it is.

use super::call::{COMMON_OPTIONS, Call, GET_OPTIONS, Operands, Syntax};
use crate::path::Stop;
use crate::tcl::{Answer, Content, Interp, Obj, ReadTraces, Reps, Result};

const AT_NODE: Syntax = Syntax {
    usage: c"?-nocase? ?--? varName node",
    options: COMMON_OPTIONS,
    operands: Operands::Node,
};

pub fn get(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let usage = c"?-default value? ?-nocase? ?--? varName node";
    let listed = &mut None;
    let call = Syntax { usage, options: GET_OPTIONS, ..AT_NODE }.parse(interp, words, listed)?;
    value(interp, &call).map(Answer::Value)
}

/// The node's value, or the default.
pub fn value(interp: &mut Interp, call: &Call) -> Result<Obj> {
    let Some(root) = call.var.value(interp, ReadTraces::Fire, false)? else {
        return call.operand.cloned().ok_or_else(|| call.no_variable());
    };
    match (call.node.reach(root, Reps::Adapt), call.operand) {
        (Ok(value), _) => value.into_obj(),
        (Err(Stop { error: None, .. }), Some(default)) => Ok(default.clone()),
        (Err(stop), _) => call.noting(Err(call.node.error(stop))),
    }
}

pub fn exists(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let listed = &mut None;
    let call @ Call { node, .. } = AT_NODE.parse(interp, words, listed)?;
    let exists = match call.var.content(interp, ReadTraces::FireIgnoringErrors)? {
        Content::Value(root) => call.noting(node.found(node.reach(root, Reps::Adapt)))?.is_some(),
        Content::Array => node.is_empty(),
        Content::Missing => false,
    };
    Ok(Answer::Count(exists.into()))
}

pub fn getall(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let listed = &mut None;
    let call = AT_NODE.parse(interp, words, listed)?;
    match call.var.value(interp, ReadTraces::Fire, false)? {
        Some(root) => call.noting(call.node.all_values(root, Reps::Adapt)).map(Answer::Value),
        None => Ok(interp.nothing()),
    }
}

pub fn names(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let usage = c"?-nocase? ?--? varName ?node?";
    let listed = &mut None;
    let syntax = Syntax { usage, operands: Operands::OptionalNode, ..AT_NODE };
    let call = syntax.parse(interp, words, listed)?;
    let root =
        call.var.value(interp, ReadTraces::Fire, false)?.ok_or_else(|| call.no_variable())?;
    call.noting(call.node.names_in(root)).map(Answer::Value)
}
