//! The subcommands of `lpath` that change a variable, other than by running a body.

use super::check_element_name;
use crate::commands::take;
use crate::path::{Caller, Change, Parsed, Plan, bad_step, parse_fan};
use crate::tcl::ReadTraces::Fire;
use crate::tcl::{Answer, Error, Fan, Index, Interp, List, Obj, Pairs, Reps, Result, Var};

pub fn set(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let (path, value) = path_and_value(words)?;
    change(interp, &words[2], path, Change::Set(value))
}

pub fn append(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let (path, value) = path_and_value(words)?;
    change(interp, &words[2], path, Change::Append(value))
}

pub fn lappend(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let (path, value) = path_and_value(words)?;
    change(interp, &words[2], path, Change::Lappend(value))
}

pub fn default(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let (mut path, value) = path_and_value(words)?;
    // Only the check of a tree can pass over a place that exists.
    path.tree()?;
    change(interp, &words[2], path, Change::Default(value))
}

pub fn incr(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    const CALLER: Caller = Caller::PLACES.with_hint("the last word was taken as the increment");
    let [_, _, name, _, .., increment] = words else {
        return Err(Error::usage(&words[..2], c"varName step ?step ...? increment"));
    };
    let path = Parsed::new(&words[3..words.len() - 1], &CALLER)?;
    increment.integer()?;
    change(interp, name, path, Change::Incr(Some(increment)))
}

pub fn insert(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    const SET_ASIDE: &str = "the last two words were taken as the index and the value";
    let [_, _, name, path @ .., index, value] = words else {
        return Err(Error::usage(&words[..2], c"varName ?step ...? index value"));
    };
    let path = Parsed::new(path, &Caller::PLACES.with_hint(SET_ASIDE))?;
    let index = Index::parse(index)?
        .ok_or_else(|| bad_step(index, format!("must be an index; {SET_ASIDE}")))?;
    change(interp, name, path, Change::Insert(index, value))
}

pub fn splice(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    const SET_ASIDE: &str = "the last two words were taken as the range and the list";
    let [_, _, name, path @ .., range, list] = words else {
        return Err(Error::usage(&words[..2], c"varName ?step ...? range list"));
    };
    let path = Parsed::new(path, &Caller::PLACES.with_hint(SET_ASIDE))?;
    let (first, last) = match parse_fan(range) {
        Ok(Fan::Range(first, last)) => (first, last),
        Err(error) if !error.is_bad_index() => return Err(error),
        _ => return Err(bad_step(range, format!("must be * or from..to; {SET_ASIDE}"))),
    };
    let values = List::of(list, Reps::Adapt)?.into_elements()?;
    change(interp, name, path, Change::Splice(first, last, &values))
}

pub fn merge(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    const CALLER: Caller = Caller::PLACES.with_hint("the last word was taken as the pairs");
    let [_, _, name, path @ .., pairs] = words else {
        return Err(Error::usage(&words[..2], c"varName ?step ...? pairs"));
    };
    let path = Parsed::new(path, &CALLER)?;
    change(interp, name, path, Change::Merge(&Change::pairs_to_merge(pairs)?))
}

pub fn unset(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let [_, _, name, _, ..] = words else {
        return Err(Error::usage(&words[..2], c"varName step ?step ...?"));
    };
    let path = Parsed::new(&words[3..], &Caller::PLACES)?;
    let var = Var::new(interp, name)?;
    let Some(root) = var.value(interp, Fire, true)? else {
        return Ok(Answer::Count(0));
    };
    let mut plan = Plan::new(Change::Remove(Pairs::Every));
    edit(interp, &var, root, path, &mut plan).map(|()| Answer::Count(plan.count))
}

pub fn take(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let [_, _, name, target, _, ..] = words else {
        return Err(Error::usage(&words[..2], c"varName elemVar step ?step ...?"));
    };
    check_element_name(target)?;
    let mut path = Parsed::new(&words[4..], &Caller::PLACES)?;
    path.check_for_take()?;
    let var = Var::new(interp, name)?;
    let Some(root) = var.value(interp, Fire, false)? else {
        return Ok(Answer::Count(0));
    };
    take::take(interp, &var, root, target, |plan, root, meter| plan.check(root, &mut path, meter))
}

fn path_and_value(words: &[Obj]) -> Result<(Parsed<'_>, &Obj)> {
    const CALLER: Caller = Caller::PLACES.with_hint("the last word was taken as the value");
    let [_, _, _, _, .., value] = words else {
        return Err(Error::usage(&words[..2], c"varName step ?step ...? value"));
    };
    Ok((Parsed::new(&words[3..words.len() - 1], &CALLER)?, value))
}

/// Makes `change` in the variable `name`, which is created if need be.
fn change(interp: &mut Interp, name: &Obj, path: Parsed, change: Change) -> Result<Answer> {
    let var = Var::new(interp, name)?;
    let root = match var.value(interp, Fire, true)? {
        Some(root) => root,
        None => path.check_for_missing_variable().map(|()| Obj::empty())?,
    };
    let mut plan = Plan::new(change);
    edit(interp, &var, root, path, &mut plan).map(|()| plan.answer())
}

/// Checks and applies `plan` in the `old` value of `var`, and writes that unless there was no place.
#[inline(always)]
fn edit(interp: &mut Interp, var: &Var, old: Obj, mut path: Parsed, plan: &mut Plan) -> Result<()> {
    let meter = interp.meter();
    let new = var.edit(interp, old, |root| {
        plan.check(root.value(), &mut path, &meter)?;
        plan.apply(root)
    })?;
    if plan.count > 0 {
        var.set(interp, new)?;
    }
    Ok(())
}
