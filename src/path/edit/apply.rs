//! Applying a plan that has passed its check.

use smallvec::SmallVec;

use super::change::Change;
use super::plan::{Action, Move, Plan};
use crate::tcl::{Builder, Key, Obj, Open, Result, Root, deeper, memory};

impl Plan<'_> {
    /// Makes the edit in `root`, which is the value that was checked. If there is not enough memory,
    /// nothing is changed.
    #[inline]
    pub fn apply(&mut self, mut root: Root) -> Result<()> {
        if self.count == 0 {
            return Ok(());
        }
        if self.leaves_some {
            self.prune();
        }
        memory::ask(self.cost)?;
        let mut editor = Editor {
            change: self.change,
            fresh: self.fresh.as_ref(),
            moves: &self.moves,
            keeps_value: self.is_alone,
            value: None,
        };
        match self.whole {
            Some(Action::Change) => editor.change(root.whole()?, 0)?,
            _ if editor.moves.is_empty() => {}
            _ => editor.edit_level(root.open()?, 1)?,
        }
        if let Some(value) = editor.value.filter(|_| !self.change.removes()) {
            self.values.push(value);
        }
        Ok(())
    }

    /// Drops the moves that lead to no change, so that their levels keep their strings.
    #[cold]
    fn prune(&mut self) {
        let mut next_depth = 0;
        for each in self.moves.iter_mut().rev() {
            if each.action == Action::Enter && next_depth <= each.depth {
                each.action = Action::Leave;
            } else if each.action != Action::Leave {
                next_depth = each.depth;
            }
        }
        self.moves.retain(|each| each.action != Action::Leave);
    }
}

struct Editor<'p> {
    change: Change<'p>,
    fresh: Option<&'p Obj>,
    /// Those that are yet to be made.
    moves: &'p [Move],
    /// The value that the last change has left, if that is wanted.
    keeps_value: bool,
    value: Option<Obj>,
}

impl Editor<'_> {
    /// Makes the moves that come next for as long as they are in `level`, whose values are at `depth`.
    fn edit_level(&mut self, mut level: Open, depth: u32) -> Result<()> {
        let mut removed = SmallVec::<[&Key; 2]>::new();
        while let [next, rest @ ..] = self.moves
            && next.depth == depth
        {
            self.moves = rest;
            if next.is_new {
                self.add(&mut level, next)?;
            } else if next.action == Action::Enter {
                level.edit(&next.key, |inner| {
                    deeper(depth, || self.edit_level(inner.open()?, depth + 1))
                })?;
            } else if self.change.removes() {
                removed.push(&next.key);
            } else {
                level.edit(&next.key, |value| self.change(value, next.branch))?;
            }
        }
        // Together and last, so that positions hold and the cost is linear.
        if removed.is_empty() { Ok(()) } else { level.remove(&removed) }
    }

    /// Builds what a move that `is_new` leads to, and adds that to `level`.
    #[inline(never)]
    fn add(&mut self, level: &mut Open, new: &Move) -> Result<()> {
        let mut value;
        if new.action == Action::Enter {
            value = Builder::new(2)?.finish();
            deeper(new.depth, || self.edit_level(value.open()?, new.depth + 1))?;
        } else {
            value = self.fresh.expect("the check has made it").clone();
            self.value = Some(value.clone());
        }
        match &new.key {
            Key::Name(name) => level.add_pair(name, &value),
            _ => level.push(&value),
        }
    }

    #[inline(always)]
    fn change(&mut self, value: &mut Obj, branch: u32) -> Result<()> {
        self.change.apply(value, branch)?;
        if self.keeps_value {
            self.value = Some(value.clone());
        }
        Ok(())
    }
}
