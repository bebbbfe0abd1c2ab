//! Reading through fans, with a list for each, so that the result keeps the data's shape.

use super::fan::Selection;
use super::step::{Step, Steps};
use super::survey;
use super::walk::{Fault, Reader, Stop, Why, walk};
use crate::tcl::{Builder, Caller, Obj, Result};

/// What `steps` lead to in `root`. A `default` stands wherever something is missing or malformed.
#[inline(always)]
pub fn get(root: &Obj, steps: Steps, default: Option<&Obj>, caller: Caller) -> Result<Obj, Fault> {
    Reading { default, keeps: true, caller }.read(root, steps)
}

/// Whether [`get`] would succeed without a default.
#[inline(always)]
pub fn exists(root: &Obj, steps: Steps, caller: Caller) -> Result<bool, Fault> {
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
    fn read(self, root: &Obj, steps: Steps) -> Result<Obj, Fault> {
        let mut reader = Reader { value: root.clone(), caller: self.caller };
        let Err(stop) = walk(&mut reader, steps) else { return Ok(reader.value) };
        match stop.why {
            Why::Fan => self.fan_out(reader.value, steps, stop.depth),
            _ => Ok(self.fill(stop)?),
        }
    }

    /// What stands for a value that a walk did not reach.
    fn fill(self, stop: Stop) -> Result<Obj, Stop> {
        self.default.filter(|_| stop.is_gap()).cloned().ok_or(stop)
    }

    /// Reads on from the first fan, which follows `depth` steps and applies to `level`.
    #[inline(never)]
    fn fan_out(self, level: Obj, steps: Steps, depth: usize) -> Result<Obj, Fault> {
        let steps = steps.parse().map_err(Stop::at(depth))?;
        survey::bound(&level, &steps[depth..], self.caller).map_err(Stop::at(depth))?;
        let mut open = Vec::new();
        self.traverse(level, &steps, depth, &mut open).map_err(|stop| Fault {
            stop,
            positions: open.iter().map(|open| open.position).collect(),
        })
    }

    /// A thread's stack may be small, so the levels that are `open` are kept apart from it.
    fn traverse(
        self,
        level: Obj,
        steps: &[Step],
        depth: usize,
        open: &mut Vec<Open>,
    ) -> Result<Obj, Stop> {
        let last_fan = steps.iter().rposition(Step::is_fan);
        let mut reader = Reader { value: level, caller: self.caller };
        let mut stop = Stop { depth, why: Why::Fan };
        loop {
            let mut finished = match self.open(&reader.value, steps, stop) {
                Ok(level) => {
                    open.push(level);
                    None
                }
                Err(stop) => Some(self.fill(stop)?),
            };
            stop = loop {
                let Some(top) = open.last_mut() else {
                    return Ok(finished.expect("a level has ended"));
                };
                let (depth, rest) = (top.depth, &steps[top.depth + 1..]);
                if let Some((list, value)) = top.list.as_mut().zip(finished.take()) {
                    list.push(value).map_err(Stop::at(depth))?;
                }
                if Some(depth) == last_fan {
                    self.read_column(top, rest)?;
                } else if let Some((position, value)) =
                    top.selection.next().map_err(Stop::at(depth))?
                {
                    self.caller.spend(1).map_err(Stop::at(depth))?;
                    (top.position, reader.value) = (position, value);
                    break walk(&mut reader, rest).expect_err("a fan follows").below(depth);
                }
                finished = open.pop().map(|open| open.list.map_or(open.level, Builder::finish));
            };
        }
    }

    /// Opens `level`, if a fan is what the walk stopped for.
    fn open(self, level: &Obj, steps: &[Step], stop: Stop) -> Result<Open, Stop> {
        let (Why::Fan, Step::Fan(fan), depth) = (&stop.why, steps[stop.depth], stop.depth) else {
            return Err(stop);
        };
        let selection = Selection::new(fan, level, self.caller).map_err(Stop::at(depth))?;
        let list = self.keeps.then(|| Builder::new(selection.len())).transpose();
        Ok(Open {
            level: level.clone(),
            depth,
            selection,
            position: 0,
            list: list.map_err(Stop::at(depth))?,
        })
    }

    /// Follows `rest`, which has no fan, from each value that is selected in a level.
    fn read_column(self, open: &mut Open, rest: &[Step]) -> Result<(), Stop> {
        let (fail, depth) = (Stop::at(open.depth), open.depth);
        let instead = |stop: Stop, position| {
            open.position = position;
            self.fill(stop.below(depth))
        };
        if open.list.is_none() && rest.is_empty() {
            return Ok(());
        }
        open.selection.follow(rest, self.caller, open.list.as_mut(), instead, fail)
    }
}

/// A level whose selected values are being read.
struct Open {
    level: Obj,
    /// That of its fan.
    depth: usize,
    selection: Selection,
    /// The position that the fan has reached.
    position: usize,
    list: Option<Builder>,
}
