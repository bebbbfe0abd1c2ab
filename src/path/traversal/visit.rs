//! The loop of a traversal, and what it tells its visitor.

use std::slice;

use super::branch::{Branch, Frame};
use super::call::{Call, Subject};
use super::selection::Selection;
use super::way::Way;
use crate::path::syntax::{Clause, Segment, Then};
use crate::path::walk::Stop;
use crate::tcl::{Error, Obj, Reps, Result, View, memory};

/// A traversal through nested fans has its size checked once it has taken this many steps.
const LONG: usize = 1 << 20;
/// A check runs the tests on its way, which may need checks of their own. Without this bound, the
/// work would double with each depth of parentheses.
const MAX_OPEN_CHECKS: usize = 2;
/// How far down a node of a `recurse` may be.
const MAX_HOPS: usize = 1_000;

/// What a traversal is for. It is told of each event in the order of the data.
pub trait Visitor {
    /// A frame has been pushed, and has not reached its first value.
    fn open(&mut self, _: &mut Branch) -> Result<(), Stop> {
        Ok(())
    }

    /// The branch has come to the `last` segment, whose steps are yet to be taken from `value`.
    /// A gap that this returns goes to [`Visitor::gap`].
    fn place(&mut self, branch: &mut Branch, last: &Segment, value: View) -> Result<(), Stop>;

    /// A shortcut for some `values` of a fan: does all that following the `next` segment would, for as
    /// many as it easily can from the first on, and returns their number.
    fn shortcut(&mut self, _: &Call, _next: &Segment, _values: &[Obj]) -> usize {
        0
    }

    /// `segment` has met something missing or malformed. Handing that back makes it an error.
    fn gap(&mut self, _: &mut Branch, _: &Segment, _: Stop) -> Result<(), Stop> {
        Ok(())
    }

    /// The innermost frame has no more values, and is about to be popped.
    fn close(&mut self, _: &mut Branch) -> Result<()> {
        Ok(())
    }

    /// The traversal has proved long. Fails if all of it would take too many steps.
    fn check_size(&self, branch: &Branch) -> Result<()> {
        let (call, (segment, subject)) = (branch.call, branch.start);
        call.evaluator.check_size(call, segment, subject)
    }
}

/// Visits every branch of the path that begins with `segment`, from `subject`. After a failure, the
/// call has the way to it.
pub fn traverse(
    call: &Call,
    (segment, subject): (&Segment, Subject),
    reps: Reps,
    visitor: &mut (impl Visitor + ?Sized),
) -> Result<(), Stop> {
    let frames = Vec::new();
    let branch = Branch { call, start: (segment, subject), reps, frames, is_done: false };
    let steps_at_start = Some(call.steps());
    let mut traversal = Traversal { branch, visitor, segment, tree_depth: 0, steps_at_start };
    traversal.run().inspect_err(|stop| traversal.note_way(stop))
}

struct Traversal<'a, 'v, V: ?Sized> {
    branch: Branch<'a>,
    visitor: &'v mut V,
    /// The segment that is being followed from the innermost frame.
    segment: &'a Segment,
    /// How many of the frames are those of nodes.
    tree_depth: usize,
    /// The steps that the call had taken at the start, until the size has been checked.
    steps_at_start: Option<usize>,
}

