//! The subcommands of `lpath` that take a value.

use crate::path::{self, Caller, Route, Steps};
use crate::tcl::{Error, Interp, Obj, Reps, Result};

#[inline(always)]
pub fn get(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let (value, path) = value_and_path(words)?;
    read(interp, value, path, None)
}

#[inline(always)]
pub fn getdef(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, _, value, path @ .., default] = words else {
        return Err(Error::usage(&words[..2], c"value ?step ...? default"));
    };
    read(interp, value, path, Some(default))
}

#[inline(always)]
pub fn exists(interp: &mut Interp, words: &[Obj]) -> Result<bool> {
    let (value, path) = value_and_path(words)?;
    let Some(steps) = Steps::of(path)? else {
        return path::exists(
            value,
            &Route::parse(path, Caller::Read, interp.budget())?,
            interp.budget(),
        );
    };
    match path::reach(value.clone(), steps, interp.budget(), Reps::Adapt) {
        Err(stop) if !stop.is_gap() => Err(stop.on(path)),
        found => Ok(found.is_ok()),
    }
}

pub fn count(interp: &mut Interp, words: &[Obj]) -> Result<usize> {
    let (value, path) = value_and_path(words)?;
    path::count(value, &Route::parse(path, Caller::Other, interp.budget())?, interp.budget())
}

pub fn paths(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let (value, path) = value_and_path(words)?;
    let route = Route::parse(path, Caller::Other, interp.budget())?;
    path::paths(value, &route, 0..usize::MAX, interp.budget())
}

fn value_and_path(words: &[Obj]) -> Result<(&Obj, &[Obj])> {
    words[2..].split_first().ok_or_else(|| Error::usage(&words[..2], c"value ?step ...?"))
}

#[inline(always)]
fn read(interp: &Interp, value: &Obj, path: &[Obj], default: Option<&Obj>) -> Result<Obj> {
    let Some(steps) = Steps::of(path)? else {
        return path::get(
            value,
            &Route::parse(path, Caller::Read, interp.budget())?,
            default,
            interp.budget(),
        );
    };
    path::find(value.clone(), steps, interp.budget(), Reps::Adapt)
        .or_else(|stop| default.filter(|_| stop.is_gap()).cloned().ok_or_else(|| stop.on(path)))
}
