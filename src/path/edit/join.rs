//! Joining the moves of an edit through `recurse`.
//!
//! Elsewhere the check comes to each value once. But under `recurse`, the steps from one node to its
//! place may lead through the same values as the hop to the next. Then two moves go to one value, and
//! one place may lie inside another. So the moves from each level are sorted, and equal ones made one.

use std::ops::Range;

use smallvec::SmallVec;

use super::change::Change;
use super::plan::{Move, Plan};
use crate::tcl::{Case, Child, Index, Key, Name, Obj, Reps, Result, Selector, View};
use crate::tcl::{deeper, memory};

/// The branches of two places that cannot both be edited, the outer one first.
pub type Overlap = [u32; 2];

/// Where some moves are in the list of them all.
type Run = Range<usize>;

/// A move, and those that go on from it.
type Exit = (Move, Run);

impl Plan<'_> {
    /// Rewrites the moves into `root` so that each value is come to once. If places overlap, the result
    /// is the first two that do.
    pub(super) fn join(&mut self, root: &Obj) -> Result<Option<Overlap>> {
        memory::ask(self.moves.len() * 4 * size_of::<Exit>())?;
        let moves = std::mem::take(&mut self.moves);
        let mut ends = vec![0; moves.len()];
        for (number, each) in moves.iter().enumerate().rev() {
            let mut end = number + 1;
            while moves.get(end).is_some_and(|next| next.depth > each.depth) {
                end = ends[end];
            }
            ends[number] = end;
        }
        if self.edits_root && !moves.is_empty() {
            return Ok(Some([0, moves[0].branch]));
        }
        let mut join = Join { moves: &moves, ends, plan: self, overlap: None };
        join.level(Some(&root.clone().into()), std::iter::once(0..moves.len()))?;
        let overlap = join.overlap;
        if self.change.removes() {
            self.count = self.moves.iter().filter(|each| each.is_place).count();
        }
        Ok(overlap)
    }
}

impl Move {
    /// What is equal for two moves from one level just if they lead to one value.
    fn target(&self) -> (bool, Option<usize>, Option<&[u8]>) {
        let name = if let Key::Name(name) = &self.key { name.cached_bytes() } else { None };
        (self.is_new, self.key.position(), name)
    }

    fn has_name(&self) -> bool {
        self.key.position().is_none()
    }
}

struct Join<'j, 'a> {
    moves: &'j [Move],
    /// For each of those, where the moves that go on from it end.
    ends: Vec<usize>,
    /// It gets the joined moves.
    plan: &'j mut Plan<'a>,
    overlap: Option<Overlap>,
}

impl Join<'_, '_> {
    /// Joins the moves in some `runs`, which all lie inside one `level`. That is `None` if it is new.
    fn level(&mut self, level: Option<&View>, runs: impl Iterator<Item = Run>) -> Result<()> {
        let mut exits = SmallVec::<[Exit; 4]>::new();
        for Range { mut start, end } in runs {
            while start < end {
                exits.push((self.moves[start].clone(), start + 1..self.ends[start]));
                start = self.ends[start];
            }
        }
        let is_old = |exit: &Move, has_name| !exit.is_new && exit.has_name() == has_name;
        if let Some(level) = level.filter(|_| exits.iter().any(|(exit, _)| is_old(exit, false))) {
            // A level may have been a dict for one step, and a list for another.
            for (exit, _) in exits.iter_mut().filter(|(exit, _)| is_old(exit, true)) {
                level.object().elements()?;
                exit.key = child_at(level, &exit.key)?.key;
            }
        } else if let (None, [(first, _), others @ ..]) = (level, &exits[..]) {
            // After `.a .x`, the place `.a 0` would be the name `x`.
            let other = others.iter().find(|(exit, _)| exit.has_name() != first.has_name());
            self.note_overlap(other.map(|(other, _)| [first.branch, other.branch]));
        }
        exits.sort_by(|a, b| a.0.target().cmp(&b.0.target()));
        let mut groups: SmallVec<[_; 4]> =
            exits.chunk_by(|a, b| a.0.target() == b.0.target()).collect();
        // A new element is the one just past the old end, so new names come after it, in their own order.
        groups.sort_by_key(|it| (it[0].0.is_new && it[0].0.has_name()).then_some(it[0].0.branch));
        for (at, group) in groups.iter().enumerate() {
            // What lies inside the name of a pair that is removed goes with that pair.
            let after = group[0].0.key.position().map(|name| name + 1);
            let is_pair = |key: &Key| matches!(*key, Key::Pair(value) if Some(value) == after);
            let mut next = groups.get(at + 1).copied().unwrap_or_default().iter();
            if !(self.plan.change.removes() && next.any(|(it, _)| it.is_place && is_pair(&it.key)))
            {
                self.value(level, group)?;
            }
        }
        Ok(())
    }

    fn note_overlap(&mut self, found: Option<Overlap>) {
        self.overlap = self.overlap.into_iter().chain(found).min();
    }

    /// Joins some `exits`, which all lead to one value in `level`, and the moves that go on from them.
    fn value(&mut self, level: Option<&View>, exits: &[Exit]) -> Result<()> {
        let (exit, _) = exits.iter().find(|(exit, _)| exit.is_place).unwrap_or(&exits[0]);
        self.plan.moves.push(exit.clone());
        let mut runs = exits.iter().map(|(_, run)| run.clone()).filter(|run| !run.is_empty());
        if exit.is_place {
            // What lies inside a place that `unset` removes goes with it.
            let inner = runs.next().filter(|_| !matches!(self.plan.change, Change::Remove(_)));
            self.note_overlap(inner.map(|run| [exit.branch, self.moves[run.start].branch]));
            return Ok(());
        }
        let inner = level.filter(|_| !exit.is_new).map(|it| child_at(it, &exit.key)).transpose()?;
        deeper(exit.depth, || self.level(inner.as_ref().map(|child| &child.value), runs))
    }
}

/// What a key that the check has found leads to. A list stays a list.
fn child_at(level: &View, key: &Key) -> Result<Child> {
    let selector = match *key {
        Key::Name(ref name) => Selector::Name(Name::of(name, Case::Exact)?),
        Key::Element(position) | Key::Pair(position) => Selector::Index(Index::at(position)),
    };
    let reps = if key.position().is_some() { Reps::Parse } else { Reps::Lend };
    Ok(level.child(&selector, reps)?.expect("the check has found it"))
}
