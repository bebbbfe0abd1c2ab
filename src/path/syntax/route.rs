//! A path as it is held once it has been parsed.
//!
//! A path is a chain of [`Segment`]s, each some steps and what follows them. The paths inside it, of
//! tests, fields and hops, are chains too. All the parts lie in one [`Buffer`], and refer to each
//! other by position.
//!
//! ```text
//! .orders * where .paid eq no   .items 0..2   pick .sku and .qty
//! segment 0       test 0        segment 2     segment 3
//!                 segment 1                        segment 4, segment 5
//! ```

use std::ops::Range;

use smallvec::SmallVec;

use super::fan::Fan;
use super::operator::{Check, Operator};
use super::step::Step;
use crate::tcl::{Case, Obj};

/// The position of a segment or of a test in its buffer.
pub type Id = usize;

/// What a path was given to. That decides what it may hold, and how its faults are worded.
#[derive(Clone, Copy, PartialEq)]
pub enum Caller {
    /// `get`, `getdef` or `exists`, whose paths may end in `key` or `pick`.
    Get,
    /// `rows`, which takes those and `keep`.
    Rows,
    /// Any other subcommand of `lpath`.
    Other,
    /// `lselect`.
    Select,
}

/// Steps with no fan among them, and what follows them.
pub struct Segment {
    /// The number of words before the first step.
    pub word: usize,
    pub(super) steps: Range<usize>,
    /// What following it counts as, towards the limit on steps: one for reaching its value, one for
    /// each step, and the further steps of the fields that are taken with it.
    pub cost: usize,
    /// Whether this is a part of a `recurse`'s hop.
    pub is_in_hop: bool,
    pub then: Then,
}

/// What follows the steps of a segment. The first three end a path.
#[derive(Clone, Copy)]
#[repr(usize)] // A tag of its own is quicker to test than one that shares a field.
pub enum Then {
    /// Nothing.
    End,
    /// `key`.
    Key,
    /// `pick`, with so many of the buffer's fields.
    Pick { first: usize, count: usize },
    /// `keep field`, and then the segment `next`.
    Keep { field: Id, next: Id },
    /// A fan, and then `next` from each value that it selects.
    Fan { fan: Fan, clause: Clause, next: Id },
    /// `recurse ( hop )`, and then `next` from each node. The last segment of the hop ends in this
    /// too, since what a hop leads to is a node again.
    Recurse { hop: Id, clause: Clause, next: Id },
}

/// Which of a fan's values are selected.
#[derive(Clone, Copy, PartialEq)]
pub enum Clause {
    All,
    /// Those that pass the condition that begins with this test.
    Where(Id),
    /// The first that does. `word` is the position of the word `first`.
    First {
        test: Id,
        word: usize,
    },
}

/// `?not? ?step ...? question`
pub struct Test<'a> {
    pub is_negated: bool,
    /// The first segment of its steps.
    pub path: Id,
    pub question: Question<'a>,
    pub next: Next,
    /// In the first test of a condition, how many of its tests look inside the value.
    pub inner_tests: usize,
    /// In the first test of a condition, whether a value that fails it fails them all: there is no `or`.
    pub is_needed: bool,
}

/// What a test asks of the values that its steps reach.
pub enum Question<'a> {
    /// `exists`, or `operator operand`
    Check(Check<'a>),
    /// `-field operator field`
    Field { operator: Operator, case: Case, field: Id },
    /// `( condition )`
    Condition(Id),
}

/// What follows a test in its condition.
#[derive(Clone, Copy)]
pub enum Next {
    End,
    And(Id),
    Or(Id),
}

