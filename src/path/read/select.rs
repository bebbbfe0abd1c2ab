//! `lselect`: what several routes lead to, in one flat list.
//!
//! The matches are counted before any is stored, so that a result that would be too long is refused
//! before it takes memory. The count also tells what a level that recurs gives, so the second pass
//! copies those matches, and does not go through that level again.

use super::visit::visit;
use crate::path::condition::{Conditions, Gaps, for_each_result, quick};
use crate::path::syntax::{Buffer, Clause, Outline, Route, Segment};
use crate::path::traversal::{Branch, Call, Counted, Counter, Visitor};
use crate::path::walk::Stop;
use crate::tcl::{Budget, Builder, Error, MAX_ELEMENTS, Obj, Result, View};

/// The matches in `list` of each of the `paths` in `buffer`.
pub fn select(list: &Obj, buffer: &Buffer, paths: &[Outline], budget: &Budget) -> Result<Obj> {
    View::from(list.clone()).expect(paths.len())?;
    let (mut counter, mut steps) = (Counter::new(Tally(0)), 0);
    for &path in paths {
        let route = &buffer.route(path);
        let call = &Call::new(route, budget, &Conditions);
        call.set_steps(steps);
        match (route.first().clause(), route.first().next()) {
            (_, None) => call
                .spend(route.last().cost - 1)
                .and_then(|()| counter.visitor.add(route.last().width()))?,
            // Counting would run every test twice, and one fan gives no more than its level holds.
            (Some(Clause::Where(_) | Clause::First { .. }), Some(next))
                if paths.len() == 1 && route.segments[next].is_last() && !route.has_recurse() => {}
            _ => visit(call, list, &mut counter)?,
        }
        steps = call.steps();
    }
    let matches = Builder::new(counter.visitor.0)?;
    let mut store = Store { counter: &counter, matches, count: 0, blank: None };
    for &path in paths {
        visit(&Call::new(&buffer.route(path), budget, &Conditions), list, &mut store)?;
    }
    Ok(store.matches.finish())
}

/// How many matches a gap gives. A missing value counts as the empty string, as for `lindex`. A later
/// fan selects nothing in that, so it gives a match only if no fan follows.
fn blanks(route: &Route, stop: Stop) -> Result<usize, Stop> {
    match (&stop.error, route.outline.last_fan) {
        (Some(_), _) => Err(stop),
        (None, Some(fan)) if fan >= stop.depth => Ok(0),
        (None, _) => Ok(route.last().width()),
    }
}

/// Counts the matches. Their number has a limit of its own, so the step to each is not counted.
struct Tally(usize);

impl Tally {
    fn add(&mut self, matches: usize) -> Result<()> {
        self.0 = self.0.saturating_add(matches);
        if self.0 <= MAX_ELEMENTS { Ok(()) } else { Err(Error::too_many("elements", MAX_ELEMENTS)) }
    }
}

impl Counted for Tally {
    fn results(&self) -> usize {
        self.0
    }

    /// The second pass leaves these branches out too, so their steps are never taken.
    fn skip(&mut self, _: &Call, _: usize, results: usize) -> Result<()> {
        self.add(results)
    }
}

impl Visitor for Tally {
    fn open(&mut self, branch: &mut Branch) -> Result<(), Stop> {
        let Some(last) = branch.last_after_top() else { return Ok(()) };
        let places = branch.top().selection.len();
        branch.top().selection.truncate(0);
        let counted = self.add(places.saturating_mul(last.width()));
        counted
            .and_then(|()| branch.call.spend(places.saturating_mul(last.cost - 1)))
            .map_err(Stop::at(last.word - 1))
    }

    fn place(&mut self, _: &mut Branch, last: &Segment, _: View) -> Result<(), Stop> {
        self.add(last.width()).map_err(Stop::at(last.word))
    }

    fn gap(&mut self, branch: &mut Branch, segment: &Segment, stop: Stop) -> Result<(), Stop> {
        self.add(blanks(branch.call.route, stop)?).map_err(Stop::at(segment.word))
    }
}

/// Stores the matches.
struct Store<'a> {
    counter: &'a Counter<Tally>,
    matches: Builder,
    count: usize,
    blank: Option<Obj>,
}

impl Visitor for Store<'_> {
    fn open(&mut self, branch: &mut Branch) -> Result<(), Stop> {
        let (call, known, frame) = (branch.call, self.counter.results_of(branch), branch.top());
        match known {
            Some(known) if known.is_empty() || known.end <= self.count => {
                frame.selection.truncate(0);
                self.count += known.len();
                let repeated =
                    call.budget.spend(known.len()).and_then(|()| self.matches.repeat(known));
                repeated.map_err(Stop::at(frame.segment.end()))
            }
            _ => Ok(()),
        }
    }

    fn place(&mut self, branch: &mut Branch, last: &Segment, value: View) -> Result<(), Stop> {
        let gaps = match branch.call.route.fields(last) {
            [] => Gaps::Fail,
            _ => Gaps::IfMissing(self.blank.get_or_insert_with(Obj::empty)),
        };
        for_each_result(branch, (last, value), gaps, |value| self.matches.push(value))?;
        self.count += last.width();
        Ok(())
    }

    fn shortcut(&mut self, call: &Call, next: &Segment, values: &[Obj]) -> usize {
        let count = quick::fill(&mut self.matches, call, next, values);
        self.count += count;
        count
    }

    fn gap(&mut self, branch: &mut Branch, segment: &Segment, stop: Stop) -> Result<(), Stop> {
        let (count, blank) =
            (blanks(branch.call.route, stop)?, self.blank.get_or_insert_with(Obj::empty));
        self.count += count;
        self.matches
            .extend(std::iter::repeat_n(blank.clone(), count))
            .map_err(Stop::at(segment.word))
    }

    /// The count has seen to that.
    fn check_size(&self, _: &Branch) -> Result<()> {
        Ok(())
    }
}
