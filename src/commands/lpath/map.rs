//! `lpath map` and `lpath with`: `varName elemVar step ?step ...? body`
//!
//! The values are read first. Then the bodies run, with no edit open, and what each gives is kept.
//! Only when all have run is the path followed again, to store those in one edit.

use std::ffi::c_int;
use std::mem;

use super::check_element_name;
use crate::path::{self, Caller, Change, Parsed, Plan};
use crate::tcl::{Answer, Content, Elements, Ending, Error, Interp, Loop, Meter, Obj, ReadTraces};
use crate::tcl::{Result, Var, memory};

const CALLER: Caller = Caller::PLACES.with_hint("the last word was taken as the body");

/// Stores the result of each body.
pub fn map(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    start(interp, words, false)
}

/// Stores what `elemVar` holds after each body.
pub fn with(interp: &mut Interp, words: &[Obj]) -> Result<Answer> {
    start(interp, words, true)
}

fn start(interp: &mut Interp, words: &[Obj], is_with: bool) -> Result<Answer> {
    let [_, _, name, element, _, .., body] = words else {
        return Err(Error::usage(&words[..2], c"varName elemVar step ?step ...? body"));
    };
    check_element_name(element)?;
    let mut path = Parsed::new(steps(words), &CALLER)?;
    body.bytes()?;
    let root = Var::new(interp, name)?.get(interp)?;
    let values = path::map_values(&root, path.tree()?, &interp.meter())?.elements()?;
    memory::ask(values.len() * size_of::<Obj>())?;
    let results = Vec::with_capacity(values.len());
    let old = Some((root, values));
    Ok(Answer::Loop(Box::new(Map { words: words.to_vec(), is_with, old, results })))
}

fn steps(words: &[Obj]) -> &[Obj] {
    &words[4..words.len() - 1]
}

struct Map {
    words: Vec<Obj>,
    is_with: bool,
    /// What the variable held, which keeps the bodies from editing that in place, and the values at its
    /// places. They are let go of for the edit.
    old: Option<(Obj, Elements)>,
    /// One for each body that has run, or `None` where that left its place as it is.
    results: Vec<Option<Obj>>,
}

impl Map {
    fn subcommand(&self) -> &'static str {
        if self.is_with { "lpath with" } else { "lpath map" }
    }
}

impl Loop for Map {
    fn body(&self) -> (&Obj, usize) {
        let last = self.words.len() - 1;
        (&self.words[last], last)
    }

    fn advance(&mut self, interp: &mut Interp, last: Option<Ending>) -> Result<bool> {
        let element = Var::new(interp, &self.words[3])?;
        let is_over = matches!(last, Some(Ending::Break));
        match last {
            None => {}
            Some(_) if self.is_with => self.results.push(Some(element.get(interp)?)),
            Some(Ending::Result(result)) => self.results.push(Some(result)),
            Some(_) => self.results.push(None),
        }
        let next = self.old.as_ref().and_then(|(_, values)| values.get(self.results.len()));
        let Some(value) = next.filter(|_| !is_over) else { return Ok(false) };
        element.set(interp, value.clone()).map(|_| true)
    }

    fn explain(&self, error: Error, line: c_int) -> Error {
        let error =
            error.with_note(format!("\"{}\" body line {line}", self.subcommand()).as_bytes());
        let Some((root, _)) = &self.old else { return error };
        let path = path::parse(steps(&self.words), &CALLER);
        match path.and_then(|path| path::way_to(root, &path, self.results.len())) {
            Ok(way) => error.noting("at", &way),
            Err(_) => error,
        }
    }

    fn finish(&mut self, interp: &mut Interp) -> Result<Answer> {
        let (root, values) = self.old.take().expect("a loop finishes once");
        let name = &self.words[2];
        let var = Var::new(interp, name)?;
        let is_same = |now: &Obj| Ok(now.raw() == root.raw() || now.bytes()? == root.bytes()?);
        let now = match var.content(interp, ReadTraces::Skip)? {
            Content::Value(now) if is_same(&now)? => now,
            _ => {
                let culprit = format!(" was changed by the body of {}", self.subcommand());
                let message = [b"variable ", &name.quoted()[..], culprit.as_bytes()].concat();
                return Err(Error::ours("LISTX PATH CHANGED", message));
            }
        };
        let results = mem::take(&mut self.results);
        let count = results.iter().flatten().count();
        let mut path = Parsed::new(steps(&self.words), &CALLER)?;
        let answer = match results.first() {
            _ if path.spreads() => Answer::Count(count),
            Some(Some(result)) => Answer::Value(result.clone()),
            _ => Answer::Value(values[0].clone()),
        };
        drop((root, values));
        if count > 0 {
            let mut plan = Plan::new(Change::Store(&results));
            // A call that has run a script cannot start again.
            let new = var.edit(interp, now, |root| {
                plan.check(root.value(), &mut path, &Meter::uninterrupted())?;
                plan.apply(root)
            })?;
            var.set(interp, new)?;
        }
        Ok(answer)
    }
}
