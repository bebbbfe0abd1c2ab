//! Finding the places of an edit, and recording the ways to them.

use std::ops::Range;

use super::change::{check_creatable, check_room};
use crate::path::condition::Conditions;
use crate::path::fault::before_fan;
use crate::path::read::visit;
use crate::path::syntax::{Clause, Route, Segment, Step, Then};
use crate::path::traversal::{Branch, Call, Visitor};
use crate::path::walk::{Stop, walk};
use crate::tcl::{Budget, Builder, Obj, Reps, Result, View, memory};

/// The ways to the places of an edit, as a tree. It holds no value, so the editor finds each one as
/// shared or unshared as it was.
///
/// The tree leaves out the route's last segment, its *tail*, which is the same for every place and
/// may have to be created. Places are numbered from 0, in the order of the traversal.
pub struct Places<'a> {
    /// Each comes before those below it. The first stands for the whole value.
    pub waypoints: Vec<Waypoint<'a>>,
}

/// A value that lies on the way to a place, or several that lie side by side.
pub struct Waypoint<'a> {
    /// How it is reached from its parent.
    pub link: Link<'a>,
    parent: usize,
    /// The number of waypoints up to the last one below it.
    pub end: usize,
    /// The place that the tail leads to from it, if it has one. The next value has the next place.
    pub place: Option<usize>,
}

/// What leads from a waypoint to one of its children.
pub enum Link<'a> {
    Steps(&'a [Step<'a>]),
    /// A fan has selected these elements, in which each value is the last of `width`.
    Elements {
        range: Range<usize>,
        width: usize,
    },
}

/// What a gap on the way to a place means.
#[derive(Clone, Copy, PartialEq)]
pub enum Gaps {
    Fail,
    PassOver,
}

impl<'a> Places<'a> {
    /// The places that `route` leads to in `root`. If that fails, it gives those that come before the
    /// fault, and the error. The values at the places are added to `values`.
    pub fn find(
        root: &Obj,
        route: &'a Route,
        (gaps, values): (Gaps, Option<&mut Builder>),
        budget: &Budget,
    ) -> (Self, Result<()>) {
        let mut waypoints = Vec::with_capacity(4);
        waypoints.push(Waypoint { link: Link::Steps(&[]), parent: 0, end: 1, place: None });
        let mut finder =
            Finder { route, waypoints, frames: Vec::new(), places: 0, gaps, values, fan: None };
        let mut call = Call::new(route, budget, &Conditions);
        call.is_edit = true;
        let found = visit(&call, root, &mut finder).map_err(|error| match finder.fan {
            Some(fan) => before_fan(error, &route.outline.words[fan]),
            None => error,
        });
        let mut waypoints = finder.waypoints;
        for number in (1..waypoints.len()).rev() {
            let Waypoint { parent, end, .. } = waypoints[number];
            waypoints[parent].end = waypoints[parent].end.max(end);
        }
        (Self { waypoints }, found)
    }

    /// The children of a waypoint.
    pub fn children(&self, parent: usize) -> impl Iterator<Item = usize> {
        let is_child = move |&child: &usize| child < self.waypoints[parent].end;
        std::iter::successors(Some(parent + 1).filter(is_child), move |&child| {
            Some(self.waypoints[child].end).filter(is_child)
        })
    }

    /// The first place at or below a waypoint.
    pub fn first_place(&self, waypoint: usize) -> usize {
        self.waypoints[waypoint..]
            .iter()
            .find_map(|waypoint| waypoint.place)
            .expect("each waypoint leads to a place")
    }
}

struct Finder<'a, 'v> {
    route: &'a Route<'a>,
    waypoints: Vec<Waypoint<'a>>,
    /// One for each of the traversal's frames that has led to a place, from the outermost.
    frames: Vec<Recorded>,
    places: usize,
    gaps: Gaps,
    values: Option<&'v mut Builder>,
    /// The word of the fan that a missing step has kept the edit from.
    fan: Option<usize>,
}

/// The waypoints of a frame's level, and of the value that the frame was last seen on.
#[derive(Clone, Copy)]
struct Recorded {
    level: usize,
    value: usize,
    /// The position of that value, plus 1.
    reached: usize,
}