/// The parts of some paths. Those of most calls fit without an allocation.
#[derive(Default)]
pub struct Buffer<'a> {
    pub(super) steps: SmallVec<[Step<'a>; 8]>,
    pub(super) segments: SmallVec<[Segment; 8]>,
    pub(super) tests: SmallVec<[Test<'a>; 4]>,
    /// The first segment of each field of each `pick`.
    pub(super) fields: SmallVec<[Id; 8]>,
}

/// Where one path is in its buffer, and what is known of it as a whole.
#[derive(Clone, Copy)]
pub struct Outline<'a> {
    pub words: &'a [Obj],
    pub caller: Caller,
    pub(super) first: Id,
    pub(super) last: Id,
    /// The position of the last of its own fans that may select several values.
    pub last_fan: Option<usize>,
}

/// A parsed path.
#[derive(Clone, Copy)]
pub struct Route<'a> {
    pub outline: Outline<'a>,
    steps: &'a [Step<'a>],
    pub segments: &'a [Segment],
    pub tests: &'a [Test<'a>],
    fields: &'a [Id],
}

impl Buffer<'_> {
    /// One of the paths that have been parsed into the buffer.
    #[inline]
    pub fn route<'a>(&'a self, outline: Outline<'a>) -> Route<'a> {
        let Self { steps, segments, tests, fields } = self;
        Route { outline, steps, segments, tests, fields }
    }
}

impl<'a> Route<'a> {
    /// The segment that the path begins with.
    pub fn first(&self) -> &'a Segment {
        &self.segments[self.outline.first]
    }

    /// The segment that it ends with.
    pub fn last(&self) -> &'a Segment {
        &self.segments[self.outline.last]
    }

    /// The path's own segments, in order.
    pub fn own_segments(&self) -> impl Iterator<Item = &'a Segment> {
        let segments = self.segments;
        std::iter::successors(Some(self.first()), move |segment| Some(&segments[segment.next()?]))
    }

    /// The steps of `segment`.
    #[inline(always)]
    pub fn steps(&self, segment: &Segment) -> &'a [Step<'a>] {
        &self.steps[segment.steps.clone()]
    }

    /// The fields of the `pick` that `segment` ends in, if it does.
    pub fn fields(&self, segment: &Segment) -> &'a [Id] {
        match segment.then {
            Then::Pick { first, count } => &self.fields[first..][..count],
            _ => &[],
        }
    }

    /// Whether the path may lead to several places.
    pub fn has_fan(&self) -> bool {
        self.outline.last_fan.is_some()
    }

    /// Whether the path has a `recurse` of its own.
    pub fn has_recurse(&self) -> bool {
        self.own_segments().any(|segment| matches!(segment.then, Then::Recurse { .. }))
    }
}

impl Segment {
    /// A segment with no steps, which nothing follows.
    pub const EMPTY: Self =
        Self { word: 0, steps: 0..0, cost: 1, is_in_hop: false, then: Then::End };

    /// The number of steps.
    pub fn len(&self) -> usize {
        self.steps.end - self.steps.start
    }

    /// The number of words up to and including the last step.
    pub fn end(&self) -> usize {
        self.word + self.len()
    }

    /// Whether this is the last segment of a path, and so leads to a place.
    pub fn is_last(&self) -> bool {
        matches!(self.then, Then::End | Then::Key | Then::Pick { .. })
    }

    /// The segment that follows, unless this is the last.
    pub fn next(&self) -> Option<Id> {
        match self.then {
            Then::Keep { next, .. } | Then::Fan { next, .. } | Then::Recurse { next, .. } => {
                Some(next)
            }
            _ => None,
        }
    }

    /// The clause of the fan that follows, if one does.
    pub fn clause(&self) -> Option<Clause> {
        match self.then {
            Then::Fan { clause, .. } | Then::Recurse { clause, .. } => Some(clause),
            _ => None,
        }
    }

    /// Whether a fan follows for which `get` gives a list.
    pub fn makes_list(&self) -> bool {
        !self.is_in_hop && matches!(self.clause(), Some(Clause::All | Clause::Where(_)))
    }

    /// How many values each place gives, if this is the last segment.
    pub fn width(&self) -> usize {
        if let Then::Pick { count, .. } = self.then { count } else { 1 }
    }
}
