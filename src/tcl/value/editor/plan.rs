//! Edits that have been checked, and wait to be made.

use std::{iter, ptr};

use smallvec::SmallVec;

use super::verb::{Target, Verb};
use crate::sys::{Tcl_Obj, stub};
use crate::tcl::value::{Obj, Result, memory};

/// What is to be done to a value. Until it is committed, nothing has been.
#[derive(Default)]
pub struct Plan {
    /// Whether more edits may follow. If not, each is committed as soon as it has been added.
    pub is_open: bool,
    /// Slots in a variable, a list or a dict, each with the value that is to be stored there.
    replacements: SmallVec<[(*mut Obj, Obj); 2]>,
    runs: SmallVec<[Run; 1]>,
    /// The targets of all the runs, in order.
    targets: SmallVec<[Target; 2]>,
    /// The levels above the targets, whose strings will be out of date.
    stale_strings: SmallVec<[*mut Tcl_Obj; 6]>,
    /// A generous bound on the memory that the commit allocates.
    cost: usize,
}

/// One change to several targets. An edit through a fan is mostly one run, and so its plan takes
/// only a word for each place.
struct Run {
    verb: Verb,
    operands: SmallVec<[Obj; 2]>,
    targets: usize,
}

impl Plan {
    /// Has the commit store `value` in the slot `holder`.
    #[inline(always)]
    pub fn replace(&mut self, holder: *mut Obj, value: &Obj) -> Result<()> {
        memory::push(&mut self.replacements, (holder, value.clone()))
    }

    /// Adds a change that allocates at most `cost` bytes.
    #[inline(always)]
    pub fn add(&mut self, verb: Verb, target: Target, operands: &[Obj], cost: usize) -> Result<()> {
        let continues = |run: &Run| {
            run.verb == verb
                && run.operands.len() == operands.len()
                && iter::zip(&run.operands, operands).all(|(a, b)| a.address() == b.address())
        };
        if !self.runs.last().is_some_and(continues) {
            self.start_run(verb, operands)?;
        }
        memory::push(&mut self.targets, target)?;
        self.runs.last_mut().expect("a run has been started").targets += 1;
        self.cost = self.cost.saturating_add(cost);
        Ok(())
    }

    fn start_run(&mut self, verb: Verb, operands: &[Obj]) -> Result<()> {
        if operands.len() > 2 {
            memory::reserve(size_of_val(operands))?;
        }
        memory::push(
            &mut self.runs,
            Run { verb, operands: operands.iter().cloned().collect(), targets: 0 },
        )
    }

    /// Has the commit drop the string of `level`, a list or a dict in which something changes.
    pub fn drop_string(&mut self, level: &Obj) -> Result<()> {
        level.cached_bytes().map_or(Ok(()), |_| memory::push(&mut self.stale_strings, level.raw()))
    }

    /// Fails if the commit might run out of memory.
    pub fn reserve(&self) -> Result<()> {
        memory::reserve(self.cost)
    }

    /// Makes the changes.
    ///
    /// # Safety
    /// The memory has been reserved, and each slot and target is still as [`Verb::apply`] needs it.
    pub unsafe fn commit(&mut self) {
        let mut targets = self.targets.iter();
        // SAFETY: the caller vouches for the targets. Values are replaced before a slot can move,
        // and the old ones live as long as the plan. A change inside a level is planned before any
        // change to the level itself, so no change frees or moves a later one's target. The rep of
        // a list or a dict is whole without its string.
        unsafe {
            self.stale_strings.iter().for_each(|&level| stub!(tcl_InvalidateStringRep(level)));
            self.replacements.iter_mut().for_each(|(holder, value)| ptr::swap(*holder, value));
            for Run { verb, operands, targets: count } in &self.runs {
                let operands = operands.as_slice();
                targets.by_ref().take(*count).for_each(|&target| verb.apply(target, operands));
            }
        }
    }
}
