//! The one walk along a path, for those who read and for those who edit.

use super::level;
use super::step::{Path, Place, Step};
use super::wide::NARROW;
use crate::tcl::{Caller, Case, Editor, Error, List, Name, Obj, Result, Scan};

/// Something that descends into a value.
pub trait Cursor<'a> {
    /// The value that it is on.
    fn level(&self) -> &Obj;
    fn caller(&self) -> Caller<'a>;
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
    /// The position that each fan had reached, the innermost first.
    pub positions: Vec<usize>,
}

/// Moves `cursor` along `path`, as far as it goes.
#[inline(always)]
pub fn walk<'a, 'p>(cursor: &mut impl Cursor<'a>, path: impl Path<'p>) -> Result<(), Stop> {
    for depth in 0..path.len() {
        let entered = match path.step(depth) {
            Ok(Step::Index(index)) => {
                List::len_of(cursor.level(), cursor.caller()).and_then(|len| {
                    index.within(len).map_or(Ok(false), |at| cursor.enter_at(at).map(|()| true))
                })
            }
            Ok(Step::Name(name)) => enter_name(cursor, name),
            Ok(Step::Fan(_)) => return Err(Stop { depth, why: Why::Fan }),
            Err(error) => Err(first_error(cursor.level().clone(), error, cursor.caller())),
        };
        if !entered.map_err(Stop::at(depth))? {
            return Err(Stop { depth, why: Why::Missing });
        }
    }
    Ok(())
}

/// The value at the end of `path`.
#[inline(always)]
pub fn find<'p>(root: Obj, path: impl Path<'p>, caller: Caller) -> Result<Obj, Stop> {
    let mut reader = Reader { value: root, caller };
    walk(&mut reader, path).map(|()| reader.value)
}

#[inline(always)]
fn enter_name<'a>(cursor: &mut impl Cursor<'a>, name: Name) -> Result<bool> {
    match name.scan(cursor.level(), NARROW) {
        Scan::Found(position) => cursor.enter_at(position).map(|()| true),
        Scan::Absent => Ok(false),
        Scan::Unsure if name.case() == Case::Exact && cursor.level().as_dict().is_some() => {
            cursor.enter_key(name)
        }
        Scan::Unsure => search_and_enter(cursor, name),
    }
}

#[cold]
#[inline(never)]
fn search_and_enter<'a>(cursor: &mut impl Cursor<'a>, name: Name) -> Result<bool> {
    match level::search(cursor.level(), name, cursor.caller())? {
        Some(Place::At(position)) => cursor.enter_at(position).map(|()| true),
        Some(Place::Key(key)) => cursor.enter_key(Name::of(&key, Case::Exact)?),
        None => Ok(false),
    }
}

/// As in the host, a bad list is reported before a bad index into it.
#[cold]
pub fn first_error(level: Obj, bad_step: Error, caller: Caller) -> Error {
    List::len_of(&level, caller).err().unwrap_or(bad_step)
}

impl Stop {
    /// Makes an error into a stop after `depth` steps.
    pub fn at(depth: usize) -> impl Fn(Error) -> Self {
        move |error| Self { depth, why: Why::Failed(error) }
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

impl Fault {
    /// The fault as seen from above a fan, which followed `depth` steps and had reached `position`.
    #[cold]
    pub(super) fn under(mut self, depth: usize, position: usize) -> Self {
        self.stop.depth += depth + 1;
        self.positions.push(position);
        self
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
    fn enter_at(&mut self, position: usize) -> Result<()> {
        #[cold]
        fn element(list: Obj, position: usize, caller: Caller) -> Result<Obj> {
            List::of(&list, caller)?.get(position)
        }
        self.value = match self.value.stored_element(position) {
            Some(element) => element,
            None => element(self.value.clone(), position, self.caller)?,
        };
        Ok(())
    }

    #[inline(always)]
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

    #[inline(always)]
    fn enter_at(&mut self, position: usize) -> Result<()> {
        self.enter_at(position)
    }

    #[inline(always)]
    fn enter_key(&mut self, name: Name) -> Result<bool> {
        self.enter_key(name)
    }
}
