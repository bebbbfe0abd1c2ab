//! Applying a plan that has passed its check.

use std::mem;

use smallvec::SmallVec;

use super::plan::{Move, Plan};
use crate::tcl::{Builder, Key, Obj, Open, Result, Root, deeper, memory};

impl Plan<'_> {
    /// Fails if there is not enough memory to apply the plan.
    pub fn ask(&self) -> Result<()> {
        const STACK_PER_LEVEL: usize = 512;
        let depth = self.moves.iter().map(|each| each.depth as usize).max().unwrap_or(0);
        let cost = self.cost.saturating_add(depth * STACK_PER_LEVEL);
        if self.has_one_place { memory::ask_last(cost) } else { memory::ask(cost) }
    }

    /// Makes the edit in `root`, which is the value that was checked. If there is not enough memory,
    /// nothing is changed.
    pub fn apply(&mut self, mut root: Root) -> Result<()> {
        if self.count == 0 || self.moves.is_empty() && !self.edits_root {
            return Ok(());
        }
        self.ask()?;
        let moves = mem::take(&mut self.moves);
        if self.edits_root {
            self.change(root.whole()?, 0)
        } else {
            self.edit(root.open()?, &mut &moves[..])
        }
    }

    /// Makes the next of the `moves`, which is in `level`, and those after it for as long as they are too.
    fn edit(&mut self, mut level: Open, moves: &mut &[Move]) -> Result<()> {
        let depth = moves[0].depth;
        let mut removed = SmallVec::<[&Key; 2]>::new();
        while let [next, rest @ ..] = *moves
            && next.depth == depth
        {
            *moves = rest;
            if next.is_new {
                self.add(&mut level, next, moves)?;
            } else if next.is_place && self.change.removes() {
                removed.push(&next.key);
            } else {
                level.edit(&next.key, |value| match next.is_place {
                    true => self.change(value, next.branch),
                    false => deeper(depth, || self.edit(value.open()?, moves)),
                })?;
            }
        }
        // Together and last, so that positions hold and the cost is linear.
        if removed.is_empty() { Ok(()) } else { level.remove(&removed) }
    }

    /// Builds what a move that `is_new` leads to, and adds that to `level`.
    #[inline(never)]
    fn add(&mut self, level: &mut Open, new: &Move, moves: &mut &[Move]) -> Result<()> {
        let mut value = self.created_value.clone().expect("the check has made it");
        if new.is_place {
            self.set_answer(&value);
        } else {
            value = Builder::new(2)?.finish();
            deeper(new.depth, || self.edit(value.open()?, moves))?;
        }
        if let Key::Name(name) = &new.key {
            level.add_pair(name, &value)
        } else {
            level.push(&value)
        }
    }

    #[inline(always)]
    fn change(&mut self, value: &mut Obj, branch: u32) -> Result<()> {
        self.change.apply(value, branch)?;
        if !self.change.removes() {
            self.set_answer(value);
        }
        Ok(())
    }
}
