//! The subcommands of `lpath` that change a variable.

use std::ffi::CStr;

use crate::commands::take;
use crate::path::{
    self, Caller, Change, Changed, Fan, Pairs, Parsed, Route, Stop, bad_step, expecting,
};
use crate::tcl::{Answer, Error, Index, Interp, List, Obj, ReadTraces, Reps, Result, Var};

#[inline(always)]
pub fn set(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    with_value(interp, words, c"varName step ?step ...? value", |value| Ok(Change::Set(value)))
}

#[inline(always)]
pub fn append(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    with_value(interp, words, c"varName step ?step ...? value", |value| Ok(Change::Append(value)))
}

#[inline(always)]
pub fn lappend(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    with_value(interp, words, c"varName step ?step ...? value", |value| Ok(Change::Lappend(value)))
}

#[inline(always)]
pub fn incr(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    with_value(interp, words, c"varName step ?step ...? increment", |increment| {
        increment.check_integer().map(|()| Change::Incr(Some(increment)))
    })
}

#[inline(always)]
pub fn insert(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let [_, _, name, path @ .., index, value] = words else {
        return Err(Error::usage(&words[..2], c"varName ?step ...? index value"));
    };
    let parsed = Parsed::new(path, Caller::Other, interp.budget())?;
    let index = expecting(Index::of(index), index, "must be an index")?;
    change(interp, name, parsed, Change::Insert(index, value))
}

#[inline(always)]
pub fn splice(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    const RULE: &str = "must be * or first..last";
    let [_, _, name, path @ .., range, list] = words else {
        return Err(Error::usage(&words[..2], c"varName ?step ...? range list"));
    };
    let parsed = Parsed::new(path, Caller::Other, interp.budget())?;
    let Fan::Range(first, last) = expecting(Fan::parse(range), range, RULE)? else {
        return Err(bad_step(range, RULE));
    };
    let values = List::of(list, interp.budget(), Reps::Adapt)?.into_elements(interp.budget())?;
    change(interp, name, parsed, Change::Splice(first, last, &values))
}

pub fn merge(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let [_, _, name, path @ .., pairs] = words else {
        return Err(Error::usage(&words[..2], c"varName ?step ...? pairs"));
    };
    let parsed = Parsed::new(path, Caller::Other, interp.budget())?;
    let pairs = path::without_repeats(pairs, interp.budget())?;
    change(interp, name, parsed, Change::Merge(&pairs))
}

pub fn default(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let ([_, _, name, path @ .., value], 5..) = (words, words.len()) else {
        return Err(Error::usage(&words[..2], c"varName step ?step ...? value"));
    };
    change_all(
        interp,
        name,
        &Route::parse(path, Caller::Other, interp.budget())?,
        Change::Set(value),
        true,
    )
}

#[inline(always)]
pub fn unset(interp: &mut Interp, words: &[Obj]) -> Result<usize> {
    let ([_, _, name, path @ ..], 4..) = (words, words.len()) else {
        return Err(Error::usage(&words[..2], c"varName step ?step ...?"));
    };
    let parsed = Parsed::new(path, Caller::Other, interp.budget())?;
    let var = Var::new(interp, name)?;
    let Some(root) = var.value(interp, ReadTraces::Fire, true)? else { return Ok(0) };
    let (count, root) = var.edit(
        interp,
        root,
        #[inline(always)]
        |editor| match &parsed {
            Parsed::Route(route) => path::remove_all(editor, route),
            Parsed::Steps(steps) => path::remove(editor, *steps, Pairs::Every)
                .or_else(|stop| if stop.is_gap() { Ok(0) } else { Err(stop.on(path)) }),
        },
    )?;
    if count > 0 {
        var.set(interp, root)?;
    }
    Ok(count)
}

#[inline(always)]
pub fn take(interp: &mut Interp, words: &[Obj]) -> Result<usize> {
    let ([_, _, name, target, path @ ..], 5..) = (words, words.len()) else {
        return Err(Error::usage(&words[..2], c"varName elemVar step ?step ...?"));
    };
    let parsed = Parsed::new(path, Caller::Other, interp.budget())?;
    if let Parsed::Route(route) = &parsed {
        route.check_for_take()?;
    }
    let var = Var::new(interp, name)?;
    let Some(root) = var.value(interp, ReadTraces::Fire, false)? else { return Ok(0) };
    take::take(
        interp,
        (&var, root),
        target,
        #[inline(always)]
        |editor| match &parsed {
            Parsed::Route(route) => path::take_all(editor, route),
            Parsed::Steps(steps) => match path::take(editor, *steps) {
                Err(stop) if !stop.is_gap() => Err(stop.on(path)),
                taken => Ok(taken.ok()),
            },
        },
    )
}

/// An edit with at least one step, and then one word that says what the change is.
#[inline(always)]
fn with_value<'a>(
    interp: &mut Interp,
    words: &'a [Obj],
    usage: &'static CStr,
    how: impl FnOnce(&'a Obj) -> Result<Change<'a>>,
) -> Result<Answer> {
    let ([_, _, name, path @ .., value], 5..) = (words, words.len()) else {
        return Err(Error::usage(&words[..2], usage));
    };
    let parsed = Parsed::new(path, Caller::Other, interp.budget())?;
    change(interp, name, parsed, how(value)?)
}

/// Makes `change` in the variable `name`.
#[inline(always)]
fn change(interp: &mut Interp, name: &Obj, path: Parsed, change: Change) -> Result<Answer> {
    let steps = match path {
        Parsed::Steps(steps) => steps,
        Parsed::Route(route) => return change_all(interp, name, &route, change, false),
    };
    let var = Var::new(interp, name)?;
    let root = var.value(interp, ReadTraces::Fire, true)?.unwrap_or_else(Obj::empty);
    let (value, root) = var.edit(
        interp,
        root,
        #[inline(always)]
        |editor| path::change(editor, steps, change).map_err(|stop| stop.on(steps.0)),
    )?;
    var.set(interp, root).map(|_| value.into())
}

#[inline(never)]
fn change_all(
    interp: &mut Interp,
    name: &Obj,
    route: &Route,
    change: Change,
    only_missing: bool,
) -> Result<Answer> {
    let var = Var::new(interp, name)?;
    let root = match var.value(interp, ReadTraces::Fire, true)? {
        None if route.starts_with_fan() => return Err(Stop::missing(0).on(route.words)),
        root => root.unwrap_or_else(Obj::empty),
    };
    let (Changed { count, value }, root) =
        var.edit(interp, root, |editor| path::change_all(editor, route, change, only_missing))?;
    if count > 0 {
        var.set(interp, root)?;
    }
    Ok(value.map_or(count.into(), Answer::Value))
}
