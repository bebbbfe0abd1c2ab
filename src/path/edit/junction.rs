//! Working out where the ways to an edit's places go from one level.
//!
//! An editor may enter each value only once, and those of a level only in order. But under `recurse`
//! several ways may pass through one value: the tail from one node, and the hop to the next. So the
//! ways through a level are sorted by the position that each leaves it by. That is also where one
//! place is found to lie inside another.

use std::mem::discriminant;
use std::ops::Range;

use smallvec::SmallVec;

use super::action::{Action, Progress};
use super::change::{Addition, check_creatable, check_room};
use super::places::{Link, Places};
use super::remove::Pairs;
use crate::path::syntax::Step;
use crate::path::traversal::Selection;
use crate::path::walk::{Cursor, Stop};
use crate::tcl::{Editor, Error, LevelEdit, Reps, Result, Root, level, memory};

/// Why an edit has failed.
pub enum Failure {
    /// The tail of a place has stopped, with so many of its steps left.
    At {
        place: usize,
        steps_left: usize,
        error: Option<Error>,
    },
    /// The second place lies inside the first, or clashes with it as [`overlaps`] says.
    Overlap(usize, usize),
    Other(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

/// What is left of a way: steps that are still to be taken, and what they lead to.
#[derive(Clone, Copy)]
pub struct Remainder<'a> {
    pub steps: &'a [Step<'a>],
    pub goal: Goal,
}

#[derive(Clone, Copy)]
pub enum Goal {
    Waypoint(usize),
    Place(usize),
}

impl Remainder<'_> {
    /// The failure for a `stop` on the steps.
    pub fn failure(self, Stop { depth, error }: Stop) -> Failure {
        match self.goal {
            Goal::Place(place) => {
                Failure::At { place, steps_left: self.steps.len() - depth, error }
            }
            Goal::Waypoint(_) => error.expect("the traversal has taken these steps").into(),
        }
    }
}

/// Where a way leaves a level: by some elements, in which each value is the last of `width`.
pub struct Exit<'a> {
    pub range: Range<usize>,
    pub width: usize,
    pub rest: Remainder<'a>,
}

/// A level in which ways part.
pub struct Junction {
    /// How many of the exits are those of the junctions around it.
    pub outer_exits: usize,
    /// Whether a way leaves it by a position, so that it has to be held as a list.
    pub by_position: bool,
    /// What the level itself loses or gains.
    pub edit: Option<LevelEdit>,
}

/// The ways of one edit.
pub struct Ways<'a, 'w, 'p> {
    pub places: &'a Places<'w>,
    pub tail: &'a [Step<'a>],
    pub progress: &'a mut Progress<'p>,
    /// Those that have not been taken yet, of all open junctions. The next is the last.
    pub exits: Vec<Exit<'a>>,
}

