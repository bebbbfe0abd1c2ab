//! Deciding whether a value passes a condition.
//!
//! A test passes if any value that its steps reach is *wanted*: it satisfies the test's operator, or
//! passes the condition in its parentheses. A gap is never an error here, and reps are kept.

use super::field::{Gaps, get};
use crate::path::syntax::{Check, Id, Next, Question, Segment, Test, Then};
use crate::path::traversal::{
    Branch, Call, Counted, Counter, Evaluator, Selection, Subject, Visitor, check_size, key_after,
    traverse,
};
use crate::path::walk::Stop;
use crate::tcl::{Error, Reps, Result, View};

/// The one evaluator.
pub struct Conditions;

impl Evaluator for Conditions {
    fn passes(&self, call: &Call, test: Id, subject: Subject) -> Result<bool> {
        let (mut value, test) = (subject.value.clone(), &call.route.tests[test]);
        value.expect(test.inner_tests)?;
        passes(call, test, Subject { value: &value, ..subject })
    }

    fn advance(&self, call: &Call, test: Id, selection: &mut Selection) -> Result<bool> {
        let test = &call.route.tests[test];
        while selection.advance(call.budget)? {
            let mut value = selection.value()?;
            value.expect(test.inner_tests)?;
            if passes(call, test, Subject { value: &value, key: &|| selection.key().map(Some) })? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn check_size(&self, call: &Call, segment: &Segment, subject: Subject) -> Result<()> {
        check_size(call, segment, subject)
    }
}

/// Whether `subject` passes the condition that begins with `test`.
#[inline(always)]
fn passes<'a>(call: &Call<'a>, mut test: &'a Test<'a>, subject: Subject) -> Result<bool> {
    loop {
        let path = &call.route.segments[test.path];
        call.spend(1 + path.len())?;
        let holds = match (&test.question, path.then) {
            (Question::Check(check), Then::End) => {
                is_wanted_at(call, path, subject, Wanted::Check(check))?
            }
            (question, _) => answer(call, path, subject, question)?,
        };
        // After a test that fails, those that `and` joins to it are passed over.
        let is_passed = holds != test.is_negated;
        test = loop {
            match test.next {
                Next::And(next) if is_passed => break &call.route.tests[next],
                Next::And(next) => test = &call.route.tests[next],
                Next::Or(next) if !is_passed => break &call.route.tests[next],
                _ => return Ok(is_passed),
            }
        };
    }
}

/// What a test looks for.
#[derive(Clone, Copy)]
enum Wanted<'a> {
    Check(&'a Check<'a>),
    Condition(Id),
}

/// Whether the steps that begin with `path` reach a value for which the answer to `question` is yes.
#[inline(never)]
fn answer(call: &Call, path: &Segment, subject: Subject, question: &Question) -> Result<bool> {
    let (operand, check);
    let wanted = match *question {
        Question::Check(ref check) => Wanted::Check(check),
        Question::Condition(test) => Wanted::Condition(test),
        Question::Field { operator, case, field } => {
            let field = &call.route.segments[field];
            call.spend(field.len())?;
            operand = match field.then {
                Then::End => {
                    call.follow(field, subject.value.clone(), Reps::Keep).map(View::into_obj)
                }
                _ => get(call, field, subject, Reps::Keep, Gaps::Fail).map(Ok),
            };
            let operand = match operand {
                Ok(Ok(ref operand)) => operand,
                Ok(Err(error)) => return Err(error),
                Err(stop) => return not_reached(call, stop),
            };
            check = match Check::new(operator, operand, case, call.budget) {
                Err(error) if is_unfit(&error) => return Ok(false),
                check => check?,
            };
            Wanted::Check(&check)
        }
    };
    match path.then {
        Then::End | Then::Key => is_wanted_at(call, path, subject, wanted),
        // Most tests have one fan at most, and a traversal would cost more than they do.
        Then::Fan { fan, next, .. } if call.route.segments[next].is_last() => {
            let (last, level) =
                (&call.route.segments[next], call.follow(path, subject.value.clone(), Reps::Keep));
            let selection = level.and_then(|level| {
                Selection::new(fan, call.reader(level, Reps::Keep)).map_err(Stop::at(path.end()))
            });
            let mut selection = match selection {
                Ok(selection) => selection,
                Err(stop) => return not_reached(call, stop),
            };
            while selection.advance(call.budget)? {
                let subject =
                    Subject { value: &selection.value()?, key: &|| selection.key().map(Some) };
                call.spend(1 + last.len())?;
                if is_wanted_at(call, last, subject, wanted)? {
                    return Ok(true);
                }
            }
            Ok(false)
        }
        _ => {
            let mut any = Any { wanted, is_found: false };
            let searched = traverse(call, (path, subject), Reps::Keep, &mut any);
            searched.map(|()| any.is_found).map_err(|stop| call.bare_error(stop))
        }
    }
}

/// Whether the `last` segment of a test's steps leads from `subject` to something that is wanted.
#[inline(always)]
fn is_wanted_at(call: &Call, last: &Segment, subject: Subject, wanted: Wanted) -> Result<bool> {
    let value = match call.follow(last, subject.value.clone(), Reps::Keep) {
        Ok(value) => value,
        Err(Stop { error: None, .. }) => return Ok(false),
        Err(stop) => return not_reached(call, stop),
    };
    match (last.then, wanted) {
        (Then::End, Wanted::Check(check)) => check.holds(&value, call.budget),
        _ => is_wanted_by_key(call, last, subject, (value, wanted)),
    }
}

/// The rest of [`is_wanted_at`] where the key of the value that has been reached may be needed.
#[inline(never)]
fn is_wanted_by_key(
    call: &Call,
    last: &Segment,
    from: Subject,
    (value, wanted): (View, Wanted),
) -> Result<bool> {
    let key = || match call.route.steps(last) {
        [] => (from.key)(),
        steps => key_after(steps, from.value, call.budget),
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
#[cold]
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

    /// The search ends at its first find, so the steps are counted by the same search.
    fn check_size(&self, branch: &Branch) -> Result<()> {
        let counted = traverse(branch.call, branch.start, Reps::Keep, &mut Counter::new(*self));
        counted.map_err(|stop| branch.call.bare_error(stop))
    }
}
