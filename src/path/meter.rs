//! The limit on the steps of one call.

use crate::tcl::{Budget, Error, Result};

/// The most steps that one call takes, over all its branches and tests.
const MAX_WORK: usize = 100_000_000;

/// Counts the steps of one call.
pub struct Meter<'a> {
    pub budget: &'a Budget,
    pub steps: usize,
}

impl<'a> Meter<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, steps: 0 }
    }

    /// Counts `steps` that are being taken, and fails if the call should stop.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.count(steps).and_then(|()| self.budget.spend(steps))
    }

    /// Counts `steps` without taking them, and fails if they are too many.
    pub fn count(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps <= MAX_WORK {
            Ok(())
        } else {
            Err(Error::too_many("steps in one call", MAX_WORK))
        }
    }
}
