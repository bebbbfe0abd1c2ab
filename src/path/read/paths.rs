//! `paths`: for each place, the steps that lead to it alone.

use std::ops::Range;

use super::visit::{from_root, visit};
use crate::path::condition::Conditions;
use crate::path::syntax::{Route, Segment, Step};
use crate::path::traversal::{Branch, Call, Visitor, Way, check_size, key_of};
use crate::path::walk::Stop;
use crate::tcl::{Budget, Builder, Case, Obj, Reps, Result, View};

/// For each place that `route` leads to in `root`, a list of the steps that lead to it alone.
/// The places are numbered from 0, and only those that are `wanted` are listed.
pub fn paths(root: &Obj, route: &Route, wanted: Range<usize>, budget: &Budget) -> Result<Obj> {
    let call = &Call::new(route, budget, &Conditions);
    // A path costs far more than the steps to its place, so a vast tree is refused before any is made.
    // Text stands for no such tree.
    let is_nested = route.has_recurse()
        || route.own_segments().filter(|segment| segment.makes_list()).count() > 1;
    if is_nested && (root.has_list_rep() || root.as_dict().is_some()) {
        from_root(call, root, |(first, root)| check_size(call, first, root).map_err(Stop::at(0)))?;
        call.rewind(0);
    }
    let mut paths = Paths { list: Builder::new(0)?, way: Way::default(), wanted, places: 0 };
    visit(call, root, &mut paths).map(|()| paths.list.finish())
}

struct Paths {
    list: Builder,
    way: Way,
    wanted: Range<usize>,
    places: usize,
}

impl Paths {
    fn add(&mut self, branch: &Branch, last: &Segment) -> Result<()> {
        self.way.update(branch, |way, segment, frames| spell(way, branch, segment, frames))?;
        spell(&mut self.way, branch, last, branch.frames.len())?;
        let words = &self.way.words;
        branch.call.budget.spend(words.len())?;
        self.list.push(Builder::copy(words, words.len())?)
    }
}

/// Adds the steps of a `segment` that follows so many `frames`: positions from 0, and names as they
/// are stored.
fn spell(way: &mut Way, branch: &Branch, segment: &Segment, frames: usize) -> Result<()> {
    let (route, steps) = (branch.call.route, branch.call.route.steps(segment));
    let (mut reader, mut taken) = (None, 0);
    for (number, step) in steps.iter().enumerate() {
        if matches!(step, Step::Name(name) if name.case() == Case::Exact) {
            way.push(route.outline.words[segment.word + number].clone())?;
            continue;
        }
        let reader = match &mut reader {
            Some(reader) => reader,
            none => none.insert(branch.call.reader(branch.value_after(frames)?, Reps::Adapt)),
        };
        let mut before = &steps[taken..number];
        way.push_key(key_of(step, reader, &mut before)?)?;
        taken = number - before.len();
    }
    Ok(())
}

impl Visitor for Paths {
    fn place(&mut self, branch: &mut Branch, last: &Segment, value: View) -> Result<(), Stop> {
        branch.call.follow(last, value, Reps::Adapt)?;
        if self.wanted.contains(&self.places) {
            self.add(branch, last).map_err(Stop::at(last.end()))?;
        }
        self.places += 1;
        branch.is_done = self.places == self.wanted.end;
        Ok(())
    }

    fn close(&mut self, branch: &mut Branch) -> Result<()> {
        self.way.close(branch.frames.len() - 1);
        Ok(())
    }
}
