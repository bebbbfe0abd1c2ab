//! The subcommands of `pair` that change the variable.

use super::call::{Call, Operands, OptionSet, Syntax};
use super::read;
use crate::commands::take;
use crate::path::{Change, Plan};
use crate::tcl::{Error, Interp, Obj, Pairs, ReadTraces, Result, Var};

const WITH_VALUE: Syntax = Syntax {
    usage: c"?-nocase? ?--? varName node value",
    options: OptionSet::Common,
    operands: Operands::NodeAndValue,
};
const WITH_OPTIONAL_VALUE: Syntax = Syntax {
    usage: c"?-nocase? ?--? varName node ?value?",
    operands: Operands::NodeAndOptionalValue,
    ..WITH_VALUE
};

pub fn set(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let mut listed = None;
    let call = WITH_OPTIONAL_VALUE.parse(interp, words, &mut listed)?;
    let Some(value) = call.operand else { return read::value(interp, &call) };
    change(interp, &call, ReadTraces::Skip, Change::Set(value))
}

pub fn append(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let mut listed = None;
    let call = WITH_OPTIONAL_VALUE.parse(interp, words, &mut listed)?;
    let Some(suffix) = call.operand else { return read::value(interp, &call) };
    change(interp, &call, ReadTraces::Skip, Change::Append(suffix))
}

pub fn lappend(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let mut listed = None;
    let call = WITH_VALUE.parse(interp, words, &mut listed)?;
    let element = call.operand.expect("the syntax has a value");
    change(interp, &call, ReadTraces::Fire, Change::Lappend(element))
}

pub fn incr(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    const SYNTAX: Syntax =
        Syntax { usage: c"?-nocase? ?--? varName node ?increment?", ..WITH_OPTIONAL_VALUE };
    let mut listed = None;
    let call = SYNTAX.parse(interp, words, &mut listed)?;
    change(interp, &call, ReadTraces::Fire, Change::Incr(call.operand))
}

pub fn add(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let mut listed = None;
    let call = WITH_VALUE.parse(interp, words, &mut listed)?;
    if call.node.is_empty() {
        return Err(Error::ours("LISTX PAIR EMPTY", "node must have at least one name"));
    }
    change(
        interp,
        &call,
        ReadTraces::Skip,
        Change::Add(call.operand.expect("the syntax has a value")),
    )
}

pub fn unset(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    const SYNTAX: Syntax = Syntax {
        usage: c"?-all? ?-nocase? ?-nocomplain? ?--? varName node",
        options: OptionSet::Unset,
        operands: Operands::Node,
    };
    let mut listed = None;
    let call = SYNTAX.parse(interp, words, &mut listed)?;
    let node = call.node;
    let quietly = call.options.no_complain;
    let pairs = if call.options.all { Pairs::Every } else { Pairs::Last };
    match call.var.value(interp, ReadTraces::Skip, true)? {
        None if quietly => {}
        None => return Err(call.no_variable()),
        Some(_) if node.is_empty() => call.var.unset(interp)?,
        Some(root) => {
            let mut plan = Plan::new(Change::Remove(pairs));
            let outcome =
                call.var.edit(interp, root, |root| match node.check(&mut plan, root.value()) {
                    Ok(()) => plan.apply(root),
                    Err(stop) if quietly && stop.is_gap() => Ok(()),
                    Err(stop) => Err(node.error(stop)),
                });
            let root = call.noting(outcome)?;
            if plan.count > 0 {
                call.var.set(interp, root)?;
            }
        }
    }
    Ok(interp.nothing())
}

pub fn take(interp: &mut Interp, words: &[Obj]) -> Result<usize> {
    const SYNTAX: Syntax = Syntax {
        usage: c"?-nocase? ?--? varName elemVar node",
        operands: Operands::VariableAndNode,
        ..WITH_VALUE
    };
    let mut listed = None;
    let call = SYNTAX.parse(interp, words, &mut listed)?;
    let node = call.node;
    let target = call.operand.expect("the syntax has a variable");
    let count = match call.var.value(interp, ReadTraces::Fire, false)? {
        None => 0,
        Some(root) if node.is_empty() => {
            Var::new(interp, target)?.set(interp, root)?;
            call.var.unset(interp).map(|()| 1)?
        }
        Some(root) => take::take(interp, &call.var, root, target, |plan, root, _| {
            call.noting(node.found(node.check(plan, root))).map(drop)
        })?,
    };
    Ok(count)
}

/// Makes `change` at the node, and returns its new value.
#[inline(always)]
fn change(interp: &mut Interp, call: &Call, traces: ReadTraces, change: Change) -> Result<Obj> {
    let node = call.node;
    let root = match call.var.value(interp, traces, true)? {
        None if node.is_empty() => {
            let value = call.noting(change.fresh())?;
            return call.var.set(interp, value.clone()).map(|_| value);
        }
        root => root.unwrap_or_else(Obj::empty),
    };
    let mut plan = Plan::new(change);
    let root = call.noting(call.var.edit(interp, root, |root| {
        node.check(&mut plan, root.value()).map_err(|stop| node.error(stop))?;
        plan.apply(root)
    }))?;
    call.var.set(interp, root)?;
    Ok(plan.value().expect("a node is one place"))
}
