//! What all the traversals of one call share.

use std::cell::Cell;

use super::selection::{Key, Selection};
use crate::path::fault::{explain, place, quoted};
use crate::path::syntax::{Caller, Clause, Id, Route, Segment};
use crate::path::walk::{Reader, Stop, walk};
use crate::tcl::{Budget, Error, Obj, Reps, Result, View};

/// The most steps that one call takes, over all its branches and tests.
const MAX_WORK: usize = 100_000_000;

/// The budget is told of the steps when about so many have been taken.
const BATCH: usize = 1_000;

/// A value that a path starts from.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub value: &'a View,
    /// Works out by what the value was reached. The whole value has no key.
    pub key: &'a dyn Fn() -> Result<Option<Key>>,
}

/// Is offered a value that has passed a condition, and says whether it has dealt with it.
pub type Take<'a> = &'a mut dyn FnMut(&Obj) -> bool;

/// The work that a traversal needs done, and that is itself done by traversals.
pub trait Evaluator {
    /// Whether `subject` passes the condition that begins with `test`.
    fn passes(&self, call: &Call, test: Id, subject: Subject) -> Result<bool>;
    /// Moves `selection` to the next value that passes it. False if there is none. One that `take`
    /// deals with is passed over.
    fn advance(&self, call: &Call, test: Id, selection: &mut Selection, take: Take)
    -> Result<bool>;
    /// Fails if the path that begins with `segment` would take too many steps from `subject`.
    fn check_size(&self, call: &Call, segment: &Segment, subject: Subject) -> Result<()>;
}

/// One call of a command, as it follows a route.
pub struct Call<'a> {
    pub route: &'a Route<'a>,
    pub budget: &'a Budget,
    pub evaluator: &'a dyn Evaluator,
    /// Whether the call is to edit the places that it finds.
    pub is_edit: bool,
    /// The number of steps at which the limit and the budget are next checked.
    next_check: Cell<usize>,
    /// How many steps are left until then.
    left: Cell<usize>,
    /// How many traversals, one inside another, are having their size checked.
    pub open_checks: Cell<usize>,
    /// The way to where a traversal has failed. Each puts its own in front, as the failure passes.
    pub way: Cell<Vec<Obj>>,
}

impl<'a> Call<'a> {
    pub fn new(route: &'a Route, budget: &'a Budget, evaluator: &'a dyn Evaluator) -> Self {
        let (next_check, left, way) = (Cell::new(BATCH), Cell::new(BATCH), Cell::default());
        let open_checks = Cell::new(0);
        Self { route, budget, evaluator, is_edit: false, next_check, left, open_checks, way }
    }

    /// The number of steps that have been taken.
    pub fn steps(&self) -> usize {
        self.next_check.get() - self.left.get()
    }

    /// Whether that is all that a call may take.
    pub fn is_exhausted(&self) -> bool {
        self.steps() == MAX_WORK
    }

    /// Sets the number of steps that have been taken.
    pub fn set_steps(&self, steps: usize) {
        self.next_check.set(steps);
        self.left.set(0);
    }

    /// Counts `steps`, and fails if they are too many or the call should stop. After a failure all
    /// further steps fail too, so a shortcut may drop the error.
    #[inline(always)]
    pub fn spend(&self, steps: usize) -> Result<()> {
        self.left.get().checked_sub(steps).map_or_else(
            || self.check(steps),
            |left| {
                self.left.set(left);
                Ok(())
            },
        )
    }

    /// Goes back to so many `steps` after a shortcut has given up, as the long way takes them again.
    pub fn rewind(&self, steps: usize) {
        self.left.set(BATCH.min(self.next_check.get() - steps));
        self.next_check.set(steps + self.left.get());
    }

    #[cold]
    fn check(&self, steps: usize) -> Result<()> {
        let total = self.steps().saturating_add(steps);
        self.set_steps(total.min(MAX_WORK));
        if total > MAX_WORK {
            return Err(Error::too_many("steps in one call", MAX_WORK));
        }
        self.budget.spend(steps + BATCH)?;
        self.left.set(BATCH.min(MAX_WORK - total));
        self.next_check.set(total + self.left.get());
        Ok(())
    }

    /// A reader on `value`. An edit has to parse the text that lies on its way, but not what it tests.
    #[inline(always)]
    pub fn reader(&self, value: View, reps: Reps) -> Reader<'a> {
        Reader { value, budget: self.budget, reps, may_scan: reps == Reps::Keep || !self.is_edit }
    }

    /// Where the steps of `segment` lead from `value`. A stop counts words from the route's start.
    #[inline(always)]
    pub fn follow(&self, segment: &Segment, value: View, reps: Reps) -> Result<View, Stop> {
        let mut reader = self.reader(value, reps);
        match walk(&mut reader, self.route.steps(segment)) {
            Ok(()) => Ok(reader.value),
            Err(stop) => Err(stop.after(segment.word)),
        }
    }

    /// The error of a traversal that passes over gaps, without the way to it.
    #[cold]
    pub fn bare_error(&self, stop: Stop) -> Error {
        self.way.take();
        stop.error.expect("what is missing is a gap")
    }

    /// The error for a traversal of the whole route that has failed.
    #[cold]
    pub fn error(&self, Stop { depth, error }: Stop) -> Error {
        let (words, way) = (self.route.outline.words, self.way.take());
        let is_first = |segment: &&Segment| matches!(segment.clause(), Some(Clause::First { word, .. }) if word == depth);
        // A `first` that finds nothing is quoted with its fan and its condition.
        let step = match self.route.segments.iter().find(is_first).filter(|_| error.is_none()) {
            Some(segment) => {
                let next = segment.next().map_or(depth, |next| self.route.segments[next].word);
                Some(quoted(&words[segment.end()..next]))
            }
            None => words.get(depth).map(Obj::quoted),
        };
        match (self.route.outline.caller, error) {
            (Caller::Select, Some(error)) => error
                .with_note(&place(&way, step))
                .with_note(&[b"in path ", &quoted(words)[..]].concat()),
            (_, error) => explain(&place(&way, step), words.get(depth), error),
        }
    }
}
