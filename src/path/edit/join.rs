//! Joining the moves of an edit through `recurse`.
//!
//! Elsewhere the check comes to each value once. But under `recurse`, the steps from one node to its
//! place may lead through the same values as the hop to the next. Then two moves go to one value, and
//! one place may lie inside another. So the moves from each level are sorted, and equal ones made one.

use std::ops::Range;

use smallvec::SmallVec;

use super::change::Change;
use super::plan::{Move, Plan};
use crate::tcl::{
    Case, Child, Index, Key, Name, Obj, Reps, Result, Selector, View, deeper, memory,
};

/// The branches of two places that cannot both be edited, the outer one first.
pub type Overlap = [u32; 2];

/// A move, and where those that go on from it are.
type Exit = (Move, Range<usize>);

impl Plan<'_> {
    /// Rewrites the moves into `root` so that each value is come to once, unless two places overlap.
    pub(super) fn join(&mut self, root: &Obj) -> Result<Option<Overlap>> {
        memory::ask(self.moves.len() * 4 * size_of::<Exit>())?;
        let moves = std::mem::take(&mut self.moves);
        let mut join = Join { moves: &moves, ends: vec![0; moves.len()], plan: self };
        for (number, each) in moves.iter().enumerate().rev() {
            let mut end = number + 1;
            while moves.get(end).is_some_and(|next| next.depth > each.depth) {
                end = join.ends[end];
            }
            join.ends[number] = end;
        }
        if join.plan.edits_root && !moves.is_empty() {
            return Ok(Some([0, moves[0].branch]));
        }
        let overlap = join.level(Some(&root.clone().into()), std::iter::once(0..moves.len()))?;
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
}

impl Join<'_, '_> {
    /// Joins the moves in some `runs`, which all lie inside one `level`. That is `None` if it is new.
    fn level(
        &mut self,
        level: Option<&View>,
        runs: impl Iterator<Item = Range<usize>>,
    ) -> Result<Option<Overlap>> {
        let mut exits = SmallVec::<[Exit; 4]>::new();
        for Range { mut start, end } in runs {
            while start < end {
                exits.push((self.moves[start].clone(), start + 1..self.ends[start]));
                start = self.ends[start];
            }
        }
        let first = exits.first().map(|(first, _)| (first.has_name(), first.branch));
        match (level, first) {
            // A level may have been a dict for one step, and a list for another.
            (Some(level), _) if exits.iter().any(|(exit, _)| !exit.is_new && !exit.has_name()) => {
                for (exit, _) in
                    exits.iter_mut().filter(|(exit, _)| !exit.is_new && exit.has_name())
                {
                    level.object().elements()?;
                    exit.key = child_at(level, &exit.key)?.key;
                }
            }
            // After `.a .x`, the place `.a 0` would be the name `x`.
            (None, Some((has_name, branch))) => {
                if let Some((other, _)) = exits.iter().find(|(exit, _)| exit.has_name() != has_name)
                {
                    return Ok(Some([branch, other.branch]));
                }
            }
            _ => {}
        }
        exits.sort_by(|a, b| a.0.target().cmp(&b.0.target()));
        let mut groups: SmallVec<[_; 4]> =
            exits.chunk_by(|a, b| a.0.target() == b.0.target()).collect();
        // A new element is the one just past the old end, so new names come after it, in their own order.
        groups.sort_by_key(|group| {
            Some(group[0].0.branch).filter(|_| group[0].0.is_new && group[0].0.has_name())
        });
        for (at, group) in groups.iter().enumerate() {
            // What lies inside the name of a pair that is removed goes with that pair.
            let has_this_name = |(exit, _): &Exit| {
                exit.is_place
                    && matches!(exit.key, Key::Pair(value) if group[0].0.key.position() == Some(value - 1))
            };
            let is_removed_name = self.plan.change.removes()
                && groups.get(at + 1).is_some_and(|next| next.iter().any(has_this_name));
            if !is_removed_name && let Some(overlap) = self.value(level, group)? {
                return Ok(Some(overlap));
            }
        }
        Ok(None)
    }

    /// Joins some `exits`, which all lead to one value in `level`, and the moves that go on from them.
    fn value(&mut self, level: Option<&View>, exits: &[Exit]) -> Result<Option<Overlap>> {
        let (exit, _) = exits.iter().find(|(exit, _)| exit.is_place).unwrap_or(&exits[0]);
        self.plan.moves.push(exit.clone());
        let mut runs = exits.iter().map(|(_, run)| run.clone()).filter(|run| !run.is_empty());
        if exit.is_place {
            // What lies inside a place that `unset` removes goes with it.
            let inner = runs.next().filter(|_| !matches!(self.plan.change, Change::Remove(_)));
            return Ok(inner.map(|run| [exit.branch, self.moves[run.start].branch]));
        }
        let inner = level.filter(|_| !exit.is_new).map(|it| child_at(it, &exit.key)).transpose()?;
        deeper(exit.depth, || self.level(inner.as_ref().map(|child| &child.value), runs))
    }
}

/// What a key that the check has found leads to. A list stays a list.
fn child_at(level: &View, key: &Key) -> Result<Child> {
    let child = match key {
        Key::Name(name) => {
            level.find_child(Selector::Name(Name::of(name, Case::Exact)?), Reps::Lend)
        }
        Key::Element(at) | Key::Pair(at) => {
            level.child(&Selector::Index(Index::at(*at)), Reps::Parse)
        }
    };
    Ok(child?.expect("the check has found it"))
}
