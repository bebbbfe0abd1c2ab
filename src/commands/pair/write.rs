//! The subcommands of `pair` that change the variable.

use super::call::{Call, Operands, OptionSet, Syntax};
use super::read;
use crate::commands::take;
use crate::path::{self, Change, Pairs};
use crate::tcl::{Error, Interp, Obj, ReadTraces, Result, Var};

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

#[inline(always)]
pub fn set(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let mut listed = None;
    let call = WITH_OPTIONAL_VALUE.parse(interp, words, &mut listed)?;
    let Some(value) = call.operand else { return read::value(interp, &call) };
    change(interp, &call, ReadTraces::Skip, Change::Set(value))
}

#[inline(always)]
pub fn append(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let mut listed = None;
    let call = WITH_OPTIONAL_VALUE.parse(interp, words, &mut listed)?;
    let Some(suffix) = call.operand else { return read::value(interp, &call) };
    change(interp, &call, ReadTraces::Skip, Change::Append(suffix))
}

#[inline(always)]
pub fn lappend(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let mut listed = None;
    let call = WITH_VALUE.parse(interp, words, &mut listed)?;
    let element = call.operand.expect("the syntax has a value");
    change(interp, &call, ReadTraces::Fire, Change::Lappend(element))
}

#[inline(always)]
pub fn incr(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    const SYNTAX: Syntax =
        Syntax { usage: c"?-nocase? ?--? varName node ?increment?", ..WITH_OPTIONAL_VALUE };
    let mut listed = None;
    let call = SYNTAX.parse(interp, words, &mut listed)?;
    change(interp, &call, ReadTraces::Fire, Change::Incr(call.operand))
}

#[inline(always)]
pub fn add(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let mut listed = None;
    let call = WITH_VALUE.parse(interp, words, &mut listed)?;
    let (node, value) = (call.node, call.operand.expect("the syntax has a value"));
    if node.is_root() {
        return Err(Error::ours("LISTX PAIR EMPTY", "node must have at least one name"));
    }
    let root = call.var.value(interp, ReadTraces::Skip, true)?.unwrap_or_else(Obj::empty);
    let (value, root) = call.noting(call.var.edit(
        interp,
        root,
        #[inline(always)]
        |mut root| path::add(root.editor(), node, value).map_err(|stop| node.error(stop)),
    ))?;
    call.var.set(interp, root).map(|_| value)
}

#[inline(always)]
pub fn unset(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    const SYNTAX: Syntax = Syntax {
        usage: c"?-all? ?-nocase? ?-nocomplain? ?--? varName node",
        options: OptionSet::Unset,
        operands: Operands::Node,
    };
    let mut listed = None;
    let call = SYNTAX.parse(interp, words, &mut listed)?;
    let (node, quietly) = (call.node, call.options.no_complain);
    let pairs = if call.options.all { Pairs::Every } else { Pairs::Last };
    match call.var.value(interp, ReadTraces::Skip, true)? {
        None if quietly => {}
        None => return Err(call.no_variable()),
        Some(_) if node.is_root() => call.var.unset(interp)?,
        Some(root) => {
            let outcome = call.var.edit(
                interp,
                root,
                #[inline(always)]
                |mut root| match path::remove(root.editor(), node, pairs) {
                    Err(stop) if !(quietly && stop.is_gap()) => Err(node.error(stop)),
                    removed => Ok(removed.is_ok()),
                },
            );
            if let (true, root) = call.noting(outcome)? {
                call.var.set(interp, root)?;
            }
        }
    }
    Ok(interp.nothing())
}

#[inline(always)]
pub fn take(interp: &mut Interp, words: &[Obj]) -> Result<usize> {
    const SYNTAX: Syntax = Syntax {
        usage: c"?-nocase? ?--? varName elemVar node",
        operands: Operands::VariableAndNode,
        ..WITH_VALUE
    };
    let mut listed = None;
    let call = SYNTAX.parse(interp, words, &mut listed)?;
    let (node, target) = (call.node, call.operand.expect("the syntax has a variable"));
    let count = match call.var.value(interp, ReadTraces::Fire, false)? {
        None => 0,
        Some(root) if node.is_root() => {
            Var::new(interp, target)?.set(interp, root)?;
            call.var.unset(interp).map(|()| 1)?
        }
        Some(root) => take::take(
            interp,
            (&call.var, root),
            target,
            #[inline(always)]
            |mut root| call.noting(node.found(path::take(root.editor(), node))),
        )?,
    };
    Ok(count)
}

/// Makes `change` at the node, and returns its new value.
#[inline(always)]
fn change(interp: &mut Interp, call: &Call, traces: ReadTraces, change: Change) -> Result<Obj> {
    let node = call.node;
    let (value, root) = match call.var.value(interp, traces, true)? {
        None if node.is_root() => {
            call.noting(change.fresh()).map(|value| (value.clone(), value))?
        }
        root => call.noting(call.var.edit(
            interp,
            root.unwrap_or_else(Obj::empty),
            #[inline(always)]
            |mut root| path::change(root.editor(), node, change).map_err(|stop| node.error(stop)),
        ))?,
    };
    call.var.set(interp, root).map(|_| value)
}
