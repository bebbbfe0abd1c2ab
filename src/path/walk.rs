//! The one walk along a path, for those who read and for those who edit.

use super::level;
use super::step::{Path, Place, Step};
use super::wide::NARROW;
use crate::tcl::{Caller, Case, Editor, Error, Index, List, Name, Obj, Result, Scan};

/// Something that descends into a value.
pub trait Cursor<'a> {
    /// The value that it is on.
    fn level(&self) -> &Obj;
    fn caller(&self) -> Caller<'a>;
    /// Descends to an element, unless that takes more than a look at a list.
    fn try_index(&mut self, index: Index) -> Scan<()>;
    /// Descends to the value of `name`, unless that takes more than a look at a narrow list or a
    /// dict.
    fn try_name(&mut self, name: Name) -> Scan<()>;
    /// Lends the cursor to code that is seldom run, in a way that costs the other code nothing.
    #[inline(always)]
    fn aside<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        run(self)
    }
    /// Descends to the list element at `position`, which exists.
    fn enter_at(&mut self, position: usize) -> Result<()>;
    /// Descends to the value of `name` in a dict, if there is one.
    fn enter_key(&mut self, name: Name) -> Result<bool>;
}

/// A cursor that only reads.
pub struct Reader<'a> {
    pub value: Obj,
    pub caller: Caller<'a>,
}

/// How a walk ended short of its path's end.
pub struct Stop {
    /// The number of steps that were taken.
    pub depth: usize,
    /// What came of the next one.
    pub why: Why,
}

/// Why a step was not taken.
pub enum Why {
    /// It selects nothing.
    Missing,
    /// It is a fan.
    Fan,
    /// It raised an error.
    Failed(Error),
}

/// A stop in one branch of some fans.
pub struct Fault {
    /// The stop, with its depth counted from the start of the whole path.
    pub stop: Stop,
    /// The position that each fan had reached, in the order of the path.
    pub positions: Vec<usize>,
}

/// Moves `cursor` along `path`, as far as it goes.
#[inline(always)]
pub fn walk<'a, 'p>(cursor: &mut impl Cursor<'a>, path: impl Path<'p>) -> Result<(), Stop> {
    for depth in 0..path.len() {
        match enter_quickly(cursor, path.ready(depth)) {
            Scan::Found(()) => {}
            Scan::Absent => return Err(Stop { depth, why: Why::Missing }),
            Scan::Unsure => return cursor.aside(|cursor| walk_on(cursor, path, depth)),
        }
    }
    Ok(())
}

/// The rest of a walk that has met a step with something to parse, convert, search or copy.
#[cold]
#[inline(never)]
fn walk_on<'a, 'p>(
    cursor: &mut impl Cursor<'a>,
    path: impl Path<'p>,
    depth: usize,
) -> Result<(), Stop> {
    for depth in depth..path.len() {
        let step =
            path.step(depth).map_err(|error| first_error(cursor.level(), error, cursor.caller()));
        let step = step.map_err(Stop::at(depth))?;
        let is_entered = match (enter_quickly(cursor, Some(step)), step) {
            (Scan::Found(()), _) => Ok(true),
            (Scan::Absent, _) => Ok(false),
            (_, Step::Index(index)) => enter_index(cursor, index),
            (_, Step::Name(name)) => enter_name(cursor, name),
            (_, Step::Fan(_)) => return Err(Stop { depth, why: Why::Fan }),
        };
        if !is_entered.map_err(Stop::at(depth))? {
            return Err(Stop { depth, why: Why::Missing });
        }
    }
    Ok(())
}

#[inline(always)]
fn enter_quickly<'a>(cursor: &mut impl Cursor<'a>, step: Option<Step>) -> Scan<()> {
    match step {
        Some(Step::Index(index)) => cursor.try_index(index),
        Some(Step::Name(name)) => cursor.try_name(name),
        _ => Scan::Unsure,
    }
}

