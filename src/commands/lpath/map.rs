//! `lpath map varName elemVar step ?step ...? body`
//!
//! The values are read first. Then the bodies run, with no edit open, and their results are kept.
//! Only when all have run is the path followed again, to store the results in one edit.

use std::ffi::c_int;

use crate::path::{self, Caller, Route};
use crate::tcl::{
    Answer, Budget, Builder, Content, Elements, Error, Interp, LastSeen, Loop, Obj, ReadTraces,
    Result, Var,
};

pub fn map(interp: &mut Interp, words: &[Obj]) -> Result<Obj> {
    let ([_, _, name, element, path @ .., body], 6..) = (words, words.len()) else {
        return Err(Error::usage(&words[..2], c"varName elemVar step ?step ...? body"));
    };
    let buffer = &mut None;
    let route = Route::parse(path, Caller::Other, buffer, interp.budget())?;
    body.bytes()?;
    let root = Var::new(interp, name)?.get(interp)?;
    let values = path::values(&root, &route, interp.budget())?.elements(interp.budget())?;
    path::check_for_map(&root, &route, interp.budget())?;
    let mut results = Vec::new();
    results.try_reserve_exact(values.len())?;
    let (name, element, body) = (name.clone(), element.clone(), body.clone());
    let (path, last_seen) = (path.to_vec(), LastSeen::default());
    interp.start_loop(
        Map { name, element, last_seen, path, body, root, values, results },
        words.len() - 1,
    );
    Ok(interp.nothing())
}

struct Map {
    name: Obj,
    element: Obj,
    last_seen: LastSeen,
    path: Vec<Obj>,
    body: Obj,
    /// What the variable held. This reference keeps the bodies from editing it in place.
    root: Obj,
    values: Elements,
    /// One for each body that has run, or `None` where that left its place as it is.
    results: Vec<Option<Obj>>,
}

impl Loop for Map {
    fn next(&mut self, interp: &mut Interp) -> Result<Option<Obj>> {
        let Some(value) = self.values.get(self.results.len()) else { return Ok(None) };
        Var::again(interp, &self.element, &mut self.last_seen)?.set(interp, value.clone())?;
        Ok(Some(self.body.clone()))
    }

    fn record(&mut self, result: Option<Obj>) {
        self.results.push(result);
    }

    fn explain(&self, error: Error, line: c_int) -> Error {
        let (error, budget) = (
            error.with_note(format!("\"lpath map\" body line {line}").as_bytes()),
            &Budget::unlimited(),
        );
        let (buffer, number) = (&mut None, self.results.len());
        match Route::parse(&self.path, Caller::Other, buffer, budget).and_then(|route| {
            let way = path::way_to(&self.root, &route, (number, usize::MAX), budget)?;
            Builder::copy(&way, way.len())
        }) {
            Ok(way) => error.noting("at", &way),
            Err(_) => error,
        }
    }

    fn finish(self, interp: &mut Interp) -> Result<Answer> {
        let Self { name, path, root, values, results, .. } = self;
        let var = Var::new(interp, &name)?;
        let now = match var.content(interp, ReadTraces::Skip)? {
            Content::Value(now)
                if now.address() == root.address() || now.bytes()? == root.bytes()? =>
            {
                now
            }
            _ => {
                let message =
                    [b"variable ", &name.quoted()[..], b" was changed by the body of lpath map"]
                        .concat();
                return Err(Error::ours("LISTX PATH CHANGED", message));
            }
        };
        let (buffer, count) = (&mut None, results.iter().flatten().count());
        let route = Route::parse(&path, Caller::Other, buffer, interp.budget())?;
        let answer = if route.has_fan() {
            count.into()
        } else {
            results.iter().flatten().next().unwrap_or(&values[0]).clone().into()
        };
        drop((root, values));
        if count > 0 {
            let ((), new) = var.edit(interp, now, |root| path::store(root, &route, &results))?;
            var.set(interp, new)?;
        }
        Ok(answer)
    }
}
