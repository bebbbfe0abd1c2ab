//! The two things that a traversal is given: a cursor to move, and a visitor to tell.

use std::ops::Range;

use super::fan::{Fan, Selection};
use super::level;
use super::meter::Meter;
use super::route::Stretch;
use super::walk::{Cursor, Reader, Stop};
use crate::tcl::{Editor, Level, Reps, Result};

/// A cursor that can come back to the levels of a route's fans. Those are numbered from 0.
pub trait Forking: Cursor {
    /// Makes the level that the cursor is on that of the fan `number`.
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

/// What a traversal is for. It is told of each event in the order of the data.
pub trait Visitor<C> {
    /// Whether the visitor can [`Visitor::repeat`].
    const REPEATS: bool = false;
    /// Whether the step to each value of the last fan counts towards the limit.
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
    /// Does what [`Visitor::place`] would for the coming values of a last fan that has no clause, as
    /// far as there is a quicker way, and passes over them. Returns how many it has looked at.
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
