//! The subcommands of `pair` that change the variable.

use super::call::{COMMON_OPTIONS, Call, Operands, Syntax, UNSET_OPTIONS};
use super::read;
use crate::commands::take;
use crate::path::{Change, Plan};
use crate::tcl::{Answer, Error, Interp, Obj, ReadTraces, Result, Var};

const WITH_VALUE: Syntax = Syntax {
    usage: c"?-nocase? ?--? varName node value",
    options: COMMON_OPTIONS,
    operands: Operands::NodeAndValue,
};
const WITH_OPTIONAL_VALUE: Syntax = Syntax {
    usage: c"?-nocase? ?--? varName node ?value?",
    operands: Operands::NodeAndOptionalValue,
    ..WITH_VALUE
};

pub fn set(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let listed = &mut None;
    let call = WITH_OPTIONAL_VALUE.parse(interp, words, listed)?;
    let Some(value) = call.operand else { return read::value(interp, &call).map(Answer::Value) };
    change(interp, &call, ReadTraces::Skip, Change::Set(value))
}

pub fn append(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let listed = &mut None;
    let call = WITH_OPTIONAL_VALUE.parse(interp, words, listed)?;
    let Some(suffix) = call.operand else { return read::value(interp, &call).map(Answer::Value) };
    change(interp, &call, ReadTraces::Skip, Change::Append(suffix))
}

pub fn lappend(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let listed = &mut None;
    let call = WITH_VALUE.parse(interp, words, listed)?;
    let element = call.operand.expect("the syntax has a value");
    change(interp, &call, ReadTraces::Fire, Change::Lappend(element))
}

pub fn incr(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let usage = c"?-nocase? ?--? varName node ?increment?";
    let listed = &mut None;
    let call = Syntax { usage, ..WITH_OPTIONAL_VALUE }.parse(interp, words, listed)?;
    change(interp, &call, ReadTraces::Fire, Change::Incr(call.operand))
}

pub fn add(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let listed = &mut None;
    let call = WITH_VALUE.parse(interp, words, listed)?;
    if call.node.is_empty() {
        return Err(Error::ours("LISTX PAIR EMPTY", "node must have at least one name"));
    }
    let value = call.operand.expect("the syntax has a value");
    change(interp, &call, ReadTraces::Skip, Change::Add(value))
}

pub fn unset(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let usage = c"?-all? ?-nocase? ?-nocomplain? ?--? varName node";
    let listed = &mut None;
    let syntax = Syntax { usage, options: UNSET_OPTIONS, operands: Operands::Node };
    let call @ Call { node, .. } = syntax.parse(interp, words, listed)?;
    match call.var.value(interp, ReadTraces::Skip, true)? {
        None if call.is_quiet => {}
        None => return Err(call.no_variable()),
        Some(_) if node.is_empty() => call.var.unset(interp)?,
        Some(root) => {
            let mut plan = Plan::new(Change::Remove(call.pairs));
            let root =
                call.var.edit(interp, root, |root| match node.check(&mut plan, root.value()) {
                    Err(stop) if !(call.is_quiet && stop.is_gap()) => Err(node.error(stop)),
                    _ => plan.apply(root),
                });
            if let (root, 1..) = (call.noting(root)?, plan.count) {
                call.var.set(interp, root)?;
            }
        }
    }
    Ok(interp.nothing())
}

pub fn take(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let usage = c"?-nocase? ?--? varName elemVar node";
    let listed = &mut None;
    let syntax = Syntax { usage, operands: Operands::VariableAndNode, ..WITH_VALUE };
    let call @ Call { node, .. } = syntax.parse(interp, words, listed)?;
    let target = call.operand.expect("the syntax has a variable");
    match call.var.value(interp, ReadTraces::Fire, false)? {
        None => Ok(Answer::Count(0)),
        Some(root) if node.is_empty() => {
            Var::new(interp, target)?.set(interp, root)?;
            call.var.unset(interp).map(|()| Answer::Count(1))
        }
        Some(root) => take::take(interp, &call.var, root, target, |plan, root, _| {
            call.noting(node.found(node.check(plan, root))).map(drop)
        }),
    }
}

/// Makes `change` at the node, and returns its new value.
fn change(interp: &mut Interp, call: &Call, traces: ReadTraces, change: Change) -> Result<Answer> {
    let root = match call.var.value(interp, traces, true)? {
        None if call.node.is_empty() => {
            let value = call.noting(change.fresh())?;
            return call.var.set(interp, value.clone()).map(|_| Answer::Value(value));
        }
        root => root.unwrap_or_else(Obj::empty),
    };
    let mut plan = Plan::new(change);
    let root =
        call.noting(call.var.edit(interp, root, |root| call.node.change(&mut plan, root)))?;
    call.var.set(interp, root).map(|_| plan.answer())
}
