//! The subcommands of `lpath` that change a variable.

use std::ffi::CStr;

use super::route::{self, Steps};
use crate::commands::take;
use crate::path::{self, Change, Fan, Step, Stop, Why};
use crate::tcl::{Error, Index, Interp, List, Obj, ReadTraces, Result, Var};

/// The variable and the path of an edit.
#[derive(Clone, Copy)]
struct Target<'a> {
    name: &'a Obj,
    words: &'a [Obj],
    steps: &'a [Step<'a>],
}

/// What an edit did.
enum Changed {
    /// It left this value at its one place.
    One(Obj),
    /// Fans led it to so many places.
    Many(usize),
}

pub fn set(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    with_value(interp, words, c"varName step ?step ...? value", |value| Ok(Change::Set(value)))
}

pub fn append(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    with_value(interp, words, c"varName step ?step ...? value", |value| Ok(Change::Append(value)))
}

pub fn lappend(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    with_value(interp, words, c"varName step ?step ...? value", |value| Ok(Change::Lappend(value)))
}

pub fn incr(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    with_value(interp, words, c"varName step ?step ...? increment", |increment| {
        increment.check_integer().map(|()| Change::Incr(Some(increment)))
    })
}

pub fn insert(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, _, name, path @ .., index, value] = words else {
        return Err(Error::usage(&words[..2], c"varName ?step ...? index value"));
    };
    let mut steps = Steps::new();
    let target = Target { name, words: path, steps: route::parse(path, &mut steps)? };
    let index = route::expecting(Index::of(index), index, "must be an index")?;
    target.change(interp, Change::Insert(index, value))
}

pub fn splice(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    const RULE: &str = "must be * or first..last";
    let [_, _, name, path @ .., range, list] = words else {
        return Err(Error::usage(&words[..2], c"varName ?step ...? range list"));
    };
    let mut steps = Steps::new();
    let target = Target { name, words: path, steps: route::parse(path, &mut steps)? };
    let Step::Fan(Fan::Range(first, last)) = route::expecting(Step::parse(range), range, RULE)?
    else {
        return Err(route::bad_step(range, RULE));
    };
    let values = List::of(list, interp.caller())?.into_elements(interp.caller())?;
    target.change(interp, Change::Splice(first, last, &values))
}

pub fn unset(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let ([_, _, name, path @ ..], 4..) = (words, words.len()) else {
        return Err(Error::usage(&words[..2], c"varName step ?step ...?"));
    };
    let mut steps = Steps::new();
    let steps = route::parse(path, &mut steps)?;
    let var = Var::new(interp, name)?;
    let Some(root) = var.value(interp, ReadTraces::Fire, true)? else {
        return Ok(interp.count(0_usize));
    };
    let (count, root) = var.edit(interp, root, |editor| {
        path::remove_all(editor, steps).map_err(|fault| route::error(path, steps, fault))
    })?;
    if count > 0 {
        var.set(interp, root)?;
    }
    Ok(interp.count(count))
}

pub fn take(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let ([_, _, name, target, path @ ..], 5..) = (words, words.len()) else {
        return Err(Error::usage(&words[..2], c"varName elemVar step ?step ...?"));
    };
    let mut steps = Steps::new();
    let steps = route::parse(path, &mut steps)?;
    if let Some(fan) = steps[..steps.len() - 1].iter().position(Step::is_fan) {
        return Err(route::bad_step(&path[fan], "only the last step of a take may be a fan"));
    }
    let var = Var::new(interp, name)?;
    let Some(root) = var.value(interp, ReadTraces::Fire, false)? else {
        return Ok(interp.count(0_usize));
    };
    let count =
        take::take(interp, (&var, root), target, |editor| match path::take(editor, steps) {
            Err(stop) if !stop.is_gap() => Err(route::error(path, steps, stop.into())),
            taken => Ok(taken.ok()),
        })?;
    Ok(interp.count(count))
}

/// An edit with at least one step, and then one word that says what the change is.
#[inline(always)]
fn with_value<'a>(
    interp: &mut Interp,
    words: &'a [Obj],
    usage: &'static CStr,
    change: impl FnOnce(&'a Obj) -> Result<Change<'a>>,
) -> Result<Obj> {
    let ([_, _, name, path @ .., value], 5..) = (words, words.len()) else {
        return Err(Error::usage(&words[..2], usage));
    };
    let mut steps = Steps::new();
    Target { name, words: path, steps: route::parse(path, &mut steps)? }
        .change(interp, change(value)?)
}

impl Target<'_> {
    #[inline(always)]
    fn change(self, interp: &mut Interp, change: Change) -> Result<Obj> {
        let Self { name, words, steps } = self;
        let var = Var::new(interp, name)?;
        let root = match var.value(interp, ReadTraces::Fire, true)? {
            Some(root) => root,
            None if steps.first().is_some_and(Step::is_fan) => {
                return Err(route::error(
                    words,
                    steps,
                    Stop { depth: 0, why: Why::Missing }.into(),
                ));
            }
            None => Obj::empty(),
        };
        let (changed, root) = var.edit(interp, root, |editor| {
            let changed = match path::change(editor, steps, change) {
                Err(Stop { depth, why: Why::Fan }) => {
                    path::change_all(editor, steps, depth, change).map(Changed::Many)
                }
                outcome => outcome.map(Changed::One).map_err(Into::into),
            };
            changed.map_err(|fault| route::error(words, steps, fault))
        })?;
        if !matches!(changed, Changed::Many(0)) {
            var.set(interp, root)?;
        }
        Ok(match changed {
            Changed::One(value) => value,
            Changed::Many(count) => interp.count(count),
        })
    }
}
