//! The subcommands of `lpath` that take a value.

use crate::path::{self, Caller, Parsed, Route};
use crate::tcl::{Error, Interp, Obj, Result};

#[inline(always)]
pub fn get(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let ((value, path), budget) = (value_and_path(words)?, interp.budget());
    path::get(value, &Parsed::new(path, Caller::Get, &mut None, budget)?, None, budget)
}

#[inline(always)]
pub fn getdef(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let ([_, _, value, path @ .., default], budget) = (words, interp.budget()) else {
        return Err(Error::usage(&words[..2], c"value ?step ...? default"));
    };
    path::get(value, &Parsed::new(path, Caller::Get, &mut None, budget)?, Some(default), budget)
}

#[inline(always)]
pub fn exists(interp: &mut Interp, words: &[Obj]) -> Result<bool> {
    let ((value, path), budget) = (value_and_path(words)?, interp.budget());
    path::exists(value, &Parsed::new(path, Caller::Get, &mut None, budget)?, budget)
}

pub fn count(interp: &mut Interp, words: &[Obj]) -> Result<usize> {
    let ((value, path), budget) = (value_and_path(words)?, interp.budget());
    path::count(value, &Route::parse(path, Caller::Other, &mut None, budget)?, budget)
}

pub fn paths(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let ((value, path), budget) = (value_and_path(words)?, interp.budget());
    path::paths(value, &Route::parse(path, Caller::Other, &mut None, budget)?, budget)
}

pub fn rows(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let ((value, path), budget) = (value_and_path(words)?, interp.budget());
    path::rows(value, &Route::parse(path, Caller::Rows, &mut None, budget)?, budget)
}

fn value_and_path(words: &[Obj]) -> Result<(&Obj, &[Obj])> {
    words[2..].split_first().ok_or_else(|| Error::usage(&words[..2], c"value ?step ...?"))
}
