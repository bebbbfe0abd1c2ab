//! What `get` gives for a path. A field is that, for a path inside another.

use smallvec::SmallVec;

use super::quick;
use crate::path::syntax::{Clause, Segment, Then};
use crate::path::traversal::{Branch, Call, Subject, Visitor, traverse};
use crate::path::walk::{Stop, try_follow};
use crate::tcl::{Builder, Obj, Reps, Result, View, memory};

/// What stands in a result where its path meets a gap.
#[derive(Clone, Copy)]
pub enum Gaps<'a> {
    /// Nothing: a gap is an error.
    Fail,
    /// This value.
    Default(&'a Obj),
    /// This value, for what is missing. What is malformed is an error.
    IfMissing(&'a Obj),
}

impl Gaps<'_> {
    /// The value that stands for `stop`, or else the stop.
    pub fn fill(self, stop: Stop) -> Result<Obj, Stop> {
        match self {
            Self::Default(value) if stop.is_gap() => Ok(value.clone()),
            Self::IfMissing(value) if stop.error.is_none() => Ok(value.clone()),
            _ => Err(stop),
        }
    }
}

/// What the path that begins with `segment` leads to from `subject`, with a list for each fan.
pub fn get(
    call: &Call,
    segment: &Segment,
    subject: Subject,
    reps: Reps,
    gaps: Gaps,
) -> Result<Obj, Stop> {
    // Most fields are steps alone. One that fails is traversed after all, for the way to its fault.
    if let Then::End = segment.then {
        let found = call.follow(segment, subject.value.clone(), reps);
        let found = found.and_then(|value| value.into_obj().map_err(Stop::at(segment.end())));
        if let Ok(value) = found.or_else(|stop| gaps.fill(stop)) {
            return Ok(value);
        }
    }
    get_any(call, (segment, subject), reps, gaps)
}

#[inline(never)]
fn get_any(call: &Call, start: (&Segment, Subject), reps: Reps, gaps: Gaps) -> Result<Obj, Stop> {
    let mut get = Get { gaps, lists: SmallVec::new(), result: None };
    traverse(call, start, reps, &mut get)?;
    Ok(get.result.expect("each branch has given a value"))
}

/// Takes the steps of the `last` segment from `value`, and hands `add` the value that they lead to,
/// or its key, or each field that is picked from it.
#[inline(always)]
pub fn for_each_result(
    branch: &Branch,
    (last, value): (&Segment, View),
    gaps: Gaps,
    mut add: impl FnMut(Obj) -> Result<()>,
) -> Result<(), Stop> {
    let (call, fail) = (branch.call, Stop::at(last.end()));
    let mut value = call.follow(last, value, branch.reps)?;
    let key = || branch.key(branch.frames.len(), last);
    match last.then {
        Then::Key => {
            let key = key().map_err(&fail)?.ok_or(Stop::missing(last.end()))?;
            key.into_obj().and_then(add).map_err(fail)
        }
        Then::Pick { count, .. } => {
            value.expect(count).and_then(|()| call.spend(count)).map_err(&fail)?;
            call.route.fields(last).iter().try_for_each(|&field| {
                let subject = Subject { value: &value, key: &key };
                add(get(call, &call.route.segments[field], subject, branch.reps, gaps)?)
                    .map_err(&fail)
            })
        }
        _ => value.into_obj().and_then(add).map_err(fail),
    }
}

struct Get<'a> {
    gaps: Gaps<'a>,
    /// One for each open fan that makes a list.
    lists: SmallVec<[Builder; 2]>,
    result: Option<Obj>,
}

impl Get<'_> {
    #[inline(always)]
    fn add(&mut self, value: Obj) -> Result<()> {
        match self.lists.last_mut() {
            Some(list) => return list.push(value),
            None => self.result = Some(value),
        }
        Ok(())
    }
}

impl Visitor for Get<'_> {
    #[inline(always)]
    fn open(&mut self, branch: &mut Branch) -> Result<(), Stop> {
        /// The room that a list starts with, if its length is not known.
        const SOME: usize = 8;
        let frame = branch.top();
        let len = match frame.segment.then {
            _ if !frame.segment.makes_list() => return Ok(()),
            Then::Fan { clause: Clause::All, .. } => frame.selection.len(),
            _ => SOME,
        };
        let list = Builder::new(len).and_then(|list| memory::push(&mut self.lists, list));
        list.map_err(Stop::at(frame.segment.end()))
    }

    #[inline(always)]
    fn place(&mut self, branch: &mut Branch, last: &Segment, value: View) -> Result<(), Stop> {
        let Then::Pick { count, .. } = last.then else {
            return for_each_result(branch, (last, value), self.gaps, |result| self.add(result));
        };
        let mut fields = Builder::new(count).map_err(Stop::at(last.end()))?;
        for_each_result(branch, (last, value), self.gaps, |field| fields.push(field))?;
        self.add(fields.finish()).map_err(Stop::at(last.end()))
    }

    #[inline(always)]
    fn shortcut(&mut self, call: &Call, next: &Segment, values: &[Obj]) -> usize {
        let list = self.lists.last_mut().expect("a fan is open");
        match (next.then, values) {
            (Then::End, [value]) => {
                let found = try_follow(call.route.steps(next), value).found();
                usize::from(found.is_some_and(|found| list.push(found).is_ok()))
            }
            (Then::End, _) => quick::fill(list, call, next, values),
            _ => list.fill(values.iter().map_while(|value| quick::list(call, &[], next, value))),
        }
    }

    fn gap(&mut self, _: &mut Branch, _: &Segment, stop: Stop) -> Result<(), Stop> {
        let fail = Stop::at(stop.depth);
        self.add(self.gaps.fill(stop)?).map_err(fail)
    }

    #[inline(always)]
    fn close(&mut self, branch: &mut Branch) -> Result<()> {
        if !branch.top().segment.makes_list() {
            return Ok(());
        }
        let list = self.lists.pop().expect("a fan is open");
        self.add(list.finish())
    }
}
