//! The subcommands of `pair` that change the variable.

use super::call::{Access, Call, Operands, OptionSet, Syntax, without_options};
use super::read;
use crate::pair::{self, BY_NAME, Lookup, Spot};
use crate::tcl::{Interp, Obj, Result, Var, shortcut};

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
    if let Some((name, [node @ .., value])) = without_options(words)
        && shortcut::set_in(interp, name, BY_NAME, node, value).is_some()
    {
        return Ok(value.clone());
    }
    set_in_full(interp, words)
}

#[inline(never)]
fn set_in_full(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let call: Call = WITH_OPTIONAL_VALUE.parse(interp, words)?;
    let Some(value) = call.operand else { return read::value(interp, &call) };
    write(interp, &call, |spot, root| spot.set(root, value))?;
    Ok(value.clone())
}

pub fn append(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let call: Call = WITH_OPTIONAL_VALUE.parse(interp, words)?;
    let Some(suffix) = call.operand else { return read::value(interp, &call) };
    write(interp, &call, |spot, root| spot.append(root, suffix))
}

pub fn lappend(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let call: Call = WITH_VALUE.parse(interp, words)?;
    let element: &Obj = call.operand.expect("the syntax has a value");
    let mut spot: Spot = Spot::new(call.node()?);
    let root: Option<Obj> = call.root(interp, Access::Update)?;
    call.noting(spot.find_list(root.as_ref()))?;
    call.edit(interp, root, |root| spot.lappend(root, element))
}

pub fn incr(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    const SYNTAX: Syntax =
        Syntax { usage: c"?-nocase? ?--? varName node ?increment?", ..WITH_OPTIONAL_VALUE };
    let call: Call = SYNTAX.parse(interp, words)?;
    let mut spot: Spot = Spot::new(call.node()?);
    let root: Option<Obj> = call.root(interp, Access::Update)?;
    let old: Obj = call.noting(spot.find(root.as_ref()))?.value().unwrap_or_else(|| Obj::int(0));
    let sum: Obj = call.noting(old.sum(&call.operand.map_or_else(|| Obj::int(1), Obj::clone)))?;
    call.edit(interp, root, |root| spot.set(root, &sum))?;
    Ok(sum)
}

pub fn add(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let call: Call = WITH_VALUE.parse(interp, words)?;
    let value: &Obj = call.operand.expect("the syntax has a value");
    let mut spot: Spot = Spot::new(call.node()?.named()?);
    let root: Option<Obj> = call.root(interp, Access::Write)?;
    call.noting(spot.find_end(root.as_ref()))?;
    call.edit(interp, root, |root| spot.set(root, value))?;
    Ok(value.clone())
}

pub fn unset(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    const SYNTAX: Syntax = Syntax {
        usage: c"?-all? ?-nocase? ?-nocomplain? ?--? varName node",
        options: OptionSet::Unset,
        operands: Operands::Node,
    };
    let call: Call = SYNTAX.parse(interp, words)?;
    let mut spot: Spot = Spot::new(call.node()?);
    let root: Option<Obj> = call.root(interp, Access::Write)?;
    let quietly: bool = call.options.no_complain;
    match call.noting(spot.find(root.as_ref())) {
        Ok(Lookup::Found(_)) => remove(interp, &call, &spot, root)?,
        Ok(Lookup::Missing(depth)) if !quietly => call.no_such_value(depth)?,
        Err(error) if !(quietly && pair::is_malformed(&error)) => return Err(error),
        _ => {}
    }
    Ok(interp.nothing())
}

pub fn take(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    const SYNTAX: Syntax = Syntax {
        usage: c"?-nocase? ?--? varName elemVar node",
        operands: Operands::VariableAndNode,
        ..WITH_VALUE
    };
    let call: Call = SYNTAX.parse(interp, words)?;
    let mut spot: Spot = Spot::new(call.node()?);
    let root: Option<Obj> = call.root(interp, Access::Read)?;
    let Some(value) = call.noting(spot.find(root.as_ref()))?.value() else {
        return Ok(interp.boolean(false));
    };
    Var::new(interp, call.operand.expect("the syntax has a variable"))?.set(interp, &value)?;
    remove(interp, &call, &spot, root)?;
    Ok(interp.boolean(true))
}

/// Finds the node, with no read traces, and stores what `change` makes of the value.
fn write<T>(
    interp: &mut Interp,
    call: &Call,
    change: impl FnOnce(&Spot, &mut Obj) -> Result<T>,
) -> Result<T> {
    let mut spot: Spot = Spot::new(call.node()?);
    let root: Option<Obj> = call.root(interp, Access::Write)?;
    call.noting(spot.find(root.as_ref()))?;
    call.edit(interp, root, |root| change(&spot, root))
}

/// Removes a node that exists. To remove the root is to unset the variable.
fn remove(interp: &mut Interp, call: &Call, spot: &Spot, root: Option<Obj>) -> Result<()> {
    if call.node()?.is_root() {
        return call.var.unset(interp);
    }
    call.edit(interp, root, |root| spot.remove(root, call.options.all))
}
