//! Edits that have been checked, and wait to be made.

use std::{iter, ptr};

use smallvec::SmallVec;

use super::operation::Operation;
use crate::sys::{Tcl_Obj, stub};
use crate::tcl::value::{Obj, Result, memory};

/// What is to be done to a value. Until it is committed, nothing has been.
#[derive(Default)]
pub struct Plan {
    /// Slots in a variable, a list or a dict, each with the value that is to be stored there.
    replacements: SmallVec<[(*mut Obj, Obj); 2]>,
    runs: Vec<Run>,
    /// The values that the runs change, in order.
    targets: SmallVec<[*mut Tcl_Obj; 2]>,
    /// The levels above the changes, whose strings will be out of date.
    stale_strings: SmallVec<[*mut Tcl_Obj; 6]>,
    /// A generous bound on the memory that the commit allocates.
    cost: usize,
}

/// One operation on several values. An edit through a fan is mostly one run, and so its plan takes
/// only a word for each place.
struct Run {
    operation: Operation,
    operands: SmallVec<[Obj; 2]>,
    targets: usize,
}

impl Plan {
    /// Has the commit store `value` in `slot`.
    #[inline(always)]
    pub fn replace(&mut self, slot: *mut Obj, value: &Obj) -> Result<()> {
        memory::push(&mut self.replacements, (slot, value.clone()))
    }

    /// Has the commit apply `operation` to `target`, which allocates at most `cost` bytes.
    #[inline(always)]
    pub fn add(
        &mut self,
        operation: &Operation,
        target: &Obj,
        operands: &[Obj],
        cost: usize,
    ) -> Result<()> {
        let continues = |run: &Run| {
            run.operation == *operation
                && run.operands.len() == operands.len()
                && iter::zip(&run.operands, operands).all(|(a, b)| a.address() == b.address())
        };
        if !self.runs.last().is_some_and(continues) {
            self.start_run(operation.clone(), operands)?;
        }
        memory::push(&mut self.targets, target.raw())?;
        self.runs.last_mut().expect("a run has been started").targets += 1;
        self.cost = self.cost.saturating_add(cost);
        Ok(())
    }

    fn start_run(&mut self, operation: Operation, operands: &[Obj]) -> Result<()> {
        if operands.len() > 2 {
            memory::reserve(size_of_val(operands))?;
        }
        let operands = operands.iter().cloned().collect();
        memory::append(&mut self.runs, Run { operation, operands, targets: 0 })
    }

    /// Has the commit invalidate the string of `level`, a list or a dict in which something changes.
    pub fn invalidate(&mut self, level: &Obj) -> Result<()> {
        level.cached_bytes().map_or(Ok(()), |_| memory::push(&mut self.stale_strings, level.raw()))
    }

    /// Fails if the commit might run out of memory.
    pub fn reserve(&self) -> Result<()> {
        memory::reserve(self.cost)
    }

    /// Makes the changes, or fails with none made.
    ///
    /// # Safety
    /// Each slot is still where it was, and each target as [`Operation::apply`] needs it. No
    /// operation on a level was added before one on a value inside it, except to store that value.
    pub unsafe fn commit(&mut self) -> Result<()> {
        self.reserve()?;
        let mut targets = self.targets.iter();
        // SAFETY: values are replaced before an operation can move a slot, and the old ones live as
        // long as the plan. By the order of the operations, none frees a later one's target. The rep
        // of a list or a dict is whole without its string.
        unsafe {
            self.stale_strings.iter().for_each(|&level| stub!(tcl_InvalidateStringRep(level)));
            self.replacements.iter_mut().for_each(|(slot, value)| ptr::swap(*slot, value));
            // A run lets go of its operands before the next begins, as one may be that run's target.
            for Run { operation, operands, targets: count } in self.runs.drain(..) {
                let operands = operands.as_slice();
                for &target in targets.by_ref().take(count) {
                    operation.apply(&Obj::uncounted(target), operands);
                }
            }
        }
        Ok(())
    }
}
