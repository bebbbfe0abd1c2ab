//! Joining the moves of an edit through `recurse`.
//!
//! Elsewhere the check comes to each value once. But under `recurse`, the steps from one node to its
//! place may lead through the same values as the hop to the next. Then two moves go to one value, and
//! one place may lie inside another. So the moves from each level are sorted, and equal ones made one.

use std::ops::Range;

use smallvec::SmallVec;

use super::change::Change;
use super::plan::{Action, Move, Moves, Plan};
use crate::tcl::{
    Case, Child, Index, Key, Name, Obj, Reps, Result, Selector, View, deeper, memory,
};

/// Two places that cannot both be edited, by the numbers of their branches.
pub struct Overlap {
    pub outer: u32,
    pub inner: u32,
}

impl Plan<'_> {
    /// Rewrites the moves into `root` so that each value is come to once, unless two places overlap.
    pub(super) fn join(&mut self, root: &Obj) -> Result<Option<Overlap>> {
        memory::ask(self.moves.len() * (size_of::<Move>() + 4 * size_of::<Exit>()))?;
        let moves = &self.moves[..];
        let mut join = Join {
            moves,
            ends: ends(moves),
            joined: Moves::with_capacity(moves.len()),
            change: self.change,
        };
        if self.whole.is_some() && !moves.is_empty() {
            return Ok(Some(Overlap { outer: 0, inner: join.first_place(0) }));
        }
        let overlap =
            join.level(Some(&root.clone().into()), std::slice::from_ref(&(0..moves.len())))?;
        self.moves = join.joined;
        if self.change.removes() {
            self.count = self.moves.iter().filter(|each| each.action != Action::Enter).count();
        }
        Ok(overlap)
    }
}

/// For each move, where those that go on from it end.
fn ends(moves: &[Move]) -> Vec<usize> {
    let mut ends = vec![0; moves.len()];
    for (number, each) in moves.iter().enumerate().rev() {
        let mut end = number + 1;
        while moves.get(end).is_some_and(|next| next.depth > each.depth) {
            end = ends[end];
        }
        ends[number] = end;
    }
    ends
}

/// A move from the level that is being joined.
struct Exit {
    number: usize,
    is_new: bool,
    key: Key,
}

impl Exit {
    /// What is equal for two moves just if they lead to one value.
    fn target(&self) -> (bool, Option<usize>, Option<&[u8]>) {
        let name = if let Key::Name(name) = &self.key { name.cached_bytes() } else { None };
        (self.is_new, self.key.position(), name)
    }

    fn has_name(&self) -> bool {
        self.key.position().is_none()
    }
}

struct Join<'p> {
    moves: &'p [Move],
    ends: Vec<usize>,
    joined: Moves,
    change: Change<'p>,
}

impl Join<'_> {
    /// Joins the moves in some `runs`, which all lie inside one `level`. That is `None` if it is new.
    fn level(&mut self, level: Option<&View>, runs: &[Range<usize>]) -> Result<Option<Overlap>> {
        let mut exits = self.exits(level, runs)?;
        if level.is_none()
            && let Some(other) = exits.iter().find(|exit| exit.has_name() != exits[0].has_name())
        {
            // After `.a .x`, the place `.a 0` would be the name `x`.
            let outer = self.first_place(exits[0].number);
            return Ok(Some(Overlap { outer, inner: self.first_place(other.number) }));
        }
        exits.sort_by(|a, b| a.target().cmp(&b.target()));
        let mut groups: SmallVec<[&[Exit]; 4]> =
            exits.chunk_by(|a, b| a.target() == b.target()).collect();
        // A new element is the one just past the old end, so new names come after it, in their own order.
        groups.sort_by_key(|group| {
            (group[0].is_new && group[0].has_name()).then_some(group[0].number)
        });
        for (at, group) in groups.iter().enumerate() {
            let is_removed_pair = |exit: &Exit| {
                matches!(exit.key, Key::Pair(value) if group[0].key.position() == Some(value - 1))
                    && self.change.removes()
                    && self.moves[exit.number].action != Action::Enter
            };
            // What lies inside the name of a pair goes with that pair.
            if groups.get(at + 1).is_some_and(|next| next.iter().any(is_removed_pair)) {
                continue;
            }
            if let Some(overlap) = self.value(level, group)? {
                return Ok(Some(overlap));
            }
        }
        Ok(None)
    }

    /// Joins some `exits`, which all lead to one value in `level`, and the moves that go on from them.
    fn value(&mut self, level: Option<&View>, exits: &[Exit]) -> Result<Option<Overlap>> {
        let place = exits.iter().find(|exit| self.moves[exit.number].action != Action::Enter);
        let Exit { number, key, is_new } = place.unwrap_or(&exits[0]);
        let joined = Move { key: key.clone(), ..self.moves[*number].clone() };
        let Move { depth, branch, .. } = joined;
        self.joined.push(joined);
        let inside = exits.iter().map(|exit| exit.number + 1..self.ends[exit.number]);
        let runs: SmallVec<[_; 2]> = inside.filter(|run| !run.is_empty()).collect();
        if place.is_some() {
            // What lies inside a place that `unset` removes goes with it.
            let inner = runs.first().filter(|_| !matches!(self.change, Change::Remove(_)));
            return Ok(
                inner.map(|run| Overlap { outer: branch, inner: self.first_place(run.start) })
            );
        }
        let inner = level.filter(|_| !is_new).map(|level| child_at(level, key)).transpose()?;
        deeper(depth, || self.level(inner.as_ref().map(|child| &child.value), &runs))
    }

    /// The moves in `runs` that start from `level`, with keys that can be compared.
    fn exits(&self, level: Option<&View>, runs: &[Range<usize>]) -> Result<SmallVec<[Exit; 4]>> {
        let mut exits = SmallVec::<[Exit; 4]>::new();
        for run in runs {
            let mut number = run.start;
            while number < run.end {
                let Move { is_new, ref key, .. } = self.moves[number];
                exits.push(Exit { number, is_new, key: key.clone() });
                number = self.ends[number];
            }
        }
        // A level may have been a dict for one step, and a list for another.
        let has_positions = exits.iter().any(|exit| !exit.is_new && !exit.has_name());
        if let Some(level) = level.filter(|_| has_positions) {
            for exit in exits.iter_mut().filter(|exit| !exit.is_new && exit.has_name()) {
                level.to_obj()?.elements()?;
                exit.key = child_at(level, &exit.key)?.key;
            }
        }
        Ok(exits)
    }

    /// The branch of the first place at or after a move.
    fn first_place(&self, number: usize) -> u32 {
        let place = self.moves[number..].iter().find(|each| each.action != Action::Enter);
        place.expect("each move leads to a place").branch
    }
}

fn child_at(level: &View, key: &Key) -> Result<Child> {
    let (selector, reps) = match key {
        Key::Name(name) => (Selector::Name(Name::of(name, Case::Exact)?), Reps::Lend),
        Key::Element(position) | Key::Pair(position) => {
            (Selector::Index(Index::at(*position)), Reps::Parse)
        }
    };
    Ok(level.child(&selector, reps, || Ok(()))?.expect("the check has found it"))
}