impl<'a, V: Visitor + ?Sized> Traversal<'a, '_, V> {
    #[inline(always)]
    fn run(&mut self) -> Result<(), Stop> {
        let mut value = self.branch.start.1.value.clone();
        loop {
            let followed = self.follow(value);
            self.pass_gap(followed)?;
            value = loop {
                if self.branch.is_done || self.branch.frames.is_empty() {
                    return Ok(());
                }
                match self.advance() {
                    Ok(Some(value)) => break value,
                    Ok(None) => self.close()?,
                    Err(error) => return Err(self.fail(error)),
                }
            };
        }
    }

    /// Follows the segment from `value`, up to a place or a new frame.
    #[inline(always)]
    fn follow(&mut self, value: View) -> Result<(), Stop> {
        let (Branch { call, reps, .. }, segment) = (&self.branch, self.segment);
        if segment.is_last() {
            return self.visitor.place(&mut self.branch, segment, value);
        }
        let (level, fail) = (call.follow(segment, value, *reps)?, Stop::at(segment.end()));
        let selection = match segment.then {
            Then::Fan { fan, .. } => {
                Selection::new(fan, call.reader(level, *reps)).map_err(&fail)?
            }
            Then::Recurse { .. } if self.tree_depth > MAX_HOPS => {
                return Err(fail(Error::too_many("hops down a tree", MAX_HOPS)));
            }
            Then::Recurse { .. } => {
                self.tree_depth += 1;
                // A node is given twice: to the rest of the path, and then to the hop.
                Selection::of_itself(level, 2)
            }
            _ => Selection::of_itself(level, 1),
        };
        if let Some(start) = self.steps_at_start
            && call.steps() + selection.len() > start + LONG
            && !(self.branch.frames.is_empty() || selection.is_text())
        {
            self.check_size(start).map_err(&fail)?;
        }
        let frame = Frame { segment, selection, is_found: false };
        memory::append(&mut self.branch.frames, frame).map_err(&fail)?;
        self.visitor.open(&mut self.branch).inspect_err(|_| self.pop())
    }

    #[inline(always)]
    fn pass_gap(&mut self, outcome: Result<(), Stop>) -> Result<(), Stop> {
        match outcome {
            // A node in which the hop meets a gap has no children there.
            Err(stop) if stop.is_gap() && self.segment.is_in_hop => Ok(()),
            Err(stop) if stop.is_gap() => self.visitor.gap(&mut self.branch, self.segment, stop),
            outcome => outcome,
        }
    }

    /// Moves the innermost frame to its next value, and chooses the segment to follow from that.
    #[inline(always)]
    fn advance(&mut self) -> Result<Option<View>> {
        let call = self.branch.call;
        let Frame { segment, selection, is_found } = self.branch.top();
        let next = match segment.then {
            Then::Fan { clause: Clause::All, next, .. } => {
                let next = &call.route.segments[next];
                if !next.is_in_hop {
                    let taken =
                        selection.take_run(|values| self.visitor.shortcut(call, next, values));
                    call.spend(taken * next.cost)?;
                }
                selection.advance(call.budget)?.then_some(next)
            }
            Then::Fan { clause: Clause::Where(test), next, .. } => {
                let next = &call.route.segments[next];
                // If the steps are too many, the search stops there, and the `spend` after this match says so.
                let mut take = |value: &Obj| {
                    !next.is_in_hop
                        && self.visitor.shortcut(call, next, slice::from_ref(value)) > 0
                        && call.spend(next.cost).is_ok()
                };
                call.evaluator.advance(call, test, selection, &mut take)?.then_some(next)
            }
            Then::Fan { clause: Clause::First { test, .. }, next, .. } => {
                let passes =
                    !*is_found && call.evaluator.advance(call, test, selection, &mut |_| false)?;
                *is_found |= passes;
                passes.then(|| &call.route.segments[next])
            }
            Then::Recurse { hop, clause: Clause::All, next } => {
                let is_open = selection.advance(call.budget)?;
                is_open.then(|| &call.route.segments[if selection.len() == 0 { hop } else { next }])
            }
            Then::Keep { next, .. } => {
                selection.advance(call.budget)?.then(|| &call.route.segments[next])
            }
            _ => self.advance_tested_node()?,
        };
        let Some(next) = next else { return Ok(None) };
        self.segment = next;
        call.spend(next.cost)?;
        self.branch.top().selection.value().map(Some)
    }

    /// The same for a node of a `recurse` that has a clause. It is given to the rest of the path
    /// only if it passes.
    #[inline(never)]
    fn advance_tested_node(&mut self) -> Result<Option<&'a Segment>> {
        let (call, branch) = (self.branch.call, &mut self.branch);
        let segments = call.route.segments;
        while branch.top().selection.advance(call.budget)? {
            let (frames, Frame { segment, selection, .. }) =
                (branch.frames.len(), &branch.frames[branch.frames.len() - 1]);
            let (clause, next) = match segment.then {
                Then::Recurse { hop, .. } if selection.len() == 0 => {
                    return Ok(Some(&segments[hop]));
                }
                Then::Recurse { clause, next, .. } => (clause, next),
                _ => unreachable!("this is a node"),
            };
            if let Clause::Where(test) | Clause::First { test, .. } = clause {
                let subject =
                    Subject { value: &selection.level, key: &|| branch.key(frames - 1, segment) };
                if !call.evaluator.passes(call, test, subject)? {
                    continue;
                }
            }
            if let Clause::First { .. } = clause {
                // The search ends in all the frames of the tree, up to that of its root.
                for frame in branch.frames.iter_mut().rev() {
                    frame.is_found = true;
                    frame.selection.truncate(0);
                    if !frame.segment.is_in_hop {
                        break;
                    }
                }
            }
            return Ok(Some(&segments[next]));
        }
        Ok(None)
    }

    /// Ends the innermost frame. A `first` that has found nothing is a gap.
    #[inline(always)]
    fn close(&mut self) -> Result<(), Stop> {
        self.visitor.close(&mut self.branch).map_err(|error| self.fail(error))?;
        let is_found = self.branch.top().is_found;
        self.pop();
        match self.segment.clause() {
            Some(Clause::First { word, .. }) if !is_found => {
                self.pass_gap(Err(Stop::missing(word)))
            }
            _ => Ok(()),
        }
    }

    /// Goes back to the segment that led to the innermost frame.
    #[inline(always)]
    fn pop(&mut self) {
        self.segment = self.branch.top().segment;
        self.tree_depth -= usize::from(matches!(self.segment.then, Then::Recurse { .. }));
        self.branch.frames.truncate(self.branch.frames.len() - 1);
    }

    /// The stop for an `error` of the innermost frame.
    #[cold]
    fn fail(&mut self, error: Error) -> Stop {
        self.pop();
        Stop::at(self.segment.end())(error)
    }

    /// Has the visitor count all the steps since `start` afresh.
    #[cold]
    fn check_size(&mut self, start: usize) -> Result<()> {
        let (call, steps) = (self.branch.call, self.branch.call.steps());
        self.steps_at_start = None;
        if call.open_checks.get() == MAX_OPEN_CHECKS {
            return Ok(());
        }
        call.open_checks.update(|open| open + 1);
        call.set_steps(start);
        let counted = self.visitor.check_size(&self.branch);
        call.open_checks.update(|open| open - 1);
        counted.map(|()| call.set_steps(steps))
    }

    #[cold]
    fn note_way(&self, stop: &Stop) {
        let mut way = Way::to(&self.branch, self.segment, stop.depth).unwrap_or_default();
        way.extend(self.branch.call.way.take());
        self.branch.call.way.set(way);
    }
}
