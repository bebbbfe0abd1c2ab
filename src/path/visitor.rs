//! The two things that a traversal is given: a cursor to move, and a visitor to tell.

use std::ops::Range;

use super::fan::{Fan, Selection};
use super::meter::Meter;
use super::route::{Leg, Stretch};
use super::walk::{Cursor, Reader, Stop};
use crate::tcl::{Editor, Level, Obj, Reps, Result, level};

/// A cursor that can come back to the levels of a route's fans. Those are numbered from 0.
pub trait Forking: Cursor {
    /// Opens the fan `number` on the level that the cursor is on, and says what it selects there.
    fn fork(&mut self, number: usize, fan: Fan) -> Result<Selection>;
    /// Moves to the value that the fan `number` has reached.
    fn branch(&mut self, number: usize, selection: &Selection) -> Result<()>;
    /// The cursor, if it only reads.
    fn reader(&self) -> Option<&Reader<'_>>;
}

impl Forking for Reader<'_> {
    #[inline(always)]
    fn fork(&mut self, _: usize, fan: Fan) -> Result<Selection> {
        match self.level()? {
            Level::Text(text) => Selection::in_text(fan, text, self.budget),
            Level::Object(level) => Selection::new(fan, level, self.budget, self.reps),
        }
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
        // The order matters. The level cannot be converted once it is a fork, so a first selection
        // is made only for its conversion. The real one comes last, because it pins the level's
        // store, which the editor would take for shared and copy.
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

/// What a traversal is for. It is told of each event in the order of the data.
pub trait Visitor<C> {
    /// Whether the visitor implements [`Visitor::repeat`]. If so, the traversal remembers what each
    /// level came to, and need not go through a shared sublist twice.
    const REPEATS: bool = false;
    /// Whether the step to each value of the last fan counts towards the limit on steps. `lselect`
    /// limits the length of its result instead.
    const COUNTS_VALUES: bool = true;

    /// A fan, other than one with `first`, has opened a level, and will select at least `len` values in it.
    fn enter(&mut self, _len: usize) -> Result<()> {
        Ok(())
    }
    /// That fan has come to its end.
    fn leave(&mut self) -> Result<()> {
        Ok(())
    }
    /// A branch has passed the last fan. What is left is to take the steps of `stretch`.
    fn place(&mut self, cursor: &mut C, stretch: &Stretch) -> Result<(), Stop>;
    /// A shortcut: does what [`Visitor::place`] would for a value of the last fan, and says so, if
    /// that takes no conversion and meets no gap.
    fn row(&mut self, _: &Obj, _: &Stretch) -> bool {
        false
    }
    /// The same shortcut for a last fan that has no clause: deals with as many of the coming values
    /// as it can, and moves the selection past them. Returns how many it has had to read, which is
    /// the work that the call is charged.
    fn column(&mut self, _: &mut Selection, _: &Stretch) -> Result<usize> {
        Ok(0)
    }
    /// A shortcut for a last fan that has no clause and is inside another: does all that its events
    /// would in `level`, if that is as easy as for [`Visitor::row`]. Returns the number of places.
    fn inner_fan(&mut self, _level: &Obj, _: &Leg) -> Option<usize> {
        None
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

/// What some branches came to, when later ones are known to come to the like.
#[derive(Clone)]
pub struct Echo {
    /// Which of the visitor's results they gave.
    pub results: Range<usize>,
    pub steps: usize,
    pub source: Source,
}

/// Why some branches are like earlier ones.
#[derive(Clone, Copy)]
pub enum Source {
    /// The same level has been met again, so the results are the same.
    SameLevel,
    /// The earlier branches were those of the first number in an `lseq`. Each of the other numbers
    /// gives as many results, though not the same ones.
    Series { others: usize },
}

impl Echo {
    /// How many times the branches recur.
    pub fn times(&self) -> usize {
        if let Source::Series { others } = self.source { others } else { 1 }
    }
}
