//! The subcommands of `lpath` that change a variable.

use std::ffi::CStr;

use super::route;
use crate::commands::take;
use crate::path::{self, Change, Fan, Step, Steps, Stop, Why};
use crate::tcl::{Answer, Error, Index, Interp, List, Obj, ReadTraces, Result, Var};

/// The variable and the path of an edit.
#[derive(Clone, Copy)]
struct Target<'a> {
    name: &'a Obj,
    steps: Steps<'a>,
}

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
    let target = Target { name, steps: route::checked(path)? };
    let index = route::expecting(Index::of(index), index, "must be an index")?;
    target.change(interp, Change::Insert(index, value))
}

#[inline(always)]
pub fn splice(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    const RULE: &str = "must be * or first..last";
    let [_, _, name, path @ .., range, list] = words else {
        return Err(Error::usage(&words[..2], c"varName ?step ...? range list"));
    };
    let target = Target { name, steps: route::checked(path)? };
    let Step::Fan(Fan::Range(first, last)) = route::expecting(Step::parse(range), range, RULE)?
    else {
        return Err(route::bad_step(range, RULE));
    };
    let values = List::of(list, interp.caller())?.into_elements(interp.caller())?;
    target.change(interp, Change::Splice(first, last, &values))
}

#[inline(always)]
pub fn unset(interp: &mut Interp, words: &[Obj]) -> Result<usize> {
    let ([_, _, name, path @ ..], 4..) = (words, words.len()) else {
        return Err(Error::usage(&words[..2], c"varName step ?step ...?"));
    };
    let steps = route::checked(path)?;
    let var = Var::new(interp, name)?;
    let Some(root) = var.value(interp, ReadTraces::Fire, true)? else {
        return Ok(0);
    };
    let (count, root) = var.edit(
        interp,
        root,
        #[inline(always)]
        |editor| path::remove_all(editor, steps).map_err(|fault| route::error(steps, fault)),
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
    let steps = route::checked(path)?;
    if let Some(fan) = path[..path.len() - 1].iter().find(|word| route::is_fan(word)) {
        return Err(route::bad_step(fan, "only the last step of a take may be a fan"));
    }
    let var = Var::new(interp, name)?;
    let Some(root) = var.value(interp, ReadTraces::Fire, false)? else {
        return Ok(0);
    };
    take::take(
        interp,
        (&var, root),
        target,
        #[inline(always)]
        |editor| match path::take(editor, steps) {
            Err(stop) if !stop.is_gap() => Err(route::error(steps, stop.into())),
            taken => Ok(taken.ok()),
        },
    )
}

/// An edit with at least one step, and then one word that says what the change is.
#[inline(always)]
fn with_value<'a>(
    interp: &mut Interp,
    words: &'a [Obj],
    usage: &'static CStr,
    change: impl FnOnce(&'a Obj) -> Result<Change<'a>>,
) -> Result<Answer> {
    let ([_, _, name, path @ .., value], 5..) = (words, words.len()) else {
        return Err(Error::usage(&words[..2], usage));
    };
    Target { name, steps: route::checked(path)? }.change(interp, change(value)?)
}

impl Target<'_> {
    #[inline(always)]
    fn change(self, interp: &mut Interp, change: Change) -> Result<Answer> {
        let Self { name, steps } = self;
        let var = Var::new(interp, name)?;
        let root = match var.value(interp, ReadTraces::Fire, true)? {
            Some(root) => root,
            None if steps.0.first().is_some_and(route::is_fan) => {
                return Err(route::error(steps, Stop { depth: 0, why: Why::Missing }.into()));
            }
            None => Obj::empty(),
        };
        let (changed, root) = var.edit(
            interp,
            root,
            #[inline(always)]
            |editor| {
                let changed = match path::change(editor, steps, change) {
                    Err(Stop { depth, why: Why::Fan }) => {
                        path::change_all(editor, steps, depth, change).map(Answer::Count)
                    }
                    outcome => outcome.map(Answer::Value).map_err(Into::into),
                };
                changed.map_err(|fault| route::error(steps, fault))
            },
        )?;
        if !matches!(changed, Answer::Count(0)) {
            var.set(interp, root)?;
        }
        Ok(changed)
    }
}
