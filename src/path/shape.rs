//! Reading through fans, with a list for each, so that the result keeps the data's shape.

use super::fan::Selection;
use super::step::Step;
use super::survey;
use super::walk::{Fault, Reader, Stop, Why, walk};
use crate::tcl::{Builder, Caller, Obj, Result};

/// What `steps` lead to in `root`. A `default` stands wherever something is missing or malformed.
#[inline(always)]
pub fn get(
    root: &Obj,
    steps: &[Step],
    default: Option<&Obj>,
    caller: Caller,
) -> Result<Obj, Fault> {
    Reading { default, keeps: true, caller }.read(root, steps)
}

/// Whether [`get`] would succeed without a default.
#[inline(always)]
pub fn exists(root: &Obj, steps: &[Step], caller: Caller) -> Result<bool, Fault> {
    match (Reading { default: None, keeps: false, caller }).read(root, steps) {
        Err(fault) if !fault.stop.is_gap() => Err(fault),
        outcome => Ok(outcome.is_ok()),
    }
}

#[derive(Clone, Copy)]
struct Reading<'a> {
    default: Option<&'a Obj>,
    /// Whether the result is wanted. If not, some value stands for it.
    keeps: bool,
    caller: Caller<'a>,
}

impl Reading<'_> {
    #[inline(always)]
    fn read(self, root: &Obj, steps: &[Step]) -> Result<Obj, Fault> {
        let mut reader = Reader { value: root.clone(), caller: self.caller };
        let Err(stop) = walk(&mut reader, steps) else { return Ok(reader.value) };
        if let Why::Fan = stop.why {
            survey::bound(&reader.value, &steps[stop.depth..], self.caller)
                .map_err(Stop::at(stop.depth))?;
        }
        self.go_on(reader.value, steps, stop)
    }

    /// What comes of a walk along `steps` that stopped at `level`.
    #[inline(never)]
    fn go_on(self, level: Obj, steps: &[Step], stop: Stop) -> Result<Obj, Fault> {
        let depth = stop.depth;
        let selection = match (&stop.why, steps[depth]) {
            (Why::Fan, Step::Fan(fan)) => {
                Selection::new(fan, &level, self.caller).map_err(Stop::at(depth))
            }
            _ => Err(stop),
        };
        let selection = match (selection, self.default) {
            (Err(stop), Some(default)) if stop.is_gap() => return Ok(default.clone()),
            (selection, _) => selection?,
        };
        let rest = &steps[depth + 1..];
        let fail = |error| Fault::from(Stop::at(depth)(error));
        let instead = |level, stop, position| {
            self.go_on(level, rest, stop).map_err(|fault| fault.under(depth, position))
        };
        if !self.keeps {
            if !rest.is_empty() {
                selection.follow(rest, self.caller, |_| Ok(()), instead, fail)?;
            }
            return Ok(level);
        }
        let mut list = Builder::new(selection.len()).map_err(fail)?;
        selection.follow(rest, self.caller, |value| list.push(value), instead, fail)?;
        Ok(list.finish())
    }
}