impl<'a> Finder<'a, '_> {
    #[inline(always)]
    fn add(&mut self, parent: usize, link: Link<'a>) -> Result<usize> {
        let number = self.waypoints.len();
        memory::append(&mut self.waypoints, Waypoint { link, parent, end: number + 1, place: None })
            .map(|()| number)
    }

    /// Adds the waypoints that lead to the level of the innermost frame, and returns the last.
    #[inline(always)]
    fn record_way(&mut self, branch: &Branch) -> Result<usize> {
        // A frame moves only when all that are inside it have been closed.
        while self.frames.len() < branch.frames.len() {
            let mut level = 0;
            if let Some(number) = self.frames.len().checked_sub(1) {
                let (Recorded { level: parent, reached, .. }, frame) =
                    (self.frames[number], &branch.frames[number]);
                let (end, width) = (frame.selection.rest().start, frame.selection.width);
                if matches!(frame.segment.then, Then::Fan { .. }) && reached != end {
                    let value =
                        self.add(parent, Link::Elements { range: end - width..end, width })?;
                    self.frames[number] = Recorded { level: parent, value, reached: end };
                }
                level = self.frames[number].value;
            }
            let steps = self.route.steps(branch.frames[self.frames.len()].segment);
            if !steps.is_empty() {
                level = self.add(level, Link::Steps(steps))?;
            }
            memory::append(&mut self.frames, Recorded { level, value: level, reached: 0 })?;
        }
        Ok(self.frames.last().map_or(0, |frame| frame.level))
    }

    /// Adds a place for each value in a `range` of the innermost fan's level.
    #[inline(always)]
    fn record_places(&mut self, branch: &Branch, range: Range<usize>, width: usize) -> Result<()> {
        let (level, first) = (self.record_way(branch)?, self.places);
        self.places += range.len() >> (width - 1);
        let is_same_frame = std::mem::replace(
            &mut self.frames.last_mut().expect("a fan is open").reached,
            range.end,
        ) > 0;
        if let Some(Waypoint { link: Link::Elements { range: last, .. }, .. }) =
            self.waypoints.last_mut()
            && is_same_frame
            && last.end == range.start
        {
            last.end = range.end;
            return Ok(());
        }
        self.add(level, Link::Elements { range, width })
            .map(|waypoint| self.waypoints[waypoint].place = Some(first))
    }

    /// Adds the place that the branch has come to.
    #[inline(always)]
    fn record_place(&mut self, branch: &Branch) -> Result<()> {
        match branch.frames.last() {
            Some(frame) if matches!(frame.segment.then, Then::Fan { .. }) => {
                let (end, width) = (frame.selection.rest().start, frame.selection.width);
                self.record_places(branch, end - width..end, width)
            }
            // After `recurse`, the tail starts at the node itself.
            _ => self.record_way(branch).map(|waypoint| {
                self.waypoints[waypoint].place = Some(self.places);
                self.places += 1;
            }),
        }
    }
}

impl Visitor for Finder<'_, '_> {
    #[inline(always)]
    fn open(&mut self, branch: &mut Branch) -> Result<(), Stop> {
        let Some(last) = branch.last_after_top().filter(|_| self.values.is_none()) else {
            return Ok(());
        };
        let (range, width) = (branch.top().selection.rest(), branch.top().selection.width);
        match branch.skip_places(last) {
            Ok(1..) => self.record_places(branch, range, width),
            skipped => skipped.map(drop),
        }
        .map_err(Stop::at(last.word - 1))
    }

    #[inline(always)]
    fn place(&mut self, branch: &mut Branch, last: &Segment, value: View) -> Result<(), Stop> {
        let fail = Stop::at(last.word);
        if let Some(values) = &mut self.values {
            // No step has reached the whole value, so it is not taken.
            if last.len() == 0 && branch.key(branch.frames.len(), last).map_err(&fail)?.is_none() {
                self.places += 1;
                return Ok(());
            }
            let value = branch.call.follow(last, value, Reps::Adapt)?;
            value.into_obj().and_then(|value| values.push(value)).map_err(&fail)?;
        }
        self.record_place(branch).map_err(fail)
    }

    /// A fan has nothing to select in a level that was only just created, so a missing step before
    /// it is an error. That names the first step that could not be created, or else the fan.
    fn gap(&mut self, branch: &mut Branch, segment: &Segment, stop: Stop) -> Result<(), Stop> {
        if self.gaps == Gaps::PassOver {
            return Ok(());
        } else if stop.error.is_some() || stop.depth >= segment.end() {
            return Err(stop);
        }
        let (steps, depth) = (self.route.steps(segment), stop.depth - segment.word);
        let value = branch.value_after(branch.frames.len()).map_err(Stop::at(segment.word))?;
        let mut reader = branch.call.reader(value, Reps::Adapt);
        walk(&mut reader, &steps[..depth])
            .and_then(|()| check_room(&reader, steps, depth))
            .and_then(|()| check_creatable(steps, depth + 1))
            .map_err(|stop| stop.after(segment.word))?;
        self.fan = Some(if let Some(Clause::First { word, .. }) = segment.clause() {
            word
        } else {
            segment.end()
        });
        Err(stop)
    }

    #[inline(always)]
    fn close(&mut self, branch: &mut Branch) -> Result<()> {
        self.frames.truncate(branch.frames.len() - 1);
        Ok(())
    }
}
