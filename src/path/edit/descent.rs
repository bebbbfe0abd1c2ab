//! Taking editors down the tree of an edit's places.
//!
//! An editor may enter each value only once, and those of a level only in order. But under `recurse`
//! several ways may pass through one value: the tail from one node, and the hop to the next. So the
//! descent carries a set of *ways* into each value, and sorts them by where they go from there.
//! Mostly the set has one way, and there is nothing to sort.

use std::ops::Range;

use smallvec::SmallVec;

use super::action::{Action, Progress};
use super::change::{Addition, change, check_room};
use super::places::{Link, Places};
use super::remove::Pairs;
use crate::path::syntax::Step;
use crate::path::traversal::Selection;
use crate::path::walk::{Cursor, Stop, walk};
use crate::tcl::{Editor, Error, Obj, Place, Reps, Result, Root, level, memory};

/// Why an edit has failed.
pub enum Failure {
    /// The tail of a place has stopped, with so many of its steps left.
    At {
        place: usize,
        steps_left: usize,
        error: Option<Error>,
    },
    /// The second place lies inside the first.
    Overlap(usize, usize),
    Other(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

/// Steps that are still to be taken, and what they lead to.
#[derive(Clone, Copy)]
struct Way<'a> {
    steps: &'a [Step<'a>],
    goal: Goal,
}

#[derive(Clone, Copy)]
enum Goal {
    Node(usize),
    Place(usize),
}

impl Way<'_> {
    /// The failure for a `stop` on the steps.
    fn failure(self, Stop { depth, error }: Stop) -> Failure {
        match self.goal {
            Goal::Place(place) => {
                Failure::At { place, steps_left: self.steps.len() - depth, error }
            }
            Goal::Node(_) => error.expect("the traversal has taken these steps").into(),
        }
    }
}

/// A way that goes on from some elements of a level, in which each value is the last of `width`.
struct Exit<'a> {
    range: Range<usize>,
    width: usize,
    way: Way<'a>,
}

/// A level that the descent is in.
#[derive(Default)]
struct Fork {
    /// How many of the exits are those of the forks around it.
    outer_exits: usize,
    removed: Vec<Range<usize>>,
    added: Vec<Obj>,
}

/// The state of one descent.
pub struct Descent<'a, 'n, 'p> {
    places: &'a Places<'n>,
    tail: &'a [Step<'a>],
    progress: &'a mut Progress<'p>,
    /// Those that have not been taken yet. The next is the last.
    exits: SmallVec<[Exit<'a>; 4]>,
    forks: SmallVec<[Fork; 2]>,
}

