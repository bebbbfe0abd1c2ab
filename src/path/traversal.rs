//! The one traversal, which goes through every branch of a route for a [`Visitor`].
//!
//! A route may be as long as a list and a thread's stack may be small, so nothing here recurses.
//! Sublists that are shared many times over can make a small value stand for a vast tree. So steps
//! are counted, and a [`survey`] can count them without taking them all.

use std::collections::HashMap;

use foldhash::fast::FixedState;
use smallvec::SmallVec;

use super::fan::Selection;
use super::meter::Meter;
use super::route::{Leg, Route, Stretch};
use super::visitor::{Echo, Forking, Source, Visitor};
use super::walk::{Reader, Stop};
use crate::tcl::{Budget, Obj, Reps, Result, memory};

/// A read through nested fans is surveyed once it has taken this many steps.
const LONG_READ: usize = 1 << 20;
/// A shortcut through inner fans stops after this many steps, so that they are counted in time.
const LONG_SHORTCUT: usize = 1 << 16;
/// What a level came to is remembered only if that took this many steps.
const WORTH_REMEMBERING: usize = 128;

/// The level of a fan whose branches are being visited.
struct Open {
    selection: Selection,
    /// Kept only if the visitor [can repeat](Visitor::REPEATS), to work out the level's [`Echo`].
    start: Option<Start>,
}

/// How things stood when a fan opened its level.
struct Start {
    level: Obj,
    values: usize,
    results: usize,
    steps: usize,
}

struct Traversal<'t, 'm, C, V> {
    route: &'t Route<'t>,
    legs: &'t [Leg<'t>],
    cursor: &'t mut C,
    visitor: &'t mut V,
    meter: &'t mut Meter<'m>,
    /// The steps that it takes to get to a value of the last fan, and from there to the end.
    steps_per_place: usize,
    /// One for each fan on the way to the cursor.
    open: SmallVec<[Open; 2]>,
    /// What a level came to under a fan, by the level's address and the fan's number. The level is
    /// held, so that no other gets its address.
    known: HashMap<(usize, usize), (Obj, Echo), FixedState>,
    /// The value that the traversal began at, kept for a [`survey`] in case the read proves long.
    unsurveyed: Option<Obj>,
}

/// Visits every branch of `route` from where `cursor` is. Only its first `legs` legs are followed.
pub fn traverse<C: Forking, V: Visitor<C>>(
    route: &Route,
    legs: usize,
    cursor: &mut C,
    visitor: &mut V,
    meter: &mut Meter,
) -> Result<()> {
    let reader = cursor.reader().filter(|_| legs > 1 && !V::REPEATS);
    let unsurveyed = reader.and_then(|reader| reader.value.whole().cloned());
    let (legs, open, known) = (&route.legs[..legs], SmallVec::new(), HashMap::default());
    let last = legs.last().map(|leg| &leg.stretch);
    let steps_per_place =
        1 + last.into_iter().chain(&route.picks).map(|stretch| stretch.steps.len()).sum::<usize>();
    let mut traversal =
        Traversal { route, legs, steps_per_place, cursor, visitor, meter, open, known, unsurveyed };
    let outcome = traversal.run();
    outcome.map_err(|stop| {
        route.error(
            stop,
            traversal.open.iter().map(|open| open.selection.rest().start.saturating_sub(1)),
        )
    })
}

