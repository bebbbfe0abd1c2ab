//! Deciding whether a value passes a condition.
//!
//! A test passes if any value that its steps reach is *wanted*: it satisfies the test's operator, or
//! passes the condition in its parentheses. A gap is never an error here, and reps are kept.

use super::field::{Gaps, get};
use super::quick::{self, Wanted};
use crate::path::syntax::{Check, Id, Question, Segment, Test, Then};
use crate::path::traversal::{
    Branch, Call, Counted, Counter, Evaluator, Selection, Subject, Take, Visitor, check_size,
    key_after, traverse,
};
use crate::path::walk::{Stop, try_follow};
use crate::tcl::{Error, Obj, Reps, Result, View};

/// The one evaluator.
pub struct Conditions;

impl Evaluator for Conditions {
    fn passes(&self, call: &Call, test: Id, subject: Subject) -> Result<bool> {
        let (test, steps_before) = (&call.route.tests[test], call.steps());
        let quickly = subject.value.whole().and_then(|value| quick::passes(call, test, value));
        if let Some(is_passed) = quickly {
            return Ok(is_passed);
        }
        call.rewind(steps_before);
        passes(call, test, subject)
    }

    fn advance(
        &self,
        call: &Call,
        test: Id,
        selection: &mut Selection,
        take: Take,
    ) -> Result<bool> {
        let (first, mut is_passed) = (&call.route.tests[test], false);
        while !is_passed {
            let decided = selection.take_run(|values| {
                let decided;
                (decided, is_passed) = quick::search(call, first, values, take);
                decided
            });
            if decided > 0 {
                call.spend(decided * call.route.segments[first.path].cost)?;
            } else if selection.advance(call.budget)? {
                let subject =
                    Subject { value: &selection.value()?, key: &|| selection.key().map(Some) };
                is_passed = self.passes(call, test, subject)?;
            } else {
                break;
            }
        }
        Ok(is_passed)
    }

    fn check_size(&self, call: &Call, segment: &Segment, subject: Subject) -> Result<()> {
        check_size(call, segment, subject)
    }
}

/// Whether `subject` passes the condition that begins with `test`, whatever it takes to tell.
#[inline(never)]
fn passes<'a>(call: &Call<'a>, test: &'a Test<'a>, subject: Subject) -> Result<bool> {
    let mut value = subject.value.clone();
    value.expect(test.inner_tests)?;
    quick::conclude(call, test, None, |test| {
        holds(call, test, Subject { value: &value, ..subject })
    })
}

/// Whether `test`, before any `not`, holds for `subject`.
fn holds(call: &Call, test: &Test, subject: Subject) -> Result<bool> {
    let (path, operand, check);
    path = &call.route.segments[test.path];
    call.spend(path.cost)?;
    let wanted = match test.question {
        Question::Check(ref check) => Wanted::Check(check),
        Question::Condition(test) => Wanted::Condition(test),
        Question::Field { operator, case, field } => {
            operand = match get(call, &call.route.segments[field], subject, Reps::Keep, Gaps::Fail)
            {
                Ok(operand) => operand,
                Err(stop) => return not_reached(call, stop),
            };
            check = match Check::from_data(operator, &operand, case, call.budget) {
                Err(error) if is_unfit(&error) => return Ok(false),
                check => check?,
            };
            Wanted::Check(&check)
        }
    };
    if path.is_last() {
        return is_wanted_at(call, path, subject, wanted);
    }
    let mut any = Any { wanted, is_found: false };
    let searched = traverse(call, (path, subject), Reps::Keep, &mut any as &mut dyn Visitor);
    searched.map(|()| any.is_found).map_err(|stop| call.bare_error(stop))
}

/// Whether the `last` segment of a test's steps leads from `start` to something that is wanted.
fn is_wanted_at(call: &Call, last: &Segment, start: Subject, wanted: Wanted) -> Result<bool> {
    let value = match call.follow(last, start.value.clone(), Reps::Keep) {
        Ok(value) => value,
        Err(stop) => return not_reached(call, stop),
    };
    let key = || match call.route.steps(last) {
        [] => (start.key)(),
        steps => key_after(steps, start.value, call.budget),
    };
    let reached = if let Then::Key = last.then {
        let Some(key) = key()? else { return Ok(false) };
        Subject { value: &key.into_obj()?.into(), key: &|| Ok(None) }
    } else {
        Subject { value: &value, key: &key }
    };
    match wanted {
        Wanted::Check(check) => check.holds(reached.value, call.budget),
        Wanted::Condition(test) => Conditions.passes(call, test, reached),
    }
}

/// The answer for steps that have stopped.
fn not_reached(call: &Call, stop: Stop) -> Result<bool> {
    call.way.take();
    if stop.is_gap() { Ok(false) } else { Err(call.bare_error(stop)) }
}

/// Whether an error says only that an operand does not suit its operator.
fn is_unfit(error: &Error) -> bool {
    error.is_not_a_list() || error.is_bad_regexp() || error.has_code(Check::NO_NUMBER)
}

/// Looks for a place that is wanted.
#[derive(Clone, Copy)]
struct Any<'a> {
    wanted: Wanted<'a>,
    is_found: bool,
}

impl Counted for Any<'_> {}

impl Visitor for Any<'_> {
    fn place(&mut self, branch: &mut Branch, last: &Segment, value: View) -> Result<(), Stop> {
        // The last segment's own steps are left to `is_wanted_at`.
        let key = || branch.key(branch.frames.len(), &Segment::EMPTY);
        let found =
            is_wanted_at(branch.call, last, Subject { value: &value, key: &key }, self.wanted);
        self.is_found = found.map_err(Stop::at(last.end()))?;
        branch.is_done = self.is_found;
        Ok(())
    }

    fn shortcut(&mut self, call: &Call, next: &Segment, values: &[Obj]) -> usize {
        let (Wanted::Check(check), Then::End) = (self.wanted, next.then) else { return 0 };
        let steps = call.route.steps(next);
        let fails = |value: &&Obj| {
            try_follow(steps, value).found().and_then(|found| check.holds_for(found, call.budget))
                == Some(false)
        };
        values.iter().take_while(fails).count()
    }

    /// The search ends at its first find, so the steps are counted by the same search.
    fn check_size(&self, branch: &Branch) -> Result<()> {
        Counter::new(*self).rehearse(branch)
    }
}