impl<'a, 'n, 'p> Descent<'a, 'n, 'p> {
    /// Acts on all the `places`, each of which ends in `tail`, or fails with nothing changed.
    pub fn run(
        editor: Editor,
        places: &'a Places<'n>,
        tail: &'a [Step<'a>],
        progress: &'a mut Progress<'p>,
    ) -> Result<(), Failure> {
        let mut descent =
            Self { places, tail, progress, exits: SmallVec::new(), forks: SmallVec::new() };
        let Some((editor, is_list)) = descent.arrive(editor, &[descent.way(&[], 0)])? else {
            return Ok(());
        };
        let (mut batch, mut ways) = (editor.batch(is_list)?, SmallVec::<[Way; 2]>::new());
        while let Some(fork) = descent.forks.last() {
            let Some(Exit { range, width, way }) = descent.next_exit(fork.outer_exits) else {
                let Fork { removed, added, .. } = descent.forks.pop().expect("a fork is open");
                batch.close(removed, &added)?;
                continue;
            };
            let outer_exits = descent.forks.last().map_or(0, |fork| fork.outer_exits);
            ways.clear();
            while descent.exits[outer_exits..]
                .last()
                .is_some_and(|next| next.range.end == range.end)
            {
                ways.extend(descent.exits.pop().map(|exit| exit.way));
            }
            if let (Goal::Place(first), true) = (way.goal, ways.is_empty()) {
                // This is where the time goes.
                let (mut place, mut end) = (first, range.start + width);
                while end <= range.end {
                    let acted = descent.progress.act(batch.enter(end - 1)?, way.steps, place);
                    acted.map_err(|stop| Way { goal: Goal::Place(place), ..way }.failure(stop))?;
                    (place, end) = (place + 1, end + width);
                }
                continue;
            }
            ways.push(way);
            if let Some((editor, is_list)) = descent.arrive(batch.enter(range.end - 1)?, &ways)? {
                editor.fork(is_list)?;
            }
        }
        Ok(batch.commit()?)
    }

    fn next_exit(&mut self, outer_exits: usize) -> Option<Exit<'a>> {
        if self.exits.len() > outer_exits { self.exits.pop() } else { None }
    }

    /// The way along `steps` to `node`, or on to its place if nothing else is to be done below it.
    fn way(&self, steps: &'a [Step<'a>], node: usize) -> Way<'a> {
        let is_leaf = self.places.nodes[node].end == node + 1;
        match (self.places.nodes[node].place, self.progress.action) {
            (Some(place), _) if is_leaf && steps.is_empty() => {
                Way { steps: self.tail, goal: Goal::Place(place) }
            }
            (Some(place), _) if is_leaf && self.tail.is_empty() => {
                Way { steps, goal: Goal::Place(place) }
            }
            // What lies inside a place that `unset` removes goes with it.
            (Some(place), Action::Remove(Pairs::Every)) if self.tail.is_empty() && node > 0 => {
                Way { steps, goal: Goal::Place(place) }
            }
            _ => Way { steps, goal: Goal::Node(node) },
        }
    }

    /// Follows `ways` from the editor's value for as long as they are one. Where they part, it adds a
    /// fork with its exits, and hands the editor back with whether the level is to be a list.
    fn arrive<'e>(
        &mut self,
        mut editor: Editor<'e>,
        ways: &[Way<'a>],
    ) -> Result<Option<(Editor<'e>, bool)>, Failure> {
        let mut ways = SmallVec::<[Way; 2]>::from_slice(ways);
        while let [way] = ways[..] {
            let node = match way.goal {
                Goal::Place(place) => {
                    return self
                        .progress
                        .act(editor, way.steps, place)
                        .map(|()| None)
                        .map_err(|stop| way.failure(stop));
                }
                Goal::Node(node) => node,
            };
            walk(&mut editor, way.steps).map_err(|stop| way.failure(stop))?;
            ways[0] = Way { steps: &[], goal: Goal::Node(node) };
            let (nodes, child) = (&self.places.nodes, node + 1);
            ways[0] = match nodes[node].place {
                Some(place) if nodes[node].end == child => {
                    Way { steps: self.tail, goal: Goal::Place(place) }
                }
                None if nodes[node].end == child => return Ok(None),
                None if nodes[child].end == nodes[node].end => match nodes[child].link {
                    Link::Steps(steps) => self.way(steps, child),
                    Link::Elements { ref range, width }
                        if range.len() == width && !self.is_removed(self.way(&[], child)) =>
                    {
                        let place = place_at(&editor, range.end - 1, width)?;
                        editor.enter(place)?;
                        self.way(&[], child)
                    }
                    Link::Elements { .. } => break,
                },
                _ => break,
            };
        }
        let is_list = self.add_fork(&editor, ways)?;
        Ok(is_list.map(|is_list| (editor, is_list)))
    }

    /// Whether a way has arrived at a place that is to be removed.
    fn is_removed(&self, way: Way) -> bool {
        way.steps.is_empty()
            && matches!((way.goal, self.progress.action), (Goal::Place(_), Action::Remove(_)))
    }

    /// Works out where each of `ways` goes from the editor's level. Returns whether that is to be a
    /// list, or `None` if they go nowhere.
    fn add_fork(
        &mut self,
        editor: &Editor,
        mut ways: SmallVec<[Way<'a>; 2]>,
    ) -> Result<Option<bool>, Failure> {
        let mut fork = Fork { outer_exits: self.exits.len(), ..Fork::default() };
        let (mut stepping, mut arrived, mut sources) = (SmallVec::<[Way; 2]>::new(), None, 0);
        while let Some(way) = ways.pop() {
            match way.goal {
                _ if !way.steps.is_empty() => stepping.push(way),
                Goal::Place(place) => arrived = Some(place),
                Goal::Node(node) => {
                    let place = self.places.nodes[node].place;
                    ways.extend(
                        place.map(|place| Way { steps: self.tail, goal: Goal::Place(place) }),
                    );
                    for child in self.places.children(node) {
                        match self.places.nodes[child].link {
                            Link::Steps(steps) => ways.push(self.way(steps, child)),
                            Link::Elements { ref range, width } => {
                                let exit =
                                    Exit { range: range.clone(), width, way: self.way(&[], child) };
                                memory::push(&mut self.exits, exit)?;
                            }
                        }
                    }
                    sources += 1;
                }
            }
        }
        let exits = &self.exits[fork.outer_exits..];
        // A place that exists is none for `default`, and `unset` passes over the whole value.
        if let Some(outer) = arrived
            && !matches!(self.progress.action, Action::Default(_) | Action::Remove(Pairs::Every))
        {
            let inner = stepping
                .first()
                .or(exits.first().map(|exit| &exit.way))
                .expect("there are several ways");
            return Err(Failure::Overlap(outer, self.first_place(*inner)));
        }
        let is_in_order = sources == 1
            && stepping.is_empty()
            && exits.is_sorted_by(|a, b| a.range.end <= b.range.start);
        let mut missing = SmallVec::<[Way; 1]>::new();
        for way in stepping {
            match self.add_exits(editor, way) {
                Err(stop) if stop.is_gap() && self.progress.action.creation().is_none() => {}
                Err(Stop { error: None, .. }) => missing.push(way),
                added => added.map_err(|stop| way.failure(stop))?,
            }
        }
        let has_elements = self.create(editor, &mut missing, &mut fork.added)?;
        if !is_in_order {
            self.sort_exits(fork.outer_exits)?;
        }
        let is_list =
            has_elements || self.exits[fork.outer_exits..].iter().any(|exit| exit.width == 1);
        if let Action::Remove(_) = self.progress.action {
            self.take_removals(&mut fork)?;
        }
        if self.exits.len() == fork.outer_exits && fork.removed.is_empty() && fork.added.is_empty()
        {
            return Ok(None);
        }
        level::unhide(editor.level())?;
        self.exits[fork.outer_exits..].reverse();
        memory::push(&mut self.forks, fork)?;
        Ok(Some(is_list))
    }

    fn first_place(&self, way: Way) -> usize {
        match way.goal {
            Goal::Place(place) => place,
            Goal::Node(node) => self.places.first_place(node),
        }
    }

    /// Adds an exit for what the first step of `way` selects in the editor's level.
    fn add_exits(&mut self, editor: &Editor, way: Way<'a>) -> Result<(), Stop> {
        let (fail, before) = (Stop::at(0), self.exits.len());
        let way_on = Way { steps: &way.steps[1..], ..way };
        let is_every =
            self.is_removed(way_on) && matches!(self.progress.action, Action::Remove(Pairs::Every));
        let mut add = |end: usize, width| {
            self.exits.truncate(if is_every { usize::MAX } else { before });
            memory::push(&mut self.exits, Exit { range: end - width..end, width, way: way_on })
        };
        let mut find = || match way.steps[0] {
            Step::Index(index) => {
                index.within(editor.len()?).map_or(Ok(()), |position| add(position + 1, 1))
            }
            Step::Name(name) => {
                let mut pairs = pairs_of(editor)?;
                while pairs.advance_to(name, editor.budget())? {
                    add(pairs.position() + 1, 2)?;
                }
                Ok(())
            }
        };
        find().map_err(fail)?;
        if self.exits.len() > before { Ok(()) } else { Err(Stop::missing(0)) }
    }

    /// Gives each value in the exits of the innermost fork an exit of its own, and puts them in order.
    fn sort_exits(&mut self, outer_exits: usize) -> Result<()> {
        for number in outer_exits..self.exits.len() {
            let Exit { ref mut range, width, way } = self.exits[number];
            let (others, Goal::Place(first)) = (range.start + width..range.end, way.goal) else {
                continue;
            };
            range.end = others.start;
            for (start, place) in others.step_by(width).zip(first + 1..) {
                let way = Way { goal: Goal::Place(place), ..way };
                memory::push(&mut self.exits, Exit { range: start..start + width, width, way })?;
            }
        }
        self.exits[outer_exits..].sort_unstable_by_key(|exit| (exit.range.end, exit.width));
        Ok(())
    }

    /// Moves what is to be removed out of the exits of `fork`, and drops the exits that lead into it.
    fn take_removals(&mut self, fork: &mut Fork) -> Result<()> {
        for exit in &self.exits[fork.outer_exits..] {
            if !self.is_removed(exit.way) {
                continue;
            }
            // A pair takes with it a name or a value that is removed as an element too.
            let Range { mut start, end } = exit.range;
            self.progress.count += exit.range.len() >> (exit.width - 1);
            while let Some(last) = fork.removed.pop_if(|last| last.end >= start) {
                self.progress.count -= usize::from(last.end == end);
                start = start.min(last.start);
            }
            fork.removed.try_reserve(1)?;
            fork.removed.push(start..end);
        }
        let (mut kept, mut removed) = (fork.outer_exits, fork.removed.iter().peekable());
        for number in fork.outer_exits..self.exits.len() {
            let value = self.exits[number].range.end - 1;
            while removed.next_if(|range| range.end <= value).is_some() {}
            if removed.peek().is_none_or(|range| value < range.start) {
                self.exits.swap(kept, number);
                kept += 1;
            }
        }
        self.exits.truncate(kept);
        Ok(())
    }

    /// Builds what the `missing` ways, whose first steps select nothing, add to the editor's level.
    /// Returns whether that has elements that are not pairs.
    fn create(
        &mut self,
        editor: &Editor,
        missing: &mut [Way],
        added: &mut Vec<Obj>,
    ) -> Result<bool, Failure> {
        let Some(creation) = self.progress.action.creation() else { return Ok(false) };
        let mut additions = Vec::<(Way, Addition)>::new();
        missing.sort_unstable_by_key(|way| way.steps.len());
        for (number, &way) in missing.iter().enumerate() {
            check_room(editor, way.steps, 0).map_err(|stop| way.failure(stop))?;
            let shared_steps =
                |other: &Way| std::iter::zip(other.steps, way.steps).take_while(are_alike).count();
            if let Some(outer) =
                missing[..number].iter().find(|other| shared_steps(other) == other.steps.len())
            {
                return Err(Failure::Overlap(self.first_place(*outer), self.first_place(way)));
            }
            let created = match additions.iter_mut().find(|(other, _)| shared_steps(other) > 0) {
                Some((_, addition)) => {
                    let mut nest = Root::new(&mut addition.nest, editor.budget());
                    change(nest.editor(), &way.steps[1..], creation)
                        .map(drop)
                        .map_err(|stop| stop.after(1))
                }
                None => Addition::new(way.steps, 0, creation)
                    .map(|addition| additions.push((way, addition))),
            };
            created.map_err(|stop| way.failure(stop))?;
            self.progress.count += 1;
        }
        // An index selects the position just past the old end, so a new element comes first.
        additions.sort_by_key(|(_, addition)| addition.name.is_some());
        let has_elements = additions.first().is_some_and(|(_, addition)| addition.name.is_none());
        added.extend(
            additions.into_iter().flat_map(|(_, new)| new.name.into_iter().chain([new.nest])),
        );
        Ok(has_elements)
    }
}

/// Whether two steps would create the same value, where both select nothing.
fn are_alike(steps: &(&Step, &Step)) -> bool {
    match steps {
        (Step::Name(a), Step::Name(b)) => a == b,
        (a, b) => matches!((a, b), (Step::Index(_), Step::Index(_))),
    }
}

/// The pairs of the editor's level, which is made fit to be edited by name.
fn pairs_of(editor: &Editor) -> Result<Selection> {
    level::unhide(editor.level())?;
    level::size(editor.level(), editor.budget(), Reps::Adapt)?;
    Selection::pairs(editor.level().clone().into(), editor.budget())
}

/// The place of the value at `position`, which a fan of this `width` has selected in the editor's level.
fn place_at(editor: &Editor, position: usize, width: usize) -> Result<Place> {
    level::unhide(editor.level())?;
    if width == 1 || editor.level().as_dict().is_none() {
        return editor.len().map(|_| Place::At(position));
    }
    let mut pairs = pairs_of(editor)?;
    while pairs.advance(editor.budget())? && pairs.position() < position {}
    pairs.name()?.into_obj().map(Place::Key)
}
