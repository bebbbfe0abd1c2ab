//! The one traversal, which goes through every branch of a route for a [`Visitor`].
//!
//! A route may be as long as a list and a thread's stack may be small, so nothing here recurses.
//! Sublists that are shared many times over can make a small value stand for a vast tree. So steps
//! are counted, and a [`survey`] can count them without taking them all.

use std::collections::HashMap;
use std::ops::Range;

use foldhash::fast::FixedState;
use smallvec::SmallVec;

use super::fan::{Fan, Selection};
use super::level;
use super::route::{Leg, Route, Stretch};
use super::walk::{Cursor, Reader, Stop};
use crate::tcl::{Budget, Editor, Error, Obj, Reps, Result, memory};

/// The most steps that one call takes, over all its branches.
const MAX_WORK: usize = 100_000_000;
/// A read through nested fans is surveyed once it has taken this many steps.
const LONG_READ: usize = 1 << 20;
/// What a level came to is remembered only if that took this many steps.
const WORTH_REMEMBERING: usize = 128;

/// Counts the steps of one call.
pub struct Meter<'a> {
    pub budget: &'a Budget,
    steps: usize,
}

impl<'a> Meter<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, steps: 0 }
    }

    /// Counts `steps` that are being taken, and fails if the call should stop.
    pub fn take(&mut self, steps: usize) -> Result<()> {
        self.count(steps).and_then(|()| self.budget.spend(steps))
    }

    /// Counts `steps`, and fails if they are too many.
    pub fn count(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps <= MAX_WORK {
            Ok(())
        } else {
            Err(Error::too_many("steps in one call", MAX_WORK))
        }
    }
}

/// A cursor that can come back to the levels of a route's fans. Those are numbered from 0.
pub trait Forking: Cursor {
    /// Makes the level that the cursor is on that of the fan `number`.
    fn fork(&mut self, number: usize, fan: Fan) -> Result<Selection>;
    /// Moves to the value that the fan `number` has reached.
    fn branch(&mut self, number: usize, selection: &Selection) -> Result<()>;
    /// The cursor, if it only reads.
    fn reader(&self) -> Option<&Reader<'_>>;
}

/// What a traversal is for. It is told of each event in the order of the data.
pub trait Visitor<C> {
    /// Whether the visitor can [`Visitor::repeat`].
    const REPEATS: bool = false;
    /// Whether the step to each value of the last fan counts towards the limit.
    const COUNTS_VALUES: bool = true;

    /// A fan has opened a level, and selects `len` values in it.
    fn enter(&mut self, _len: usize) -> Result<()> {
        Ok(())
    }
    /// That fan has come to its end.
    fn leave(&mut self) -> Result<()> {
        Ok(())
    }
    /// A branch has passed the last fan. What is left is to take the steps of `stretch`.
    fn place(&mut self, cursor: &mut C, stretch: &Stretch) -> Result<(), Stop>;
    /// Does what [`Visitor::place`] would for the coming values of the last fan, as far as there is
    /// a quicker way, and passes over them. Returns how many it has looked at.
    fn column(&mut self, _: &mut Selection, _: &Stretch) -> Result<usize> {
        Ok(0)
    }
    /// A branch has met something missing or malformed. Handing that back makes it an error.
    fn gap(&mut self, _: &C, _: Stop) -> Result<(), Stop> {
        Ok(())
    }
    /// Whether the other branches can be left out.
    fn is_done(&self) -> bool {
        false
    }
    /// How many results there are so far.
    fn results(&self) -> usize {
        0
    }
    /// Deals with branches that are like some earlier ones. False if they have to be visited.
    fn repeat(&mut self, _: Echo, _: &mut Meter) -> Result<bool> {
        Ok(false)
    }
}

/// What some branches came to, which others are known to echo.
#[derive(Clone)]
pub struct Echo {
    /// Which of the visitor's results they gave.
    pub results: Range<usize>,
    pub steps: usize,
    /// `None` if the same level has been met again. Otherwise the branches were those of the first
    /// number in an `lseq`, and each of so many others would give as many results, but not the same.
    pub others: Option<usize>,
}

/// The level of a fan whose branches are being visited.
struct Open {
    selection: Selection,
    /// Kept only for a visitor that repeats.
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
    /// One for each fan on the way to the cursor.
    open: SmallVec<[Open; 2]>,
    /// What a level came to under a fan, by the level's address and the fan's number. The level is
    /// held, so that no other gets its address.
    known: HashMap<(usize, usize), (Obj, Echo), FixedState>,
    /// Where the traversal began, until it has been surveyed.
    unsurveyed: Option<Obj>,
}

/// Visits every branch of `route` from where `cursor` is. Only its first `fans` fans are followed.
pub fn traverse<C: Forking, V: Visitor<C>>(
    route: &Route,
    fans: usize,
    cursor: &mut C,
    visitor: &mut V,
    meter: &mut Meter,
) -> Result<()> {
    let reader = cursor.reader().filter(|_| fans > 1 && !V::REPEATS);
    let unsurveyed = reader.map(|reader| reader.value.clone());
    let (legs, open, known) = (&route.legs[..fans], SmallVec::new(), HashMap::default());
    let mut traversal = Traversal { route, legs, cursor, visitor, meter, open, known, unsurveyed };
    let outcome = traversal.run();
    outcome.map_err(|stop| {
        route.error(
            stop,
            traversal.open.iter().map(|open| open.selection.rest().start.saturating_sub(1)),
        )
    })
}

