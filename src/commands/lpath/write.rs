//! The subcommands of `lpath` that change a variable.

use std::ffi::CStr;

use crate::commands::take;
use crate::path::{
    self, Caller, Change, Changed, Clause, Fan, Parsed, Route, Stop, bad_step, expecting,
};
use crate::tcl::{
    Answer, Budget, Error, Index, Interp, List, Obj, ReadTraces, Reps, Result, Root, Var, level,
};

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
    let buffer = &mut None;
    let path = Parsed::new(path, Caller::Other, buffer, interp.budget())?;
    let index = expecting(Index::of(index), index, "must be an index")?;
    change(interp, name, &path, Change::Insert(index, value))
}

#[inline(always)]
pub fn splice(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    const RULE: &str = "must be * or from..to";
    let [_, _, name, path @ .., range, list] = words else {
        return Err(Error::usage(&words[..2], c"varName ?step ...? range list"));
    };
    let buffer = &mut None;
    let path = Parsed::new(path, Caller::Other, buffer, interp.budget())?;
    let Fan::Range(first, last) = expecting(Fan::parse(range), range, RULE)? else {
        return Err(bad_step(range, RULE));
    };
    let values = List::of(list, interp.budget(), Reps::Adapt)?.into_elements(interp.budget())?;
    change(interp, name, &path, Change::Splice(first, last, &values))
}

pub fn merge(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let [_, _, name, path @ .., pairs] = words else {
        return Err(Error::usage(&words[..2], c"varName ?step ...? pairs"));
    };
    let buffer = &mut None;
    let path = Parsed::new(path, Caller::Other, buffer, interp.budget())?;
    let pairs = level::without_repeats(pairs, interp.budget())?;
    change(interp, name, &path, Change::Merge(&pairs))
}

pub fn default(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let ([_, _, name, path @ .., value], 5..) = (words, words.len()) else {
        return Err(Error::usage(&words[..2], c"varName step ?step ...? value"));
    };
    let buffer = &mut None;
    let route = Route::parse(path, Caller::Other, buffer, interp.budget())?;
    edit(interp, name, Some(&route), |root| path::default_all(root, &route, value))
}

#[inline(always)]
pub fn unset(interp: &mut Interp, words: &[Obj]) -> Result<usize> {
    let ([_, _, name, path @ ..], 4..) = (words, words.len()) else {
        return Err(Error::usage(&words[..2], c"varName step ?step ...?"));
    };
    let buffer = &mut None;
    let path = Parsed::new(path, Caller::Other, buffer, interp.budget())?;
    let var = Var::new(interp, name)?;
    let Some(root) = var.value(interp, ReadTraces::Fire, true)? else { return Ok(0) };
    let (count, root) = var.edit(
        interp,
        root,
        #[inline(always)]
        |root| path::remove_all(root, &path),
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
    let buffer = &mut None;
    let path = Parsed::new(path, Caller::Other, buffer, interp.budget())?;
    path.route().map_or(Ok(()), Route::check_for_take)?;
    let var = Var::new(interp, name)?;
    let Some(root) = var.value(interp, ReadTraces::Fire, false)? else { return Ok(0) };
    take::take(
        interp,
        (&var, root),
        target,
        #[inline(always)]
        |root| path::take_all(root, &path),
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
    let buffer = &mut None;
    let path = Parsed::new(path, Caller::Other, buffer, interp.budget())?;
    change(interp, name, &path, how(value)?)
}

/// Makes `change` in the variable `name`.
#[inline(always)]
fn change(interp: &mut Interp, name: &Obj, path: &Parsed, change: Change) -> Result<Answer> {
    edit(
        interp,
        name,
        path.route(),
        #[inline(always)]
        |root| path::change_all(root, path, change),
    )
}

/// Runs an edit that may create the variable `name`, unless its `route` begins with a fan.
#[inline(always)]
fn edit(
    interp: &mut Interp,
    name: &Obj,
    route: Option<&Route>,
    edit: impl FnOnce(Root) -> Result<Changed>,
) -> Result<Answer> {
    let var = Var::new(interp, name)?;
    let root = match (var.value(interp, ReadTraces::Fire, true)?, route) {
        (None, Some(route)) if route.first().len() == 0 && route.first().clause().is_some() => {
            return Err(no_variable(route, interp.budget()));
        }
        (root, _) => root.unwrap_or_else(Obj::empty),
    };
    let (Changed { count, value }, root) = var.edit(interp, root, edit)?;
    if count > 0 {
        var.set(interp, root)?;
    }
    Ok(value.map_or(count.into(), Answer::Value))
}

/// The error for a `route` that begins with a fan, which selects nothing in a missing variable.
#[cold]
fn no_variable(route: &Route, budget: &Budget) -> Error {
    let word = if let Some(Clause::First { word, .. }) = route.first().clause() { word } else { 0 };
    path::explain(Stop::missing(word), &Obj::empty(), route, usize::MAX, budget)
}
