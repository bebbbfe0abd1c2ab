//! Tests and fields on values that are parsed already, which is where most of the time goes.
//!
//! Nothing here converts a level or reports an error. Where either would be needed, the answer is
//! `None`, and the caller goes the long way, through a traversal.

use std::ops::Range;

use crate::path::syntax::{Check, Clause, Fan, Id, Next, Question, Segment, Step, Test, Then};
use crate::path::traversal::{Call, Take};
use crate::path::walk::try_follow;
use crate::tcl::{Builder, Elements, Lookup, Obj};

/// A longer level is left to a traversal, which can tell when that would take too long.
const SHORT: usize = 256;

/// What a test looks for.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    Check(&'a Check<'a>),
    Condition(Id),
}

/// The outcome of the condition that begins with `test`. `holds` decides each test that matters,
/// except the first if that is `known`.
#[inline(always)]
pub fn conclude<'a, E>(
    call: &Call<'a>,
    mut test: &'a Test<'a>,
    mut known: Option<bool>,
    mut holds: impl FnMut(&'a Test) -> Result<bool, E>,
) -> Result<bool, E> {
    loop {
        let is_passed = known.take().map_or_else(|| holds(test), Ok)? != test.is_negated;
        test = loop {
            match test.next {
                Next::And(next) if is_passed => break &call.route.tests[next],
                // After a test that fails, those that `and` joins to it are passed over.
                Next::And(next) => test = &call.route.tests[next],
                Next::Or(next) if !is_passed => break &call.route.tests[next],
                _ => return Ok(is_passed),
            }
        };
    }
}

/// Whether `value` passes the condition that begins with `test`. Without an answer, the caller should
/// [rewind](Call::rewind) the steps that this has counted.
pub fn passes<'a>(call: &Call<'a>, test: &'a Test<'a>, value: &Obj) -> Option<bool> {
    finish(call, test, None, value)
}

/// The same, where it may be known already whether `test` holds.
#[inline(never)]
fn finish<'a>(
    call: &Call<'a>,
    test: &'a Test<'a>,
    is_held: Option<bool>,
    value: &Obj,
) -> Option<bool> {
    let holds = |test: &Test| {
        let path = &call.route.segments[test.path];
        call.spend(path.cost).map_err(drop)?;
        holds(call, test, (path, try_follow(call.route.steps(path), value)), value, || ()).ok_or(())
    };
    conclude(call, test, is_held, holds).ok()
}

/// Goes through `values` until one passes the condition and `take` does not deal with it, or until
/// one cannot be decided. Returns how many it has decided, and whether it stopped at one that passes.
#[inline(never)]
pub fn search<'a>(
    call: &Call<'a>,
    test: &'a Test<'a>,
    values: &[Obj],
    take: Take,
) -> (usize, bool) {
    // A loop for each kind of lone step keeps that step in registers. The caller counts these steps.
    match *call.route.steps(&call.route.segments[test.path]) {
        [Step::Index(index)] => search_by(call, test, values, take, &[Step::Index(index)]),
        [Step::Name(name)] => search_by(call, test, values, take, &[Step::Name(name)]),
        ref steps => search_by(call, test, values, take, steps),
    }
}

#[inline(always)]
fn search_by<'a>(
    call: &Call<'a>,
    test: &'a Test<'a>,
    values: &[Obj],
    take: Take,
    steps: &[Step],
) -> (usize, bool) {
    let (path, &Test { is_negated, is_needed, next, .. }) = (&call.route.segments[test.path], test);
    for (count, value) in values.iter().enumerate() {
        // The count of steps is noted only when a test is about to add to it.
        let mut steps_before = None;
        let mut note = || _ = steps_before.get_or_insert_with(|| call.steps());
        let is_passed = match holds(call, test, (path, try_follow(steps, value)), value, &mut note)
        {
            Some(is_held) if is_held == is_negated && is_needed => continue,
            Some(_) if matches!(next, Next::End) => Some(true),
            is_held => is_held.and_then(|_| {
                note();
                finish(call, test, is_held, value)
            }),
        };
        match is_passed {
            None => {
                if let Some(steps) = steps_before {
                    call.rewind(steps);
                }
                return (count, false);
            }
            Some(true) if !take(value) => return (count + 1, true),
            _ => {}
        }
    }
    (values.len(), false)
}

/// Whether `test`, before any `not`, holds for `value`, in which the steps of its `path` lead to
/// `found`. It calls `before_more_steps` if it is about to count any.
#[inline(always)]
fn holds(
    call: &Call,
    test: &Test,
    (path, found): (&Segment, Lookup<Obj>),
    value: &Obj,
    before_more_steps: impl FnOnce(),
) -> Option<bool> {
    match (found, &path.then, &test.question) {
        (Lookup::Found(found), Then::End, Question::Check(check)) => {
            check.holds_for(found, call.budget)
        }
        (Lookup::Found(found), ..) => {
            before_more_steps();
            holds_beyond(call, test, (path, found), value)
        }
        // An operand from the data may be too large to use, even if nothing is compared with it.
        // The long way reports that.
        (Lookup::Unsure, ..) | (_, _, Question::Field { .. }) => None,
        (Lookup::Absent, ..) => Some(false),
    }
}