fn enter_index<'a>(cursor: &mut impl Cursor<'a>, index: Index) -> Result<bool> {
    let position = index.within(List::len_of(cursor.level(), cursor.caller())?);
    position.map_or(Ok(false), |position| cursor.enter_at(position).map(|()| true))
}

/// The value at the end of `path`.
#[inline(always)]
pub fn find<'p>(root: Obj, path: impl Path<'p>, caller: Caller) -> Result<Obj, Stop> {
    let mut reader = Reader { value: root, caller };
    walk(&mut reader, path).map(|()| reader.value)
}

fn enter_name<'a>(cursor: &mut impl Cursor<'a>, name: Name) -> Result<bool> {
    if name.case() == Case::Exact && cursor.level().as_dict().is_some() {
        return cursor.enter_key(name);
    }
    match level::find(cursor.level(), name, cursor.caller())? {
        Some(Place::At(position)) => cursor.enter_at(position).map(|()| true),
        Some(Place::Key(key)) => cursor.enter_key(Name::of(&key, Case::Exact)?),
        None => Ok(false),
    }
}

/// As in the host, a bad list is reported before a bad index into it.
#[cold]
pub fn first_error(level: &Obj, bad_step: Error, caller: Caller) -> Error {
    List::len_of(level, caller).err().unwrap_or(bad_step)
}

impl Stop {
    /// Makes an error into a stop after `depth` steps.
    pub fn at(depth: usize) -> impl Fn(Error) -> Self {
        move |error| Self { depth, why: Why::Failed(error) }
    }

    /// The stop of a walk that began below the step that follows `depth` others.
    pub(super) fn below(self, depth: usize) -> Self {
        Self { depth: self.depth + depth + 1, ..self }
    }

    /// Whether the next step selects nothing.
    pub fn is_missing(&self) -> bool {
        matches!(self.why, Why::Missing)
    }

    /// Whether the shape of the data is the reason: something is missing or malformed.
    pub fn is_gap(&self) -> bool {
        self.is_missing() || matches!(&self.why, Why::Failed(error) if level::is_malformed(error))
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Self { stop, positions: Vec::new() }
    }
}

impl<'a> Cursor<'a> for Reader<'a> {
    fn level(&self) -> &Obj {
        &self.value
    }

    fn caller(&self) -> Caller<'a> {
        self.caller
    }

    #[inline(always)]
    fn try_index(&mut self, index: Index) -> Scan<()> {
        index.pick(&self.value).map(|value| self.value = value)
    }

    #[inline(always)]
    fn try_name(&mut self, name: Name) -> Scan<()> {
        name.pick(&self.value, NARROW).map(|value| self.value = value)
    }

    /// A copy is lent, so that this one can stay in registers.
    #[inline(always)]
    fn aside<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        let mut copy = Self { value: self.value.clone(), caller: self.caller };
        let outcome = run(&mut copy);
        self.value = copy.value;
        outcome
    }

    fn enter_at(&mut self, position: usize) -> Result<()> {
        self.value = List::of(&self.value, self.caller)?.get(position)?;
        Ok(())
    }

    fn enter_key(&mut self, name: Name) -> Result<bool> {
        let value = self.value.as_dict().expect("the level is a dict").get(name)?;
        Ok(value.map(|value| self.value = value).is_some())
    }
}

impl<'a> Cursor<'a> for Editor<'a> {
    fn level(&self) -> &Obj {
        self.level()
    }

    fn caller(&self) -> Caller<'a> {
        self.caller()
    }

    fn enter_at(&mut self, position: usize) -> Result<()> {
        self.enter_at(position)
    }

    #[inline(always)]
    fn try_index(&mut self, index: Index) -> Scan<()> {
        self.try_index(index)
    }

    #[inline(always)]
    fn try_name(&mut self, name: Name) -> Scan<()> {
        self.try_name(name, NARROW)
    }

    fn enter_key(&mut self, name: Name) -> Result<bool> {
        self.enter_key(name)
    }
}
