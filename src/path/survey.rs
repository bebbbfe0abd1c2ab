//! Going through every branch of a path's fans, to bound the work or to gather a flat list.
//!
//! Shared sublists can make a small value stand for a vast tree, so what one came to is remembered.
//! The path may be as long as a list, so nothing here recurses.

use std::collections::HashMap;
use std::ops::Range;

use super::fan::Selection;
use super::level;
use super::step::Step;
use super::walk::{Reader, Stop, Why, find, walk};
use crate::tcl::{Builder, Caller, Error, MAX_ELEMENTS, Obj, Result, memory};

/// The most steps that one call takes, over all its branches.
const MAX_WORK: usize = 100_000_000;

/// A sublist with this many branches is not traversed again where it recurs.
const WORTH_REMEMBERING: usize = 64;

/// The matches of each of `paths` in `list`, as one flat list. They are counted before any is
/// stored.
pub fn select(list: &Obj, paths: &[Vec<Step>], caller: Caller) -> Result<Obj> {
    let mut count = Survey::new(Aim::Count, caller);
    paths.iter().try_for_each(|path| count.traverse(list, path))?;
    let mut matches = Builder::new(count.total.matches)?;
    let mut gather = Survey::new(Aim::Gather(&mut matches), caller);
    paths.iter().try_for_each(|path| gather.traverse(list, path))?;
    Ok(matches.finish())
}

/// Refuses a path that would take too many steps if each of its branches were followed in turn.
pub fn bound(root: &Obj, steps: &[Step], caller: Caller) -> Result<()> {
    Survey::new(Aim::Bound, caller).traverse(root, steps)
}

/// What a survey is for.
enum Aim<'a> {
    /// To count every step, as if nothing were remembered. Faults in the data are left for later.
    Bound,
    /// To count the matches, and the steps that gathering them will take.
    Count,
    /// To store the matches.
    Gather(&'a mut Builder),
}

#[derive(Clone, Copy, Default)]
struct Total {
    matches: usize,
    steps: usize,
    branches: usize,
}

struct Survey<'a> {
    aim: Aim<'a>,
    caller: Caller<'a>,
    total: Total,
}

/// A level whose selected values are being traversed.
struct Open {
    level: Obj,
    /// That of its fan.
    depth: usize,
    selection: Selection,
    done: usize,
    before: Total,
}

/// What a level came to at some depth.
struct Known {
    /// Held, so that no other gets its address.
    _level: Obj,
    matches: Range<usize>,
    steps: usize,
}

impl<'a> Survey<'a> {
    fn new(aim: Aim<'a>, caller: Caller<'a>) -> Self {
        Self { aim, caller, total: Total::default() }
    }

    fn traverse(&mut self, root: &Obj, steps: &[Step]) -> Result<()> {
        let Some(last_fan) = steps.iter().rposition(Step::is_fan) else {
            return self.take_one(root, steps);
        };
        let (mut known, mut open) = (HashMap::<_, Known>::new(), Vec::new());
        let (mut value, mut from) = (root.clone(), 0);
        loop {
            if let Some((level, depth)) = self.reach_fan(value, steps, from)? {
                if let Some(known) = known.get(&(level.address(), depth)) {
                    self.repeat(known)?;
                } else if let Some(selection) = self.select(&level, steps[depth])? {
                    if depth == last_fan {
                        self.take_each(&selection, &steps[depth + 1..])?;
                    } else {
                        open.try_reserve(1)?;
                        open.push(Open { level, depth, selection, done: 0, before: self.total });
                    }
                }
            }
            (value, from) = loop {
                let Some(top) = open.last_mut() else { return Ok(()) };
                if let Some(value) = self.advance(top)? {
                    break (value, top.depth + 1);
                }
                let Some(Open { level, depth, before, .. }) = open.pop() else { continue };
                if self.total.branches - before.branches >= WORTH_REMEMBERING {
                    let (matches, steps) =
                        (before.matches..self.total.matches, self.total.steps - before.steps);
                    known.try_reserve(1)?;
                    known.insert((level.address(), depth), Known { _level: level, matches, steps });
                }
            };
        }
    }

