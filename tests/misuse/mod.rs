//! Safe code that would break memory, and so must not compile. `tools/misuse.sh` compiles this file as
//! a part of the library, and expects just the errors that the comments name, on their lines.

use std::cell::RefCell;

use crate::tcl::{Editor, Interp, Obj, Place, Result, Root, Var};

/// The entry would lead to a value that has been freed.
fn entries_across_a_removal(editor: Editor) -> Result<Obj> {
    let mut entries = editor.level().as_dict().unwrap().entries();
    entries.advance();
    editor.remove_pair(&Place::Key(entries.name()))?; // E0505
    Ok(entries.value())
}

/// An append may move the string.
fn string_across_an_append(editor: Editor, suffix: &Obj) -> Result<u8> {
    let bytes = editor.level().bytes()?;
    editor.append(suffix)?; // E0505
    Ok(bytes[0])
}

/// A conversion would free what the planned edit points to.
fn level_after_an_edit(editor: Editor, value: &Obj) -> Result<usize> {
    let budget = editor.budget();
    editor.replace(value)?;
    Ok(editor.level().elements(budget)?.len()) // E0382
}

/// So would one of the value that the edit started from.
fn root_during_an_edit(mut root: Root, value: &Obj) -> Result<()> {
    let budget = root.budget;
    let editor = root.editor();
    root.value().elements(budget)?; // E0502
    editor.replace(value).map(drop)
}

/// An editor is on a slot that the batch's commit may move.
fn editor_across_a_commit(editor: Editor, value: &Obj) -> Result<()> {
    let mut batch = editor.batch(true)?;
    let first = batch.enter(0)?;
    batch.commit()?; // E0505
    first.replace(value).map(drop)
}

/// The variable's frame may be gone by the next call.
fn variable_across_calls(
    interp: &Interp,
    name: &'static Obj,
    kept: &RefCell<Option<Var<'static>>>,
) {
    kept.replace(Var::new(interp, name).ok()); // E0521
}

/// Two editors could come to be on one value, and the second could convert what the first has planned.
fn two_editors_of_a_batch(editor: Editor, value: &Obj) -> Result<()> {
    let mut batch = editor.batch(true)?;
    let first = batch.enter(0)?;
    let second = batch.enter(1)?; // E0499
    first.replace(value).and(second.replace(value)).map(drop)
}

/// Once a value in a fork has been edited, a conversion of the fork's level would free that slot.
fn level_of_a_fork(editor: Editor, value: &Obj) -> Result<usize> {
    let budget = editor.budget();
    let mut batch = editor.batch(false)?;
    batch.enter(1)?.replace(value)?;
    Ok(editor.level().elements(budget)?.len()) // E0382
}
