//! A path with fans, as it is held once it has been parsed.

use std::iter;

use super::fan::{Fan, Selection};
use super::meter::Meter;
use super::step::Step;
use super::walk::{Cursor, Stop, walk};
use crate::tcl::{Lookup, Obj, Result};

/// A path that has been cut at its fans.
///
/// ```text
/// .orders  * where .paid eq no .items  0..2  pick .sku and .qty
/// head     leg                         leg   picks
/// ```
///
/// The head, each pick, and the steps after each leg's fan (here `.items`) are each a [`Stretch`].
/// A `depth` in a route counts words, those of clauses too, so that an error can name one.
pub struct Route<'a> {
    pub words: &'a [Obj],
    pub(super) caller: Caller,
    /// The steps before the first fan.
    pub(super) head: Stretch<'a>,
    pub(super) legs: Vec<Leg<'a>>,
    pub(super) picks: Vec<Stretch<'a>>,
}

/// What a route was given to. That decides what it may hold, and how its faults are worded.
#[derive(Clone, Copy, PartialEq)]
pub enum Caller {
    /// A subcommand of `lpath` that takes `pick`.
    Read,
    /// Any other subcommand of `lpath`.
    Other,
    /// `lselect`.
    Select,
    /// A test in a clause.
    Test,
}

/// A fan, and the steps that are taken from each value that it selects.
pub struct Leg<'a> {
    /// The number of words before the fan.
    pub depth: usize,
    pub fan: Fan,
    /// The condition of the fan's `where` or `first`.
    pub filter: Option<Box<dyn Filter + 'a>>,
    /// Whether the clause is `first`. The leg then leads to one value, and counts as no fan.
    pub is_first: bool,
    pub stretch: Stretch<'a>,
}

/// Something that lets only some of a fan's values pass.
pub trait Filter {
    /// Moves `selection` to the next value that passes. False if there is none. Such a value may
    /// first be offered to `take`, and is passed over if that says that it has dealt with it.
    fn advance(
        &self,
        selection: &mut Selection,
        meter: &mut Meter,
        take: &mut dyn FnMut(&Obj) -> bool,
    ) -> Result<bool>;
}

impl Leg<'_> {
    /// The stop for a leg that finds nothing. Its error names the fan, and a `first` after that.
    pub fn missing(&self) -> Stop {
        Stop::missing(self.depth + usize::from(self.is_first))
    }

    /// Moves `selection` to the next value that the leg selects. False if there is none.
    #[inline(always)]
    pub fn advance(&self, selection: &mut Selection, meter: &mut Meter) -> Result<bool> {
        let Some(filter) = &self.filter else { return selection.advance(meter.budget) };
        let is_found = filter.advance(selection, meter, &mut |_| false)?;
        if self.is_first {
            selection.finish();
        }
        Ok(is_found)
    }
}

/// Steps with no fan among them.
pub struct Stretch<'a> {
    /// The number of words before the first step.
    pub depth: usize,
    pub steps: Vec<Step<'a>>,
}

impl Stretch<'_> {
    /// The number of words up to and including the last step.
    pub fn end(&self) -> usize {
        self.depth + self.steps.len()
    }

    /// Moves `cursor` along the steps.
    #[inline(always)]
    pub fn walk(&self, cursor: &mut impl Cursor) -> Result<(), Stop> {
        walk(cursor, &self.steps[..]).map_err(|stop| self.in_route(stop))
    }

    /// Where the steps lead from `level`, as far as [`Step::pick`] can tell.
    #[inline(always)]
    pub fn pick(&self, level: &Obj) -> Lookup<Obj> {
        #[inline(never)]
        fn pick_each(steps: &[Step], level: &Obj) -> Lookup<Obj> {
            steps.iter().fold(Lookup::Found(level.clone()), |found, step| match found {
                Lookup::Found(level) => step.pick(&level),
                stopped => stopped,
            })
        }
        match &self.steps[..] {
            [] => Lookup::Found(level.clone()),
            [step] => step.pick(level),
            steps => pick_each(steps, level),
        }
    }

    /// Makes the depth of a stop on these steps count words from the start of the route.
    pub fn in_route(&self, stop: Stop) -> Stop {
        Stop { depth: self.depth + stop.depth, ..stop }
    }
}

impl<'a> Route<'a> {
    /// The head, and the steps of each leg.
    pub(super) fn stretches(&self) -> impl Iterator<Item = &Stretch<'a>> {
        iter::once(&self.head).chain(self.legs.iter().map(|leg| &leg.stretch))
    }

    /// The legs that may select several values.
    pub(super) fn fans(&self) -> impl Iterator<Item = &Leg<'a>> {
        self.legs.iter().filter(|leg| !leg.is_first)
    }

    /// Whether the route may lead to several places.
    pub fn has_fan(&self) -> bool {
        self.fans().next().is_some()
    }

    /// Whether the route's first word is a fan that may select several values.
    pub fn starts_with_fan(&self) -> bool {
        self.fans().next().is_some_and(|leg| leg.depth == 0)
    }

    /// The last leg, if no step follows its fan.
    pub(super) fn closing_leg(&self) -> Option<&Leg<'a>> {
        self.legs.last().filter(|leg| leg.stretch.steps.is_empty())
    }
}