    /// Follows the steps after `from` to the next fan. Returns the level there, and the fan's
    /// depth.
    fn reach_fan(
        &mut self,
        value: Obj,
        steps: &[Step],
        from: usize,
    ) -> Result<Option<(Obj, usize)>> {
        let mut reader = Reader { value, caller: self.caller };
        let Err(Stop { depth, why }) = walk(&mut reader, &steps[from..]) else { return Ok(None) };
        self.total.branches += 1;
        self.caller.spend(1 + depth)?;
        self.add(0, usize::from(from > 0) + depth)?;
        match why {
            Why::Fan => Ok(Some((reader.value, from + depth))),
            Why::Missing => Ok(None),
            Why::Failed(error) => self.pass_over(error),
        }
    }

    fn select(&self, level: &Obj, step: Step) -> Result<Option<Selection>> {
        let Step::Fan(fan) = step else { return Ok(None) };
        Selection::new(fan, level, self.caller).map(Some).or_else(|error| self.pass_over(error))
    }

    fn pass_over<T>(&self, error: Error) -> Result<Option<T>> {
        if matches!(self.aim, Aim::Bound) && level::is_malformed(&error) {
            Ok(None)
        } else {
            Err(error)
        }
    }

    /// The next value of an open level that has to be looked at.
    fn advance(&mut self, open: &mut Open) -> Result<Option<Obj>> {
        let others = open.selection.len();
        if open.done == 1 && open.selection.is_uniform() {
            let matches = self.total.matches - open.before.matches;
            let steps = self.total.steps - open.before.steps;
            match self.aim {
                Aim::Count | Aim::Gather(_) if matches == 0 => return Ok(None),
                Aim::Gather(_) => {}
                _ => {
                    let (matches, steps) =
                        (matches.saturating_mul(others), steps.saturating_mul(others));
                    return self.add(matches, steps).map(|()| None);
                }
            }
        }
        open.done += 1;
        Ok(open.selection.next()?.map(|(_, value)| value))
    }

    /// Takes the one match of a path without fans.
    fn take_one(&mut self, root: &Obj, steps: &[Step]) -> Result<()> {
        if let Aim::Gather(matches) = &mut self.aim {
            self.caller.spend(steps.len())?;
            matches.push(find(root.clone(), steps, self.caller).or_else(blank)?)?;
        }
        self.add(1, steps.len().saturating_sub(1))
    }

    /// Takes the matches of a path's last fan, which `rest` follows.
    fn take_each(&mut self, selection: &Selection, rest: &[Step]) -> Result<()> {
        if let Aim::Gather(matches) = &mut self.aim {
            let instead = |stop, _| blank(stop);
            selection.follow(rest, self.caller, Some(matches), instead, |error| error)?;
        }
        let steps = rest.len() + usize::from(matches!(self.aim, Aim::Bound));
        self.add(selection.len(), selection.len().saturating_mul(steps))
    }

    fn repeat(&mut self, known: &Known) -> Result<()> {
        if let Aim::Gather(matches) = &mut self.aim {
            self.caller.spend(known.matches.len())?;
            matches.repeat(known.matches.clone())?;
        }
        self.add(known.matches.len(), if matches!(self.aim, Aim::Bound) { known.steps } else { 0 })
    }

    fn add(&mut self, matches: usize, steps: usize) -> Result<()> {
        self.total.matches = self.total.matches.saturating_add(matches);
        self.total.steps = self.total.steps.saturating_add(steps);
        match self.aim {
            Aim::Count if self.total.matches > MAX_ELEMENTS => {
                Err(Error::too_many("elements", MAX_ELEMENTS))
            }
            Aim::Count | Aim::Bound if self.total.steps > MAX_WORK => {
                Err(Error::too_many("steps in one call", MAX_WORK))
            }
            _ => Ok(()),
        }
    }
}

/// What stands for a match that is missing, so that columns stay aligned.
#[cold]
fn blank(stop: Stop) -> Result<Obj> {
    match stop.why {
        Why::Failed(error) => Err(error),
        _ => memory::reserve(memory::OBJECT).map(|()| Obj::empty()),
    }
}
