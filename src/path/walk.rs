//! The one walk along a path, for those who read and for those who edit.

use super::level;
use super::step::{Path, Step};
use crate::tcl::wide::NARROW;
use crate::tcl::{
    Budget, Case, Editor, Error, Index, List, Lookup, Name, Obj, Place, Reps, Result,
};

/// Something that descends into a value. A step that is not taken leaves it where it was.
pub trait Cursor {
    /// Descends to an element, unless that takes more than a look at a list.
    fn try_index(&mut self, index: Index) -> Lookup<()>;
    /// Descends to the value of `name`, unless that takes more than a look at a narrow level.
    fn try_name(&mut self, name: Name) -> Lookup<()>;
    /// Takes any step in any level. False if the step selects nothing.
    fn take_step(&mut self, step: Step) -> Result<bool>;
    /// The length, as a list, of the value that the cursor is on.
    fn len(&self) -> Result<usize>;
    /// Lends the cursor to code that is seldom run, in a way that costs the other code nothing.
    #[inline(always)]
    fn aside<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        run(self)
    }
}

/// How a walk ended short of its path's end.
pub struct Stop {
    /// The number of steps that were taken.
    pub depth: usize,
    /// What the next step raised. Without an error, it selects nothing.
    pub error: Option<Error>,
}

impl Stop {
    /// The step that follows `depth` others selects nothing.
    pub fn missing(depth: usize) -> Self {
        Self { depth, error: None }
    }

    /// Makes an error into a stop after `depth` steps.
    pub fn at(depth: usize) -> impl Fn(Error) -> Self {
        move |error| Self { depth, error: Some(error) }
    }

    /// Whether the shape of the data is the reason: something is missing or malformed.
    pub fn is_gap(&self) -> bool {
        self.error.as_ref().is_none_or(Error::is_malformed)
    }
}

/// Moves `cursor` along `path`, as far as it goes.
#[inline(always)]
pub fn walk<'p>(cursor: &mut impl Cursor, path: impl Path<'p>) -> Result<(), Stop> {
    for depth in 0..path.len() {
        match try_step(cursor, path.ready(depth)) {
            Lookup::Found(()) => {}
            Lookup::Absent => return Err(Stop::missing(depth)),
            Lookup::Unsure => return cursor.aside(|cursor| walk_on(cursor, path, depth)),
        }
    }
    Ok(())
}

/// The rest of a walk that has met a step with something to parse, convert, search or copy.
#[cold]
#[inline(never)]
fn walk_on<'p>(cursor: &mut impl Cursor, path: impl Path<'p>, depth: usize) -> Result<(), Stop> {
    for depth in depth..path.len() {
        let step = step_for(cursor, path, depth)?;
        let is_taken = match try_step(cursor, Some(step)) {
            Lookup::Unsure => cursor.take_step(step).map_err(Stop::at(depth))?,
            lookup => lookup.found().is_some(),
        };
        if !is_taken {
            return Err(Stop::missing(depth));
        }
    }
    Ok(())
}

#[inline(always)]
fn try_step(cursor: &mut impl Cursor, step: Option<Step>) -> Lookup<()> {
    match step {
        Some(Step::Index(index)) => cursor.try_index(index),
        Some(Step::Name(name)) => cursor.try_name(name),
        None => Lookup::Unsure,
    }
}

/// The step that `cursor` is to take next. As in the host, a bad list is reported before a bad
/// index into it.
#[inline(always)]
pub fn step_for<'p>(
    cursor: &impl Cursor,
    path: impl Path<'p>,
    depth: usize,
) -> Result<Step<'p>, Stop> {
    path.step(depth).map_err(|error| Stop::at(depth)(cursor.len().err().unwrap_or(error)))
}

/// The value at the end of `path`.
#[inline(always)]
pub fn find<'p>(root: Obj, path: impl Path<'p>, budget: &Budget, reps: Reps) -> Result<Obj, Stop> {
    let mut reader = Reader { value: root, budget, reps };
    walk(&mut reader, path).map(|()| reader.value)
}

/// A cursor that only reads.
#[derive(Clone)]
pub struct Reader<'a> {
    pub value: Obj,
    pub budget: &'a Budget,
    pub reps: Reps,
}

impl Reader<'_> {
    /// The value that the cursor is on.
    pub fn to_obj(&self) -> Result<Obj> {
        Ok(self.value.clone())
    }
}

impl Cursor for Reader<'_> {
    #[inline(always)]
    fn try_index(&mut self, index: Index) -> Lookup<()> {
        index.pick(&self.value).map(|value| self.value = value)
    }

    #[inline(always)]
    fn try_name(&mut self, name: Name) -> Lookup<()> {
        name.pick(&self.value, NARROW).map(|value| self.value = value)
    }

    fn take_step(&mut self, step: Step) -> Result<bool> {
        let Self { value, budget, reps } = self;
        let found = match step {
            Step::Index(index) => {
                let list = List::of(value, budget, *reps)?;
                index.within(list.len()).map(|position| list.get(position))
            }
            Step::Name(name) => {
                if name.case() == Case::Folded {
                    *value = level::unhidden(value, *reps)?;
                }
                level::find(value, name, budget, *reps)?.map(|place| place.value_in(value, budget))
            }
        };
        Ok(found.transpose()?.map(|found| *value = found).is_some())
    }

    fn len(&self) -> Result<usize> {
        List::of(&self.value, self.budget, self.reps).map(|list| list.len())
    }

    /// A copy is lent, so that this one can stay in registers.
    #[inline(always)]
    fn aside<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        let mut copy = self.clone();
        let outcome = run(&mut copy);
        self.value = copy.value;
        outcome
    }
}

/// The place that `step` selects in the editor's level, which is made fit to be edited.
#[inline(always)]
pub fn locate(editor: &Editor, step: Step) -> Result<Option<Place>> {
    match step {
        Step::Index(index) => Ok(index.within(editor.len()?).map(Place::At)),
        Step::Name(name) => {
            level::unhide(editor.level())?;
            level::find(editor.level(), name, editor.budget(), Reps::Adapt)
        }
    }
}

impl Cursor for Editor<'_> {
    #[inline(always)]
    fn try_index(&mut self, index: Index) -> Lookup<()> {
        self.try_index(index)
    }

    #[inline(always)]
    fn try_name(&mut self, name: Name) -> Lookup<()> {
        self.try_name(name, NARROW)
    }

    fn take_step(&mut self, step: Step) -> Result<bool> {
        locate(self, step)?.map_or(Ok(false), |place| self.enter(place).map(|()| true))
    }

    #[inline(always)]
    fn len(&self) -> Result<usize> {
        List::len_of(self.level(), self.budget())
    }
}
