//! Where a traversal is, and by what keys it came there.

use super::call::{Call, Subject};
use super::selection::{Key, Selection};
use crate::path::syntax::{Clause, Segment, Step, Then};
use crate::path::walk::{Cursor, Reader, walk};
use crate::tcl::{Budget, Case, Reps, Result, View};

/// A fan, a node of a `recurse` or a `keep`, which a branch has passed.
pub struct Frame<'a> {
    /// The steps that led to its level, which it follows in the path.
    pub segment: &'a Segment,
    /// It is on the value that the branch went on from.
    pub selection: Selection,
    /// Whether a `first` has found its value.
    pub is_found: bool,
}

/// The branch that a traversal is on.
pub struct Branch<'a> {
    pub call: &'a Call<'a>,
    /// The first segment of the path, and the value that it starts from.
    pub start: (&'a Segment, Subject<'a>),
    pub reps: Reps,
    /// From the outermost.
    pub frames: Vec<Frame<'a>>,
    /// A visitor sets this to have the other branches left out.
    pub is_done: bool,
}

impl<'a> Branch<'a> {
    /// The innermost frame.
    #[inline(always)]
    pub fn top(&mut self) -> &mut Frame<'a> {
        self.frames.last_mut().expect("a frame is open")
    }

    /// The value that the branch is on after its first `frames` frames.
    pub fn value_after(&self, frames: usize) -> Result<View> {
        let frame = self.frames[..frames].last();
        frame.map_or_else(|| Ok(self.start.1.value.clone()), |frame| frame.selection.value())
    }

    /// The key of the value that `segment` leads to after the first `frames` frames.
    pub fn key<'s>(&'s self, mut frames: usize, mut segment: &'s Segment) -> Result<Option<Key>> {
        // A node of a `recurse` and a `keep` do not move, so the key comes from further back.
        while segment.len() == 0 {
            let Some(frame) = self.frames[..frames].last() else { return (self.start.1.key)() };
            if let Then::Fan { .. } = frame.segment.then {
                return frame.selection.key().map(Some);
            }
            (frames, segment) = (frames - 1, frame.segment);
        }
        key_after(self.call.route.steps(segment), &self.value_after(frames)?, self.call.budget)
    }

    /// The last segment of the path, if it follows the innermost frame, and that is a fan with no
    /// clause. Each value that is to come then leads straight to a place.
    #[inline(always)]
    pub fn last_after_top(&mut self) -> Option<&'a Segment> {
        let Then::Fan { clause: Clause::All, next, .. } = self.top().segment.then else {
            return None;
        };
        Some(&self.call.route.segments[next]).filter(|next| next.is_last())
    }

    /// Counts the steps from each coming value of the innermost frame along `last`, and leaves
    /// those values out. Returns their number.
    pub fn skip_places(&mut self, last: &Segment) -> Result<usize> {
        let count = self.top().selection.len();
        self.top().selection.truncate(0);
        self.call.spend(count.saturating_mul(last.cost)).map(|()| count)
    }
}

/// The key of what `steps`, which are at least one, are known to lead to from `start`.
pub fn key_after(steps: &[Step], start: &View, budget: &Budget) -> Result<Option<Key>> {
    let (last, before) = steps.split_last().expect("there is a step");
    let mut reader = Reader { value: start.clone(), budget, reps: Reps::Keep, may_scan: true };
    key_of(last, &mut reader, &mut &*before).map(Some)
}

/// The key of what `step` is known to select, in the level that the steps `before` it lead to from
/// the `reader`. Most steps spell their key. For any other, the reader takes those steps.
pub fn key_of(step: &Step, reader: &mut Reader, before: &mut &[Step]) -> Result<Key> {
    match *step {
        Step::Index(index) if index.fixed().is_some() => {
            return Ok(Key::Position(index.fixed().unwrap_or(0)));
        }
        Step::Name(name) if name.case() == Case::Exact => return name.to_obj().map(Key::Name),
        _ => {}
    }
    if let Err(stop) = walk(reader, std::mem::take(before)) {
        return Err(stop.error.expect("the steps lead somewhere"));
    }
    let key = match *step {
        Step::Index(index) => index.within(reader.len()?).map(Key::Position),
        Step::Name(name) => {
            let (mut pairs, mut last) =
                (Selection::pairs(reader.value.clone(), reader.budget)?, None);
            while pairs.advance_to(name, reader.budget)? {
                last = Some(pairs.key()?);
            }
            last
        }
    };
    Ok(key.expect("the step selects something"))
}
