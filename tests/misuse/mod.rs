//! Safe code that would break memory, and so must not compile. `tools/misuse.sh` compiles this file as
//! a part of the library, and expects just the errors that the comments name, on their lines.

use std::cell::RefCell;

use crate::tcl::{Fan, Interp, Key, Obj, Reps, Result, Root, Var, View};

/// An append may move the string.
fn string_across_an_append(value: &mut Obj, suffix: &Obj) -> Result<u8> {
    let bytes = value.bytes()?;
    value.append(suffix)?; // E0502
    Ok(bytes[0])
}

/// Opening a level frees its string.
fn string_across_an_edit(level: &mut Obj) -> Result<u8> {
    let bytes = level.bytes()?;
    level.open()?; // E0502
    Ok(bytes[0])
}

/// A second reference to an open level would see it change.
fn level_shared_while_open(level: &mut Obj, element: &Obj) -> Result<Obj> {
    let mut open = level.open()?;
    let other = level.clone(); // E0502
    open.push(element).map(|()| other)
}

/// A conversion would free the store that is being edited.
fn root_converted_while_open(mut root: Root, element: &Obj) -> Result<()> {
    let mut open = root.open()?;
    root.value().elements()?; // E0502
    open.push(element)
}

/// A level that grows may move the slot that is being edited.
fn level_grown_around_an_edit(level: &mut Obj, key: &Key, element: &Obj) -> Result<()> {
    let mut open = level.open()?;
    let grow = |_: &mut Obj| open.push(element);
    open.edit(key, grow) // E0499
}

/// The slot is good only while its level is open.
fn slot_kept_after_an_edit<'a>(level: &'a mut Obj, key: &Key, kept: &mut Option<&'a mut Obj>) {
    _ = level.open().and_then(|mut open| open.edit(key, |slot| Ok(*kept = Some(slot)))); // E0521
}

/// The search through a dict would lead into a table that has been freed.
fn children_after_their_level(level: View) -> Result<()> {
    let mut children = level.children(Fan::Values, Reps::Keep)?;
    drop(level); // E0505
    children.next().map(drop)
}

/// A trace could unset the variable that is being edited in place.
fn script_during_an_edit(interp: &mut Interp, var: &Var, value: Obj) -> Result<Obj> {
    let unset = |_: Root| var.unset(interp);
    var.edit(interp, value, unset) // E0501
}

/// The variable's frame may be gone by the next call.
fn variable_kept(interp: &Interp, name: &'static Obj, kept: &RefCell<Option<Var<'static>>>) {
    kept.replace(Var::new(interp, name).ok()); // E0521
}