impl<C: Forking, V: Visitor<C>> Traversal<'_, '_, C, V> {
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

    /// Takes the steps that follow the open fans, and then opens the next fan, if there is one.
    #[inline(always)]
    fn follow(&mut self, stretch: &Stretch) -> Result<(), Stop> {
        let outcome = match self.legs.get(self.open.len()) {
            None => self.visitor.place(self.cursor, stretch),
            Some(leg) => {
                stretch.walk(self.cursor).and_then(|()| self.open(leg).map_err(Stop::at(leg.depth)))
            }
        };
        outcome.or_else(
            |stop| if stop.is_gap() { self.visitor.gap(self.cursor, stop) } else { Err(stop) },
        )
    }

    /// Goes through the branches of the last fan. This is where the time goes.
    fn visit_last(&mut self, number: usize) -> Result<(), Stop> {
        let Self { cursor, visitor, meter, .. } = self;
        let (Leg { depth, stretch, .. }, selection) =
            (&self.legs[number], &mut self.open[number].selection);
        while !visitor.is_done() {
            let rows = visitor.column(selection, stretch).map_err(Stop::at(*depth))?;
            meter.budget.spend((rows + 1) * (stretch.steps.len() + 1)).map_err(Stop::at(*depth))?;
            if !selection.advance() {
                break;
            }
            cursor.branch(number, selection).map_err(Stop::at(*depth))?;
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
        // The first number of an `lseq` shows what each of the others comes to.
        if let Some(Start { values, results, steps, .. }) = *start
            && selection.len() + 1 == values
            && selection.is_uniform()
        {
            let steps = self.meter.steps - steps;
            let echo =
                Echo { results: results..self.visitor.results(), steps, others: Some(values - 1) };
            if self.visitor.repeat(echo, self.meter)? {
                selection.finish();
            }
        }
        if !selection.advance() {
            return Ok(false);
        }
        self.meter.take(self.legs[number].stretch.steps.len() + 1)?;
        self.cursor.branch(number, selection).map(|()| true)
    }

    #[inline(always)]
    fn open(&mut self, leg: &Leg) -> Result<()> {
        let number = self.open.len();
        let level = self.cursor.reader().filter(|_| V::REPEATS).map(|reader| reader.value.clone());
        if let Some((_, echo)) =
            level.as_ref().and_then(|level| self.known.get(&(level.address(), number)))
            && self.visitor.repeat(echo.clone(), self.meter)?
        {
            return Ok(());
        }
        let (selection, before) = (self.cursor.fork(number, leg.fan)?, self.meter.steps);
        if number + 1 == self.legs.len() {
            let steps = leg.stretch.steps.len() + usize::from(V::COUNTS_VALUES);
            self.meter.count(selection.len().saturating_mul(steps))?;
        }
        if self.meter.steps + selection.len() > LONG_READ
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
        self.visitor.enter(selection.len())?;
        memory::push(&mut self.open, Open { selection, start })
    }

    #[inline(always)]
    fn close(&mut self) -> Result<()> {
        let number = self.open.len() - 1;
        if V::REPEATS
            && number + 1 < self.legs.len()
            && let Some(Start { level, results, steps, .. }) = self.open[number].start.take()
        {
            let steps = self.meter.steps - steps;
            if steps >= WORTH_REMEMBERING {
                self.known.try_reserve(1)?;
                let echo = Echo { results: results..self.visitor.results(), steps, others: None };
                self.known.insert((level.address(), number), (level, echo));
            }
        }
        self.open.truncate(number);
        self.visitor.leave()
    }
}

/// Refuses a route whose first `fans` fans would take too many steps in `root`. A level that recurs
/// is gone through only once, and faults in the data are left for the real traversal to find.
pub fn survey(route: &Route, fans: usize, root: Obj, budget: &Budget) -> Result<()> {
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
            meter.count(echo.steps.saturating_mul(echo.others.unwrap_or(1))).map(|()| true)
        }
    }
    let mut reader = Reader { value: root, budget, reps: Reps::Adapt };
    traverse(route, fans, &mut reader, &mut Survey, &mut Meter::new(budget))
}

impl Forking for Reader<'_> {
    #[inline(always)]
    fn fork(&mut self, _: usize, fan: Fan) -> Result<Selection> {
        Selection::new(fan, &self.value, self.budget, self.reps)
    }

    #[inline(always)]
    fn branch(&mut self, _: usize, selection: &Selection) -> Result<()> {
        selection.value().map(|value| self.value = value)
    }

    fn reader(&self) -> Option<&Reader<'_>> {
        Some(self)
    }
}

impl Forking for Editor<'_> {
    fn fork(&mut self, number: usize, fan: Fan) -> Result<Selection> {
        // Selecting may convert the level, which must come first. But a selection pins the level's
        // elements, and the editor would take them for shared.
        if self.level().stored_len().is_none() {
            level::unhide(self.level())?;
            Selection::new(fan, self.level(), self.budget(), Reps::Adapt)?;
        }
        self.fork(number, fan.width() == 1)?;
        Selection::new(fan, self.level(), self.budget(), Reps::Adapt)
    }

    #[inline(always)]
    fn branch(&mut self, number: usize, selection: &Selection) -> Result<()> {
        self.branch(number, selection.place())
    }

    fn reader(&self) -> Option<&Reader<'_>> {
        None
    }
}
