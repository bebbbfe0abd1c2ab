//! The paths that lead to each place alone, for `lpath paths`.

use std::ops::Range;

use super::fan::{Fan, Selection};
use super::meter::Meter;
use super::route::{Route, Stretch};
use super::step::Step;
use super::traversal::{survey, traverse};
use super::visitor::{Forking, Visitor};
use super::walk::{Cursor, Reader, Stop, walk};
use crate::tcl::{Budget, Builder, Case, Index, Lookup, Name, Obj, Reps, Result, Strings, memory};

/// For each place that `route` leads to in `root`, a list of the steps that lead to it alone.
/// The places are numbered from 0, and only those that are `wanted` are listed.
pub fn paths(root: &Obj, route: &Route, wanted: Range<usize>, budget: &Budget) -> Result<Obj> {
    // A path costs far more than the steps to its place, so a vast tree is refused before any is made.
    // Text stands for no such tree.
    if route.fans().count() > 1 && (root.has_list_rep() || root.as_dict().is_some()) {
        survey(route, route.legs.len(), root.clone(), budget)?;
    }
    let reader = Reader { value: root.clone().into(), budget, reps: Reps::Adapt };
    let mut recorder = Recorder { reader, steps: Vec::new(), forks: Vec::new() };
    let mut paths = Paths { list: Builder::new(0)?, wanted, places: 0 };
    traverse(route, route.legs.len(), &mut recorder, &mut paths, &mut Meter::new(budget))?;
    Ok(paths.list.finish())
}

struct Paths {
    list: Builder,
    wanted: Range<usize>,
    places: usize,
}

impl Visitor<Recorder<'_>> for Paths {
    fn is_done(&self) -> bool {
        self.places == self.wanted.end
    }

    fn place(&mut self, recorder: &mut Recorder, stretch: &Stretch) -> Result<(), Stop> {
        stretch.walk(recorder)?;
        self.places += 1;
        if self.places <= self.wanted.start {
            return Ok(());
        }
        let path = recorder
            .reader
            .budget
            .spend(recorder.steps.len())
            .and_then(|()| Builder::copy(&recorder.steps, recorder.steps.len()));
        path.and_then(|path| self.list.push(path)).map_err(Stop::at(stretch.end()))
    }
}

/// A cursor that writes down the steps that it takes.
struct Recorder<'a> {
    reader: Reader<'a>,
    steps: Vec<Obj>,
    /// For each open fan, the number of steps before it, and for each pair of its level whether the
    /// name leads to it.
    forks: Vec<(usize, Vec<bool>)>,
}

impl Recorder<'_> {
    /// The names of the pairs in the level that the cursor is on.
    fn names(&mut self) -> Result<Vec<Obj>> {
        let (mut pairs, mut names) = (self.reader.fork(0, Fan::Values)?, Vec::new());
        names.try_reserve_exact(pairs.len())?;
        while pairs.advance(self.reader.budget)? {
            names.push(self.reader.budget.spend(1).and_then(|()| pairs.name())?);
        }
        Ok(names)
    }

    /// How the last pair that `name` matches is spelt.
    fn spelling(&mut self, name: Name) -> Result<Option<Obj>> {
        if name.case() == Case::Exact {
            return name.to_obj().map(Some);
        }
        let (mut pairs, mut last) = (self.reader.fork(0, Fan::Values)?, None);
        while pairs.advance(self.reader.budget)? {
            let spelling = self.reader.budget.spend(1).and_then(|()| pairs.name())?;
            if name.matches(&spelling)? {
                last = Some(spelling);
            }
        }
        Ok(last)
    }
}

fn index_step(position: usize) -> Result<Obj> {
    memory::reserve(memory::OBJECT).map(|()| Obj::int(position as i64))
}

fn name_step(name: &Obj) -> Result<Obj> {
    memory::reserve(name.bytes()?.len())?;
    Obj::string(&[b".", name.bytes()?].concat())
}

impl Cursor for Recorder<'_> {
    fn try_index(&mut self, _: Index) -> Lookup<()> {
        Lookup::Unsure
    }

    fn try_name(&mut self, _: Name) -> Lookup<()> {
        Lookup::Unsure
    }

    fn take_step(&mut self, step: Step) -> Result<bool> {
        let word = match step {
            Step::Index(index) => index.within(self.len()?).map(index_step),
            Step::Name(name) => self.spelling(name)?.as_ref().map(name_step),
        };
        let Some(word) = word.transpose()? else { return Ok(false) };
        if let Err(stop) = walk(&mut self.reader, &[step][..]) {
            return stop.error.map_or(Ok(false), Err);
        }
        self.steps.push(word);
        Ok(true)
    }

    fn len(&self) -> Result<usize> {
        self.reader.len()
    }
}

impl Forking for Recorder<'_> {
    fn fork(&mut self, number: usize, fan: Fan) -> Result<Selection> {
        let names = if fan.width() == 2 { self.names()? } else { Vec::new() };
        let (mut seen, mut is_last) = (Strings::new(names.len(), Case::Exact)?, Vec::new());
        is_last.try_reserve_exact(names.len())?;
        for name in names.iter().rev() {
            is_last.push(seen.insert(name)?);
        }
        is_last.reverse();
        self.forks.truncate(number);
        self.forks.push((self.steps.len(), is_last));
        self.reader.fork(number, fan)
    }

    fn branch(&mut self, number: usize, selection: &Selection) -> Result<()> {
        let ((depth, is_named), position) = (&self.forks[number], selection.position());
        let word = if is_named.get(position / 2) == Some(&true) {
            name_step(&selection.name()?)
        } else {
            index_step(position)
        };
        self.steps.truncate(*depth);
        self.steps.push(word?);
        self.reader.branch(number, selection)
    }

    fn reader(&self) -> Option<&Reader<'_>> {
        Some(&self.reader)
    }
}