/// The rest of [`holds`] for a test that has a fan, parentheses or `-field`, where the steps of `path`
/// have led from `value` to `found`.
#[inline(never)]
fn holds_beyond(
    call: &Call,
    test: &Test,
    (path, found): (&Segment, Obj),
    value: &Obj,
) -> Option<bool> {
    if let (Then::End, &Question::Field { operator, case, field }) = (path.then, &test.question) {
        let operand = field_of(call, &call.route.segments[field], value)?;
        return Check::from_data(operator, &operand, case, call.budget)
            .ok()?
            .holds_for(found, call.budget);
    }
    // A fan with `-field` is left to the long way, which makes the operand's check once for all elements.
    let wanted = match test.question {
        Question::Check(ref check) => Wanted::Check(check),
        Question::Condition(inner) => Wanted::Condition(inner),
        Question::Field { .. } => return None,
    };
    let is_wanted = |found: Obj| match wanted {
        Wanted::Check(check) => check.holds_for(found, call.budget),
        Wanted::Condition(inner) => passes(call, &call.route.tests[inner], &found),
    };
    if let Then::End = path.then {
        return is_wanted(found);
    }
    let (elements, range, steps) = last_fan(call, path, &found)?;
    for element in &elements[range] {
        call.spend(1 + steps.len()).ok()?;
        match try_follow(steps, element) {
            Lookup::Found(found) => {
                if is_wanted(found)? {
                    return Some(true);
                }
            }
            Lookup::Absent => {}
            Lookup::Unsure => return None,
        }
    }
    Some(false)
}

/// The elements of a short list, those that the fan after `segment` selects in it, and the steps
/// from each to the end of the path.
#[inline(always)]
fn last_fan<'a>(
    call: &Call<'a>,
    segment: &Segment,
    list: &Obj,
) -> Option<(Elements, Range<usize>, &'a [Step<'a>])> {
    let (Then::Fan { fan: Fan::Range(first, last), clause: Clause::All, next }, len @ ..=SHORT) =
        (segment.then, list.stored_len()?)
    else {
        return None;
    };
    let next = Some(&call.route.segments[next]).filter(|next| matches!(next.then, Then::End))?;
    Some((Elements::pin(list)?, first.through(last, len), call.route.steps(next)))
}

/// What a `field` that is steps alone leads to from `value`.
#[inline(always)]
fn field_of(call: &Call, field: &Segment, value: &Obj) -> Option<Obj> {
    if let Then::End = field.then {
        try_follow(call.route.steps(field), value).found()
    } else {
        None
    }
}

/// A new list of the `kept` values, and then of what `segment` gives for `value`: the one value that
/// it leads to, each field that it picks, or each value of a last fan.
#[inline(always)]
pub fn list(call: &Call, kept: &[Obj], segment: &Segment, value: &Obj) -> Option<Obj> {
    let (mut list, steps);
    let found = try_follow(call.route.steps(segment), value).found()?;
    match segment.then {
        Then::End => {
            (list, steps) = (start_list(kept, 1)?, 0);
            list.push(found).ok()?;
        }
        Then::Pick { count, .. } => {
            (list, steps) = (start_list(kept, count)?, count);
            for &field in call.route.fields(segment) {
                list.push(field_of(call, &call.route.segments[field], &found)?).ok()?;
            }
        }
        // A dict that has a string may hide pairs in it.
        Then::Fan { fan: Fan::Values, clause: Clause::All, next }
            if found.cached_bytes().is_none() =>
        {
            let (dict, next) =
                (found.as_dict().filter(|dict| dict.len() <= SHORT)?, &call.route.segments[next]);
            let mut entries = dict.entries();
            (list, steps) = (start_list(kept, dict.len())?, dict.len() * next.cost);
            while entries.advance() {
                list.push(field_of(call, next, &entries.value())?).ok()?;
            }
        }
        _ => {
            let (elements, range, rest) = last_fan(call, segment, &found)?;
            (list, steps) = (start_list(kept, range.len())?, range.len() * (1 + rest.len()));
            if rest.is_empty() {
                list.extend(elements[range].iter().cloned()).ok()?;
            } else {
                for element in &elements[range] {
                    list.push(try_follow(rest, element).found()?).ok()?;
                }
            }
        }
    }
    // Counted last, since the long way takes the same steps if this gives up.
    call.spend(kept.len() + steps).ok().map(|()| list.finish())
}

/// A list of the `kept` values, with room for `more`.
#[inline(always)]
fn start_list(kept: &[Obj], more: usize) -> Option<Builder> {
    let mut list = Builder::new(kept.len() + more).ok()?;
    for value in kept {
        list.push(value.clone()).ok()?;
    }
    Some(list)
}

/// Appends to `list` what `segment` leads to in each of `values`, if it ends a path, up to the first
/// that lacks it. Returns how many it has appended.
#[inline(never)]
pub fn fill(list: &mut Builder, call: &Call, segment: &Segment, values: &[Obj]) -> usize {
    // A loop for each kind of lone step keeps that step in registers.
    match (segment.then, call.route.steps(segment)) {
        (Then::End, []) => list.fill(values.iter().cloned()),
        (Then::End, &[Step::Index(index)]) => {
            list.fill(values.iter().map_while(move |row| index.try_get(row).found()))
        }
        (Then::End, &[Step::Name(name)]) => {
            list.fill(values.iter().map_while(move |row| name.try_get(row).found()))
        }
        (Then::End, steps) => {
            list.fill(values.iter().map_while(|row| try_follow(steps, row).found()))
        }
        _ => 0,
    }
}
