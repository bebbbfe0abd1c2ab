//! The subcommands of `lpath` that take a value.

use super::route;
use crate::path;
use crate::tcl::{Error, Interp, Obj, Result};

#[inline(always)]
pub fn get(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, _, value, path @ ..] = words else {
        return Err(Error::usage(&words[..2], c"value ?step ...?"));
    };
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
    let [_, _, value, path @ ..] = words else {
        return Err(Error::usage(&words[..2], c"value ?step ...?"));
    };
    let steps = route::checked(path)?;
    let exists = path::exists(value, steps, interp.caller());
    exists.map_err(|fault| route::error(steps, fault))
}

#[inline(always)]
fn read(interp: &Interp, value: &Obj, path: &[Obj], default: Option<&Obj>) -> Result<Obj> {
    let steps = route::checked(path)?;
    path::get(value, steps, default, interp.caller()).map_err(|fault| route::error(steps, fault))
}
