//! Counting the steps of a traversal without taking them all.

use std::collections::HashMap;
use std::ops::Range;
use std::ptr;

use foldhash::fast::FixedState;

use super::branch::{Branch, Frame};
use super::call::{Call, Subject};
use super::visit::{Visitor, traverse};
use crate::path::syntax::{Id, Segment, Then};
use crate::path::walk::Stop;
use crate::tcl::{Obj, Reps, Result, View, memory};

/// A level is remembered only if going through it took this many steps.
const WORTH_REMEMBERING: usize = 128;

/// A visitor that need not be shown a level twice.
pub trait Counted: Visitor {
    /// How many results it has so far.
    fn results(&self) -> usize {
        0
    }

    /// Accounts for branches that are left out, which would have taken `steps` and given `results`.
    fn skip(&mut self, call: &Call, steps: usize, _results: usize) -> Result<()> {
        call.spend(steps)
    }
}

/// Shows its visitor each level only once for each fan. Unless there are tests, which tell numbers
/// apart, it shows only the first number of an `lseq`.
pub struct Counter<V> {
    pub visitor: V,
    /// By the addresses of a level and of the segment before the fan, and by depth: further down a
    /// tree, the same level may pass the limit on hops.
    known: HashMap<[usize; 3], Known, FixedState>,
    /// One for each frame.
    starts: Vec<Start>,
}

/// The steps that a fan took in a level, and which of the visitor's results it gave.
struct Known {
    steps: usize,
    results: Range<usize>,
    /// The level is held, so that no other gets its address.
    _level: Obj,
}

/// How things stood when a frame was pushed.
struct Start {
    steps: usize,
    results: usize,
    /// How many values were left out because they fare as the first one does.
    alike: usize,
}

impl<V> Counter<V> {
    pub fn new(visitor: V) -> Self {
        Self { visitor, known: HashMap::default(), starts: Vec::new() }
    }

    /// Which of the visitor's results the level of the innermost frame gave, if that has been remembered.
    pub fn results_of(&self, branch: &Branch) -> Option<Range<usize>> {
        self.known(branch).map(|known| known.results.clone())
    }

    fn known(&self, branch: &Branch) -> Option<&Known> {
        if self.known.is_empty() { None } else { self.known.get(&identity(branch)?.0) }
    }
}

impl<V: Counted> Counter<V> {
    /// Goes through the traversal of `branch` from its start, for a visitor that may end it early.
    pub fn rehearse(mut self, branch: &Branch) -> Result<()> {
        let counted =
            traverse(branch.call, branch.start, branch.reps, &mut self as &mut dyn Visitor);
        counted.map_err(|stop| branch.call.bare_error(stop))
    }
}

/// The key for what the fan of the innermost frame gives in its level, and that level.
fn identity<'b>(branch: &'b Branch) -> Option<([usize; 3], &'b Obj)> {
    let Frame { segment, selection, .. } = branch.frames.last()?;
    // What follows a node or a `keep` may depend on the key that led there, and not just on the value.
    let level = selection.level.whole().filter(|_| matches!(segment.then, Then::Fan { .. }))?;
    Some(([level.address(), ptr::from_ref(*segment).addr(), branch.frames.len()], level))
}

impl<V: Counted> Visitor for Counter<V> {
    fn open(&mut self, branch: &mut Branch) -> Result<(), Stop> {
        let (call, known, frame) = (branch.call, self.known(branch), branch.top());
        let known = known.map(|known| (known.steps, known.results.len()));
        let fail = Stop::at(frame.segment.end());
        let mut start = Start { steps: call.steps(), results: self.visitor.results(), alike: 0 };
        if let Some((steps, results)) = known {
            frame.selection.truncate(0);
            self.visitor.skip(call, steps, results).map_err(&fail)?;
        } else if frame.selection.is_series() && call.route.tests.is_empty() {
            start.alike = frame.selection.len().saturating_sub(1);
            frame.selection.truncate(1);
        }
        memory::append(&mut self.starts, start).map_err(fail)?;
        self.visitor.open(branch)
    }