impl<'t, C: Forking, V: Visitor<C>> Traversal<'t, '_, C, V> {
    fn run(&mut self) -> Result<(), Stop> {
        self.follow(&self.route.head)?;
        while let Some(number) = self.open.len().checked_sub(1).filter(|_| !self.visitor.is_done())
        {
            let leg = &self.legs[number];
            if number + 1 == self.legs.len() {
                self.visit_last(number)?;
            } else if self.branch(number).map_err(Stop::at(leg.depth))? {
                self.follow(&leg.stretch)?;
                continue;
            }
            self.close().map_err(Stop::at(leg.depth))?;
        }
        Ok(())
    }

    /// Takes the steps that follow the open fans, up to a place, a gap or the next fan.
    #[inline(always)]
    fn follow(&mut self, stretch: &'t Stretch<'t>) -> Result<(), Stop> {
        match self.descend(stretch) {
            Err(stop) if stop.is_gap() => self.visitor.gap(self.cursor, stop),
            outcome => outcome,
        }
    }

    #[inline(always)]
    fn descend(&mut self, mut stretch: &'t Stretch<'t>) -> Result<(), Stop> {
        while let Some(leg) = self.legs.get(self.open.len()) {
            stretch.walk(self.cursor)?;
            if !leg.is_first {
                return self.open(leg).map_err(Stop::at(leg.depth));
            }
            if !self.enter_first(leg).map_err(Stop::at(leg.depth))? {
                return Err(leg.missing());
            }
            stretch = &leg.stretch;
        }
        self.visitor.place(self.cursor, stretch)
    }

    /// Moves to the value that `first` selects, and leaves its fan open with no more to come.
    fn enter_first(&mut self, leg: &Leg) -> Result<bool> {
        let number = self.open.len();
        let mut selection = self.cursor.fork(number, leg.fan)?;
        if !leg.advance(&mut selection, self.meter)? {
            return Ok(false);
        }
        self.meter.spend(leg.stretch.steps.len())?;
        self.cursor.branch(number, &selection)?;
        memory::push(&mut self.open, Open { selection, start: None }).map(|()| true)
    }

    /// Goes through the branches of the last fan. This is where the time goes.
    fn visit_last(&mut self, number: usize) -> Result<(), Stop> {
        let Self { cursor, visitor, meter, .. } = self;
        let (leg, selection) = (&self.legs[number], &mut self.open[number].selection);
        let (stretch, fail) = (&leg.stretch, Stop::at(leg.depth));
        while !visitor.is_done() {
            let mut rows = 0;
            let is_found = if let Some(filter) = &leg.filter {
                let mut take = |row: &Obj| visitor.row(row, stretch).then(|| rows += 1).is_some();
                let is_found = filter.advance(selection, meter, &mut take).map_err(&fail)?;
                meter
                    .spend((rows + usize::from(is_found)) * self.steps_per_place)
                    .map(|()| is_found)
            } else {
                // These steps were counted when the fan opened.
                rows = visitor.column(selection, stretch).map_err(&fail)?;
                meter.budget.spend((rows + 1) * self.steps_per_place).map_err(&fail)?;
                selection.advance(meter.budget)
            };
            if !is_found.map_err(&fail)? {
                break;
            }
            cursor.branch(number, selection).map_err(&fail)?;
            match visitor.place(cursor, stretch) {
                Err(stop) if stop.is_gap() => visitor.gap(cursor, stop)?,
                outcome => outcome?,
            }
        }
        Ok(())
    }

    /// Moves to the next branch of a fan that is not the last. False if there is none.
    #[inline(always)]
    fn branch(&mut self, number: usize) -> Result<bool> {
        let Open { selection, start } = &mut self.open[number];
        if let [leg, last] = &self.legs[number..]
            && leg.filter.is_none()
            && last.filter.is_none()
            && last.fan.width() == 1
        {
            let mut places = 0;
            let mut take = |row: &&Obj| {
                let is_early = places * self.steps_per_place < LONG_SHORTCUT;
                let level = leg.stretch.pick(row).found().filter(|_| is_early);
                let found = level.and_then(|level| self.visitor.inner_fan(&level, last));
                found.map(|found| places += found).is_some()
            };
            let rows = selection.take_rows(|rows| rows.iter().take_while(&mut take).count());
            self.meter
                .spend(rows * (leg.stretch.steps.len() + 1) + places * self.steps_per_place)?;
        }
        // The values of an `lseq` are all numbers, so each branch takes as many steps and gives as
        // many results as the first did. A vast one can so be counted without being visited.
        if let Some(Start { values, results, steps, .. }) = *start
            && selection.len() + 1 == values
            && selection.is_uniform()
            && self.legs[number..].iter().all(|leg| leg.filter.is_none())
        {
            let steps = self.meter.steps - steps;
            let echo = Echo {
                results: results..self.visitor.results(),
                steps,
                source: Source::Series { others: values - 1 },
            };
            if self.visitor.repeat(echo, self.meter)? {
                selection.finish();
            }
        }
        if !self.legs[number].advance(selection, self.meter)? {
            return Ok(false);
        }
        self.meter.spend(self.legs[number].stretch.steps.len() + 1)?;
        self.cursor.branch(number, selection).map(|()| true)
    }

    #[inline(always)]
    fn open(&mut self, leg: &Leg) -> Result<()> {
        let number = self.open.len();
        let level = self
            .cursor
            .reader()
            .filter(|_| V::REPEATS)
            .and_then(|reader| reader.value.whole().cloned());
        if let Some((_, echo)) =
            level.as_ref().and_then(|level| self.known.get(&(level.address(), number)))
            && self.visitor.repeat(echo.clone(), self.meter)?
        {
            return Ok(());
        }
        let (selection, before) = (self.cursor.fork(number, leg.fan)?, self.meter.steps);
        let least = if leg.filter.is_none() { selection.len() } else { 0 };
        if number + 1 == self.legs.len() {
            let steps = self.steps_per_place - usize::from(!V::COUNTS_VALUES);
            self.meter.count(least.saturating_mul(steps))?;
        }
        // Only shared sublists can make a read vast, and text has none.
        if self.meter.steps + selection.len() > LONG_READ
            && !self.open.first().map_or(&selection, |open| &open.selection).is_text()
            && let Some(root) = self.unsurveyed.take()
        {
            survey(self.route, self.legs.len(), root, self.meter.budget)?;
        }
        let start = level.map(|level| Start {
            level,
            values: selection.len(),
            results: self.visitor.results(),
            steps: before,
        });
        self.visitor.enter(least)?;
        memory::push(&mut self.open, Open { selection, start })
    }

    #[inline(always)]
    fn close(&mut self) -> Result<()> {
        let number = self.open.len() - 1;
        if V::REPEATS
            && (number + 1 < self.legs.len() || self.legs[number].filter.is_some())
            && let Some(Start { level, results, steps, .. }) = self.open[number].start.take()
        {
            let steps = self.meter.steps - steps;
            if steps >= WORTH_REMEMBERING {
                self.known.try_reserve(1)?;
                let echo = Echo {
                    results: results..self.visitor.results(),
                    steps,
                    source: Source::SameLevel,
                };
                self.known.insert((level.address(), number), (level, echo));
            }
        }
        self.open.truncate(number);
        if self.legs[number].is_first { Ok(()) } else { self.visitor.leave() }
    }
}

/// Refuses a route whose first `legs` legs would take too many steps in `root`. A level that recurs
/// is gone through only once, and faults in the data are left for the real traversal to find.
pub fn survey(route: &Route, legs: usize, root: Obj, budget: &Budget) -> Result<()> {
    struct Survey;
    impl Visitor<Reader<'_>> for Survey {
        const REPEATS: bool = true;

        fn place(&mut self, _: &mut Reader, _: &Stretch) -> Result<(), Stop> {
            Ok(())
        }

        fn column(&mut self, selection: &mut Selection, _: &Stretch) -> Result<usize> {
            selection.finish();
            Ok(0)
        }

        fn repeat(&mut self, echo: Echo, meter: &mut Meter) -> Result<bool> {
            meter.count(echo.steps.saturating_mul(echo.times())).map(|()| true)
        }
    }
    let mut reader = Reader { value: root.into(), budget, reps: Reps::Adapt };
    traverse(route, legs, &mut reader, &mut Survey, &mut Meter::new(budget))
}
