//! The one walk along a path, for those who read and for those who edit.

use super::syntax::{Path, Step};
use crate::tcl::{
    Budget, Case, Editor, Error, Index, Level, List, Lookup, Name, Obj, Place, Reps, Result, View,
    level,
};

/// Something that descends into a value. A step that is not taken leaves it where it was.
pub trait Cursor {
    /// Descends to an element, if the level is a list already. Nothing is converted or allocated.
    fn try_index(&mut self, index: Index) -> Lookup<()>;
    /// Likewise to the value of `name`, if the level is a dict or a short list.
    fn try_name(&mut self, name: Name) -> Lookup<()>;
    /// Takes any step in any level. False if the step selects nothing.
    fn take_step(&mut self, step: Step) -> Result<bool>;
    /// The length, as a list, of the value that the cursor is on.
    fn len(&self) -> Result<usize>;
    /// Lends the cursor to a function that is seldom run. A cursor whose address is passed to one
    /// has to live in memory, so a small cursor overrides this to lend a copy.
    #[inline(always)]
    fn lend<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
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

    /// The same stop in a path that has so many `words` before these steps.
    pub fn after(self, words: usize) -> Self {
        Self { depth: words + self.depth, ..self }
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
            Lookup::Unsure => return cursor.lend(|cursor| walk_on(cursor, path, depth)),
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
    reach(root, path, budget, reps)?.into_obj().map_err(Stop::at(path.len()))
}

/// As [`find`], but a value that is found in text is left there.
#[inline(always)]
pub fn reach<'p>(
    root: Obj,
    path: impl Path<'p>,
    budget: &Budget,
    reps: Reps,
) -> Result<View, Stop> {
    let mut reader = Reader { value: root.into(), budget, reps, may_scan: true };
    walk(&mut reader, path).map(|()| reader.value)
}

/// Where `steps` lead from `level`, unless it would take a conversion or a long search to tell.
#[inline(always)]
pub fn try_follow(steps: &[Step], level: &Obj) -> Lookup<Obj> {
    #[inline(never)]
    fn follow_each(steps: &[Step], level: &Obj) -> Lookup<Obj> {
        steps.chunks(1).fold(Lookup::Found(level.clone()), |found, step| match found {
            Lookup::Found(level) => try_follow(step, &level),
            stopped => stopped,
        })
    }
    match steps {
        [] => Lookup::Found(level.clone()),
        [Step::Index(index)] => index.try_get(level),
        [Step::Name(name)] => name.try_get(level),
        steps => follow_each(steps, level),
    }
}

/// A cursor that only reads.
#[derive(Clone)]
pub struct Reader<'a> {
    pub value: View,
    pub budget: &'a Budget,
    pub reps: Reps,
    /// Whether text may be read where it lies. If not, it is parsed.
    pub may_scan: bool,
}

impl Reader<'_> {
    /// The value that the cursor is on, as a level.
    #[inline]
    pub fn level(&self) -> Result<Level<'_>> {
        match self.value.whole().filter(|_| !self.may_scan) {
            Some(level) => Ok(Level::Object(level)),
            None => self.value.level(self.budget, self.reps),
        }
    }

    /// What `step` selects in a level that is not scanned.
    fn select(&self, level: &Obj, step: Step) -> Result<Option<Obj>> {
        let &Self { budget, reps, .. } = self;
        let find = |level, name| {
            level::find(level, name, budget, reps)?
                .map(|place| place.value_in(level, budget))
                .transpose()
        };
        match step {
            Step::Index(index) => {
                let list = List::of(level, budget, reps)?;
                index.within(list.len()).map(|position| list.get(position)).transpose()
            }
            Step::Name(name) if name.case() == Case::Exact => find(level, name),
            Step::Name(name) => find(&level::unhidden(level, budget, reps)?, name),
        }
    }
}

impl Cursor for Reader<'_> {
    #[inline(always)]
    fn try_index(&mut self, index: Index) -> Lookup<()> {
        let Some(level) = self.value.whole() else { return Lookup::Unsure };
        index.try_get(level).map(|value| self.value = value.into())
    }

    #[inline(always)]
    fn try_name(&mut self, name: Name) -> Lookup<()> {
        let Some(level) = self.value.whole() else { return Lookup::Unsure };
        name.try_get(level).map(|value| self.value = value.into())
    }

    fn take_step(&mut self, step: Step) -> Result<bool> {
        let found = match (self.level()?, step) {
            (Level::Text(text), Step::Index(index)) => text.element(index)?,
            (Level::Text(text), Step::Name(name)) => text.value(name)?,
            (Level::Object(level), _) => {
                // Text that is read again is parsed all along the path. If each call parsed only
                // one more level, a loop would scan the deepest as often as the path is long.
                let is_read_again = level.was_scanned();
                let found = self.select(level, step)?;
                found.iter().filter(|_| is_read_again).for_each(Obj::rule_out_scans);
                found.map(View::from)
            }
        };
        Ok(found.map(|found| self.value = found).is_some())
    }

    fn len(&self) -> Result<usize> {
        match self.level()? {
            Level::Text(text) => text.len(),
            Level::Object(level) => List::of(level, self.budget, self.reps).map(|list| list.len()),
        }
    }

    #[inline(always)]
    fn lend<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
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
        self.try_name(name)
    }

    fn take_step(&mut self, step: Step) -> Result<bool> {
        locate(self, step)?.map_or(Ok(false), |place| self.enter(place).map(|()| true))
    }

    #[inline(always)]
    fn len(&self) -> Result<usize> {
        List::len_of(self.level(), self.budget())
    }
}