    fn place(&mut self, branch: &mut Branch, last: &Segment, value: View) -> Result<(), Stop> {
        self.visitor.place(branch, last, value)
    }

    fn gap(&mut self, branch: &mut Branch, segment: &Segment, stop: Stop) -> Result<(), Stop> {
        self.visitor.gap(branch, segment, stop)
    }

    fn close(&mut self, branch: &mut Branch) -> Result<()> {
        let (call, is_found) = (branch.call, branch.top().is_found);
        let Start { steps, results, alike } = self.starts.pop().expect("a frame is open");
        let (steps, given) = (call.steps().saturating_sub(steps), self.visitor.results() - results);
        if alike > 0 {
            self.visitor.skip(call, steps.saturating_mul(alike), given.saturating_mul(alike))?;
        }
        let steps = steps.saturating_mul(1 + alike);
        // A `first` has to find its value each time, as the branch goes on from there.
        if steps >= WORTH_REMEMBERING
            && !is_found
            && let Some((key, level)) = identity(branch)
        {
            self.known.try_reserve(1)?;
            let known =
                Known { steps, results: results..self.visitor.results(), _level: level.clone() };
            self.known.entry(key).or_insert(known);
        }
        Ok(())
    }

    fn check_size(&self, _: &Branch) -> Result<()> {
        Ok(())
    }
}

/// Fails if the path that begins with `segment` would take too many steps from `subject`. Faults in
/// the data, and other limits, are left for the real traversal, which may end before it meets them.
pub fn check_size(call: &Call, segment: &Segment, subject: Subject) -> Result<()> {
    let counted = traverse(
        call,
        (segment, subject),
        Reps::Adapt,
        &mut Counter::new(Steps) as &mut dyn Visitor,
    );
    match counted.map_err(|stop| call.bare_error(stop)) {
        Err(error) if error.has_code("LISTX LIMIT") && !call.is_exhausted() => Ok(()),
        counted => counted,
    }
}

/// Only takes the steps that lead to more steps.
struct Steps;

impl Steps {
    /// Counts the `fields` of what `segment` leads to after so many `frames`.
    fn fields(
        branch: &Branch,
        frames: usize,
        segment: &Segment,
        fields: &[Id],
    ) -> Result<(), Stop> {
        let (call, fail) = (branch.call, Stop::at(segment.end()));
        let value =
            call.follow(segment, branch.value_after(frames).map_err(&fail)?, Reps::Adapt)?;
        let subject = Subject { value: &value, key: &|| branch.key(frames, segment) };
        let count = |&field: &Id| check_size(call, &call.route.segments[field], subject);
        fields.iter().try_for_each(count).map_err(fail)
    }

    fn has_fans(call: &Call, fields: &[Id]) -> bool {
        fields
            .iter()
            .any(|&field| !matches!(call.route.segments[field].then, Then::End | Then::Key))
    }
}

impl Counted for Steps {}

impl Visitor for Steps {
    fn open(&mut self, branch: &mut Branch) -> Result<(), Stop> {
        let (call, segment) = (branch.call, branch.top().segment);
        match (segment.then, branch.last_after_top()) {
            (Then::Keep { field, .. }, _) if Self::has_fans(call, &[field]) => {
                Self::fields(branch, branch.frames.len() - 1, segment, &[field])
            }
            (_, Some(last)) if !Self::has_fans(call, call.route.fields(last)) => {
                branch.skip_places(last).map(drop).map_err(Stop::at(segment.end()))
            }
            _ => Ok(()),
        }
    }

    fn place(&mut self, branch: &mut Branch, last: &Segment, _: View) -> Result<(), Stop> {
        let fields = branch.call.route.fields(last);
        if !Self::has_fans(branch.call, fields) {
            return Ok(());
        }
        Self::fields(branch, branch.frames.len(), last, fields)
    }
}
