//! `get`, `exists` and `count`, and the values that `map` reads.

use super::paths::explain_steps;
use super::visit::{from_root, visit};
use crate::path::condition::{self, Conditions, Gaps, for_each_result, quick};
use crate::path::syntax::{Parsed, Route, Segment, Then};
use crate::path::traversal::{Branch, Call, Counted, Counter, Visitor};
use crate::path::walk::{Stop, find, reach};
use crate::tcl::{Budget, Builder, Obj, Reps, Result, View};

/// What `path` leads to in `root`, with a list for each fan. A `default` stands at each gap.
#[inline(always)]
pub fn get(root: &Obj, path: &Parsed, default: Option<&Obj>, budget: &Budget) -> Result<Obj> {
    #[inline(never)]
    fn get_all(root: &Obj, route: &Route, gaps: Gaps, budget: &Budget) -> Result<Obj> {
        let call = &Call::new(route, budget, &Conditions);
        from_root(call, root, |(first, root)| condition::get(call, first, root, Reps::Adapt, gaps))
    }
    let gaps = default.map_or(Gaps::Fail, Gaps::Default);
    match *path {
        Parsed::Steps(steps) => find(root.clone(), steps, budget, Reps::Adapt).or_else(|stop| {
            gaps.fill(stop).map_err(|stop| explain_steps(stop, root, steps.0, budget))
        }),
        Parsed::Route(ref route) => get_all(root, route, gaps, budget),
    }
}

/// Whether [`get`] would succeed without a default.
#[inline(always)]
pub fn exists(root: &Obj, path: &Parsed, budget: &Budget) -> Result<bool> {
    match *path {
        Parsed::Steps(steps) => match reach(root.clone(), steps, budget, Reps::Adapt) {
            Err(stop) if !stop.is_gap() => Err(explain_steps(stop, root, steps.0, budget)),
            found => Ok(found.is_ok()),
        },
        Parsed::Route(ref route) => {
            Count::of(root, route, true, budget).map(|count| !count.has_gap)
        }
    }
}

/// The number of places that `route` leads to in `root`.
pub fn count(root: &Obj, route: &Route, budget: &Budget) -> Result<usize> {
    Count::of(root, route, false, budget).map(|count| count.places)
}

#[derive(Clone, Copy)]
struct Count {
    places: usize,
    has_gap: bool,
    stops_at_gap: bool,
}

impl Count {
    fn of(root: &Obj, route: &Route, stops_at_gap: bool, budget: &Budget) -> Result<Self> {
        let mut count = Self { places: 0, has_gap: false, stops_at_gap };
        visit(&Call::new(route, budget, &Conditions), root, &mut count).map(|()| count)
    }
}

impl Counted for Count {}

impl Visitor for Count {
    fn open(&mut self, branch: &mut Branch) -> Result<(), Stop> {
        let is_empty = |last: &&Segment| last.len() == 0 && matches!(last.then, Then::End);
        if let Some(last) = branch.last_after_top().filter(is_empty) {
            self.places += branch.skip_places(last).map_err(Stop::at(last.word - 1))?;
        }
        Ok(())
    }

    fn place(&mut self, branch: &mut Branch, last: &Segment, value: View) -> Result<(), Stop> {
        match last.then {
            Then::End => drop(branch.call.follow(last, value, Reps::Adapt)?),
            _ => for_each_result(branch, (last, value), Gaps::Fail, |_| Ok(()))?,
        }
        self.places += 1;
        Ok(())
    }

    fn gap(&mut self, branch: &mut Branch, _: &Segment, _: Stop) -> Result<(), Stop> {
        (self.has_gap, branch.is_done) = (true, self.stops_at_gap);
        Ok(())
    }

    fn check_size(&self, branch: &Branch) -> Result<()> {
        let (call, start, (segment, subject)) = (branch.call, branch.call.steps(), branch.start);
        match call.evaluator.check_size(call, segment, subject) {
            // The evaluator's check has also counted the steps after a gap, which would not be taken.
            Err(_) if self.stops_at_gap && call.is_exhausted() => {
                call.set_steps(start);
                Counter::new(*self).rehearse(branch)
            }
            counted => counted,
        }
    }
}

/// The values at the places that `route` leads to in `root`, as a flat list. A gap is an error.
pub fn values(root: &Obj, route: &Route, budget: &Budget) -> Result<Obj> {
    let mut values = Builder::new(0)?;
    visit(&Call::new(route, budget, &Conditions), root, &mut values).map(|()| values.finish())
}

impl Visitor for Builder {
    fn place(&mut self, branch: &mut Branch, last: &Segment, value: View) -> Result<(), Stop> {
        for_each_result(branch, (last, value), Gaps::Fail, |value| self.push(value))
    }

    fn shortcut(&mut self, call: &Call, next: &Segment, values: &[Obj]) -> usize {
        quick::fill(self, call, next, values)
    }

    fn gap(&mut self, _: &mut Branch, _: &Segment, stop: Stop) -> Result<(), Stop> {
        Err(stop)
    }
}
