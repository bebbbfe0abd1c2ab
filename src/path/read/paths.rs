//! `paths`: for each place, the steps that lead to it alone. And the way to one place, for a message.

use super::visit::{from_root, visit};
use crate::path::condition::Conditions;
use crate::path::syntax::{Caller, Route, Segment};
use crate::path::traversal::{Branch, Call, Visitor, Way, check_size};
use crate::path::walk::Stop;
use crate::tcl::{Budget, Builder, Error, Obj, Reps, Result, View};

/// For each place that `route` leads to in `root`, a list of the steps that lead to it alone.
pub fn paths(root: &Obj, route: &Route, budget: &Budget) -> Result<Obj> {
    let call = &Call::new(route, budget, &Conditions);
    // A path costs far more than the steps to its place, so a vast tree is refused before any is made.
    // Text stands for no such tree.
    let is_nested = route.has_recurse()
        || route.own_segments().filter(|segment| segment.makes_list()).count() > 1;
    if is_nested && (root.has_list_rep() || root.as_dict().is_some()) {
        from_root(call, root, |(first, root)| check_size(call, first, root).map_err(Stop::at(0)))?;
        call.set_steps(0);
    }
    let mut paths = Paths { list: Builder::new(0)?, way: Way::default() };
    visit(call, root, &mut paths).map(|()| paths.list.finish())
}

struct Paths {
    list: Builder,
    way: Way,
}

impl Visitor for Paths {
    fn place(&mut self, branch: &mut Branch, last: &Segment, value: View) -> Result<(), Stop> {
        let (fail, budget) = (Stop::at(last.end()), branch.call.budget);
        branch.call.follow(last, value, Reps::Adapt)?;
        self.way.update(branch, last, last.len()).map_err(&fail)?;
        let words = &self.way.words;
        let path = budget.spend(words.len()).and_then(|()| Builder::copy(words, words.len()));
        path.and_then(|path| self.list.push(path)).map_err(fail)
    }

    fn close(&mut self, branch: &mut Branch) -> Result<()> {
        self.way.close(branch.frames.len() - 1);
        Ok(())
    }
}

/// The steps along the branch that follows so many `others` to the route's last segment, up to the
/// word `end`.
#[cold]
pub fn way_to(
    root: &Obj,
    route: &Route,
    (others, end): (usize, usize),
    budget: &Budget,
) -> Result<Vec<Obj>> {
    struct Nth {
        others: usize,
        end: usize,
        way: Vec<Obj>,
    }
    impl Visitor for Nth {
        fn place(&mut self, branch: &mut Branch, last: &Segment, _: View) -> Result<(), Stop> {
            branch.is_done = self.others == 0;
            if branch.is_done {
                self.way = Way::to(branch, last, self.end).map_err(Stop::at(last.word))?;
            }
            self.others = self.others.saturating_sub(1);
            Ok(())
        }
    }
    let mut nth = Nth { others, end, way: Vec::new() };
    visit(&Call::new(route, budget, &Conditions), root, &mut nth).map(|()| nth.way)
}

/// The error for a `stop` in the last segment of the branch that follows so many `others`.
#[cold]
pub fn explain(stop: Stop, root: &Obj, route: &Route, others: usize, budget: &Budget) -> Error {
    let call = Call::new(route, budget, &Conditions);
    call.way.set(way_to(root, route, (others, stop.depth), budget).unwrap_or_default());
    call.error(stop)
}

/// The error for a `stop` on a path whose `words` are all indices and names.
#[cold]
#[inline(never)]
pub fn explain_steps(stop: Stop, root: &Obj, words: &[Obj], budget: &Budget) -> Error {
    let buffer = &mut None;
    Route::parse(words, Caller::Other, buffer, budget)
        .map_or_else(|error| error, |route| explain(stop, root, &route, 0, budget))
}