impl<'a> Ways<'a, '_, '_> {
    /// The way along `steps` to a waypoint, or on to its place if nothing else is to be done below it.
    pub fn toward(&self, steps: &'a [Step<'a>], number: usize) -> Remainder<'a> {
        let waypoint = &self.places.waypoints[number];
        let is_leaf = waypoint.end == number + 1;
        // What lies inside a place that `unset` removes goes with it. The whole value is not removed.
        let is_unset = matches!(self.progress.action, Action::Remove(Pairs::Every)) && number > 0;
        match (waypoint.place.map(Goal::Place), steps, self.tail) {
            (Some(goal), [], steps) if is_leaf => Remainder { steps, goal },
            (Some(goal), steps, []) if is_leaf || is_unset => Remainder { steps, goal },
            _ => Remainder { steps, goal: Goal::Waypoint(number) },
        }
    }

    /// Whether a way has arrived at a place that is to be removed.
    pub fn is_removed(&self, rest: Remainder) -> bool {
        rest.steps.is_empty()
            && matches!((rest.goal, self.progress.action), (Goal::Place(_), Action::Remove(_)))
    }

    /// Adds the exits by which `ways` leave the editor's level. `None` if they come to nothing.
    pub fn junction(
        &mut self,
        editor: &Editor,
        mut ways: SmallVec<[Remainder<'a>; 2]>,
    ) -> Result<Option<Junction>, Failure> {
        let (outer_exits, mut with_steps, mut place_here) =
            (self.exits.len(), SmallVec::<[_; 2]>::new(), None);
        while let Some(way) = ways.pop() {
            match way.goal {
                _ if !way.steps.is_empty() => with_steps.push(way),
                Goal::Place(place) => place_here = Some(place),
                Goal::Waypoint(number) => {
                    let place = self.places.waypoints[number].place.map(Goal::Place);
                    ways.extend(place.map(|goal| Remainder { steps: self.tail, goal }));
                    for child in self.places.children(number) {
                        match self.places.waypoints[child].link {
                            Link::Steps(steps) => ways.push(self.toward(steps, child)),
                            Link::Elements { ref range, width } => {
                                let exit = Exit {
                                    range: range.clone(),
                                    width,
                                    rest: self.toward(&[], child),
                                };
                                memory::append(&mut self.exits, exit)?;
                            }
                        }
                    }
                }
            }
        }
        // `default` leaves a place that exists alone, and `unset` the whole value, so neither overlaps.
        let may_overlap =
            !matches!(self.progress.action, Action::Default(_) | Action::Remove(Pairs::Every));
        if let Some(outer) = place_here.filter(|_| may_overlap) {
            let inner = with_steps.first().copied().unwrap_or_else(|| self.exits[outer_exits].rest);
            return Err(Failure::Overlap(outer, self.first_place(inner)));
        }
        let mut missing = Vec::new();
        for way in with_steps {
            match self.add_exits(editor, way) {
                Err(stop) if stop.is_gap() && self.progress.action.creation().is_none() => {}
                Err(Stop { error: None, .. }) => missing.push(way),
                added => added.map_err(|stop| way.failure(stop))?,
            }
        }
        self.sort_exits(outer_exits)?;
        let mut by_position = self.exits[outer_exits..].iter().any(|exit| exit.width == 1);
        by_position |= missing.iter().any(|way| matches!(way.steps[0], Step::Index(_)));
        let edit = match self.progress.action {
            Action::Remove(_) => self.removal(outer_exits)?,
            _ if missing.is_empty() => None,
            _ => Some(self.addition(editor, missing)?),
        };
        self.exits[outer_exits..].reverse();
        let is_needed = self.exits.len() > outer_exits || edit.is_some();
        level::unhide(editor.level())?;
        Ok(is_needed.then_some(Junction { outer_exits, by_position, edit }))
    }

    fn first_place(&self, way: Remainder) -> usize {
        match way.goal {
            Goal::Place(place) => place,
            Goal::Waypoint(number) => self.places.first_place(number),
        }
    }

    /// Adds an exit for what the first step of `way` selects in the editor's level.
    fn add_exits(&mut self, editor: &Editor, way: Remainder<'a>) -> Result<(), Stop> {
        let (rest, before) = (Remainder { steps: &way.steps[1..], ..way }, self.exits.len());
        let is_every =
            self.is_removed(rest) && matches!(self.progress.action, Action::Remove(Pairs::Every));
        let mut add = |position: usize, width| {
            // Only the last pair with a name counts, except for `unset`.
            if !is_every {
                self.exits.truncate(before);
            }
            memory::append(
                &mut self.exits,
                Exit { range: position + 1 - width..position + 1, width, rest },
            )
        };
        let mut find = || match way.steps[0] {
            Step::Index(index) => index.within(editor.len()?).map_or(Ok(()), |at| add(at, 1)),
            Step::Name(name) => {
                let mut pairs = pairs_of(editor)?;
                while pairs.advance_to(name, editor.budget())? {
                    add(pairs.position(), 2)?;
                }
                Ok(())
            }
        };
        find().map_err(Stop::at(0))?;
        if self.exits.len() > before { Ok(()) } else { Err(Stop::missing(0)) }
    }

    /// Puts the exits of a junction in order. Unless they are in order and apart already, each value
    /// first gets an exit of its own.
    fn sort_exits(&mut self, outer_exits: usize) -> Result<()> {
        if self.exits[outer_exits..].is_sorted_by(|a, b| a.range.end <= b.range.start) {
            return Ok(());
        }
        for number in outer_exits..self.exits.len() {
            let Exit { ref mut range, width, rest } = self.exits[number];
            // Only places are ever several to an exit.
            let (others, Goal::Place(first)) = (range.start + width..range.end, rest.goal) else {
                continue;
            };
            range.end = others.start;
            for (start, place) in others.step_by(width).zip(first + 1..) {
                let rest = Remainder { goal: Goal::Place(place), ..rest };
                memory::append(&mut self.exits, Exit { range: start..start + width, width, rest })?;
            }
        }
        self.exits[outer_exits..].sort_unstable_by_key(|exit| exit.range.end);
        Ok(())
    }

    /// Splits off the exits of a junction that are to be removed, and drops those that lead into them.
    fn removal(&mut self, outer_exits: usize) -> Result<Option<LevelEdit>> {
        let mut removed = Vec::<Range<usize>>::new();
        for Exit { range, width, rest } in &self.exits[outer_exits..] {
            if self.is_removed(*rest) {
                self.progress.count += range.len() / width;
                let start =
                    removed.pop_if(|last| last.end == range.start).unwrap_or(range.clone()).start;
                memory::append(&mut removed, start..range.end)?;
            }
        }
        let (mut kept, mut ranges) = (outer_exits, removed.iter().peekable());
        for number in outer_exits..self.exits.len() {
            let value = self.exits[number].range.end - 1;
            while ranges.next_if(|range| range.end <= value).is_some() {}
            if ranges.peek().is_none_or(|range| value < range.start) {
                self.exits.swap(kept, number);
                kept += 1;
            }
        }
        self.exits.truncate(kept);
        Ok((!removed.is_empty()).then_some(LevelEdit::Remove(removed)))
    }

    /// Builds what the `missing` ways, whose first steps select nothing, add to the editor's level.
    #[cold]
    fn addition(
        &mut self,
        editor: &Editor,
        mut missing: Vec<Remainder>,
    ) -> Result<LevelEdit, Failure> {
        let creation = self.progress.action.creation().expect("the action creates");
        let mut additions = Vec::<(Remainder, Addition)>::new();
        missing.sort_unstable_by_key(|way| way.steps.len());
        for (number, &way) in missing.iter().enumerate() {
            // A way is judged by the old value, and not by what an earlier one adds to it.
            let checked =
                check_room(editor, way.steps, 0).and_then(|()| check_creatable(way.steps, 1));
            checked.map_err(|stop| way.failure(stop))?;
            if let Some(outer) =
                missing[..number].iter().find(|earlier| overlaps(earlier.steps, way.steps))
            {
                return Err(Failure::Overlap(self.first_place(*outer), self.first_place(way)));
            }
            // A way that begins like an earlier one goes on inside what that has added.
            let created = match additions
                .iter_mut()
                .find(|(earlier, _)| selects(&way.steps[0], &earlier.steps[0]))
            {
                Some((_, addition)) => {
                    let mut nest = Root::new(&mut addition.nest, editor.budget());
                    let created = Progress::new(Action::Change(creation)).act_once(
                        nest.editor(),
                        &way.steps[1..],
                        0,
                    );
                    created.map_err(|stop| stop.after(1))
                }
                None => Addition::new(way.steps, 0, creation).map(|new| additions.push((way, new))),
            };
            created.map_err(|stop| way.failure(stop))?;
            self.progress.count += 1;
        }
        // An index selects the position just past the old end, so a new element comes first.
        additions.sort_by_key(|(_, new)| new.name.is_some());
        let elements =
            additions.into_iter().flat_map(|(_, new)| new.name.into_iter().chain([new.nest]));
        Ok(LevelEdit::Add(elements.collect()))
    }
}

/// Whether the step `later` selects what the step `earlier` creates, where both were missing.
fn selects(later: &Step, earlier: &Step) -> bool {
    match (later, earlier) {
        // Names compare in the way of the one on the left.
        (Step::Name(later), Step::Name(earlier)) => later == earlier,
        steps => matches!(steps, (Step::Index(_), Step::Index(_))),
    }
}

/// Whether the steps `later` lead into the place that the steps `earlier`, which are no more, create.
/// They also do if both create one level, and one enters it by name and the other by index: after
/// `.a .x`, the place `.a 0` would be the name `x`. The first step is in a level that exists already.
fn overlaps(earlier: &[Step], later: &[Step]) -> bool {
    let parting =
        std::iter::zip(later, earlier).position(|(later, earlier)| !selects(later, earlier));
    parting.is_none_or(|at| at > 0 && discriminant(&later[at]) != discriminant(&earlier[at]))
}

/// The pairs of the editor's level, which is made fit to be edited by name.
pub fn pairs_of(editor: &Editor) -> Result<Selection> {
    level::unhide(editor.level())?;
    level::size(editor.level(), editor.budget(), Reps::Adapt)?;
    Selection::pairs(editor.level().clone().into(), editor.budget())
}
