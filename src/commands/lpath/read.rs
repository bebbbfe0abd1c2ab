//! The subcommands of `lpath` that take a value.

use super::route::{self, Steps};
use crate::path;
use crate::tcl::{Error, Interp, Obj, Result};

pub fn get(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, _, value, path @ ..] = words else {
        return Err(Error::usage(&words[..2], c"value ?step ...?"));
    };
    read(interp, value, path, None)
}

pub fn getdef(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, _, value, path @ .., default] = words else {
        return Err(Error::usage(&words[..2], c"value ?step ...? default"));
    };
    read(interp, value, path, Some(default))
}

pub fn exists(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let [_, _, value, path @ ..] = words else {
        return Err(Error::usage(&words[..2], c"value ?step ...?"));
    };
    let mut steps = Steps::new();
    let steps = route::parse(path, &mut steps)?;
    let exists = path::exists(value, steps, interp.caller());
    Ok(interp.count(exists.map_err(|fault| route::error(path, steps, fault))?))
}

fn read(interp: &Interp, value: &Obj, path: &[Obj], default: Option<&Obj>) -> Result<Obj> {
    let mut steps = Steps::new();
    let steps = route::parse(path, &mut steps)?;
    path::get(value, steps, default, interp.caller())
        .map_err(|fault| route::error(path, steps, fault))
}
