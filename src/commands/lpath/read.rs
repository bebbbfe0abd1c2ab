//! The subcommands of `lpath` that take a value.

use crate::path::{self, Caller, Parsed};
use crate::tcl::{Answer, Error, Interp, Obj, Result};

pub fn get(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let (value, mut path) = value_and_path(words, &Caller::GET)?;
    path::get(value, &mut path, None, &interp.meter()).map(Answer::Value)
}

pub fn getdef(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    const CALLER: Caller = Caller::GET.with_hint("the last word was taken as the default");
    let [_, _, value, path @ .., default] = words else {
        return Err(Error::usage(&words[..2], c"value ?step ...? default"));
    };
    let mut path = Parsed::new(path, &CALLER)?;
    path::get(value, &mut path, Some(default), &interp.meter()).map(Answer::Value)
}

pub fn exists(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let (value, path) = value_and_path(words, &Caller::GET)?;
    path::exists(value, &path, &interp.meter()).map(|exists| Answer::Count(exists.into()))
}

pub fn count(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let (value, mut path) = value_and_path(words, &Caller::PLACES)?;
    path::count(value, path.tree()?, &interp.meter()).map(Answer::Count)
}

pub fn values(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let (value, mut path) = value_and_path(words, &Caller::GET)?;
    path::values(value, path.tree()?, &interp.meter()).map(Answer::Value)
}

pub fn paths(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let (value, mut path) = value_and_path(words, &Caller::PLACES)?;
    path::paths(value, path.tree()?, &interp.meter()).map(Answer::Value)
}

pub fn rows(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    let (value, mut path) = value_and_path(words, &Caller::ROWS)?;
    path::rows(value, path.tree()?, &interp.meter()).map(Answer::Value)
}

#[inline(always)]
fn value_and_path<'a>(words: &'a [Obj], caller: &Caller) -> Result<(&'a Obj, Parsed<'a>)> {
    let [_, _, value, path @ ..] = words else {
        return Err(Error::usage(&words[..2], c"value ?step ...?"));
    };
    Ok((value, Parsed::new(path, caller)?))
}
