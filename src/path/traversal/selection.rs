//! What a fan selects in a level, whether that is a list, a dict or text.

use std::ops::Range;

use crate::path::syntax::Fan;
use crate::path::walk::{Cursor, Reader};
use crate::tcl::{
    Budget, Elements, Entries, Error, Level, List, MAX_ELEMENTS, Name, Obj, Reps, Result,
    TextElements, View, level, memory,
};

/// By what a value was reached in its level.
pub enum Key {
    Position(usize),
    /// The name, as it is stored.
    Name(Obj),
}

impl Key {
    /// What `key` gives.
    #[inline]
    pub fn into_obj(self) -> Result<Obj> {
        match self {
            Self::Position(at) => memory::reserve(memory::OBJECT).map(|()| Obj::int(at as i64)),
            Self::Name(name) => Ok(name),
        }
    }
}

/// Goes through the values that a fan selects in one level.
pub struct Selection {
    pub level: View,
    source: Source,
    /// The elements that are still to come. The one before them is the value that has been reached.
    rest: Range<usize>,
    /// As [`Fan::width`].
    pub width: usize,
}

#[repr(usize)] // A tag of its own is quicker to test than one that shares a field.
enum Source {
    Stored(Elements),
    /// A list that does not store its elements.
    Computed(List),
    Dict(Entries<'static>),
    Text(Box<TextElements>),
    /// The level itself.
    Itself,
}

impl Selection {
    /// What `fan` selects in the level that `reader` is on, before its first value.
    #[inline(always)]
    pub fn new(fan: Fan, mut reader: Reader) -> Result<Self> {
        let (source, rest) = match (fan, reader.value.whole()) {
            (Fan::Range(first, last), Some(list)) if list.stored_len().is_some() => {
                let elements = Elements::pin(list).expect("it is a list");
                let rest = first.through(last, elements.len());
                (Source::Stored(elements), rest)
            }
            _ => reader.lend(|reader| Self::source(fan, reader))?,
        };
        if rest.len() > MAX_ELEMENTS * fan.width() {
            return Err(Error::too_many("elements", MAX_ELEMENTS));
        }
        Ok(Self { level: reader.value, source, rest, width: fan.width() })
    }

    fn source(fan: Fan, reader: &Reader) -> Result<(Source, Range<usize>)> {
        let &Reader { budget, reps, .. } = reader;
        let in_list = |list, rest| match list {
            List::Stored(elements) => (Source::Stored(elements), rest),
            list => (Source::Computed(list), rest),
        };
        Ok(match (reader.level()?, fan) {
            (Level::Text(text), Fan::Values) => {
                (Source::Text(Box::new(text.elements())), 0..text.size()?)
            }
            (Level::Text(text), Fan::Range(first, last)) => {
                let (rest, mut elements) =
                    (first.through(last, text.len()?), Box::new(text.elements()));
                elements.advance(rest.start, budget)?;
                (Source::Text(elements), rest)
            }
            (Level::Object(level), Fan::Values) => {
                let level = level::unhidden(level, budget, reps)?;
                if let Some(dict) = level.as_dict() {
                    return Ok((Source::Dict(dict.entries().into_owned()), 0..2 * dict.len()));
                }
                let list = level::pairs(&level, budget, reps)?;
                let rest = 0..list.len();
                in_list(list, rest)
            }
            (Level::Object(level), Fan::Range(first, last)) => {
                let list = List::of(level, budget, reps)?;
                let rest = first.through(last, list.len());
                in_list(list, rest)
            }
        })
    }

    /// The pairs of a `level`, which keeps its rep if it is a list or a dict.
    pub fn pairs(level: View, budget: &Budget) -> Result<Self> {
        Self::new(Fan::Values, Reader { value: level, budget, reps: Reps::Keep, may_scan: true })
    }

    /// A selection that gives `value` itself, so many `times`.
    pub fn of_itself(value: View, times: usize) -> Self {
        Self { level: value, source: Source::Itself, rest: 0..times, width: 1 }
    }

    /// The number of values that are still to come.
    pub fn len(&self) -> usize {
        (self.rest.end - self.rest.start) >> (self.width - 1)
    }

    /// The positions of the elements that are still to come.
    pub fn rest(&self) -> Range<usize> {
        self.rest.clone()
    }

    /// Moves to the next value. False if there is none.
    #[inline(always)]
    pub fn advance(&mut self, budget: &Budget) -> Result<bool> {
        if self.rest.is_empty() {
            return Ok(false);
        }
        self.rest.start += self.width;
        match &mut self.source {
            Source::Dict(entries) => _ = entries.advance(),
            Source::Text(elements) => elements.advance(self.width, budget)?,
            _ => {}
        }
        Ok(true)
    }

    /// Moves to the next pair that is called `name`. False if there is none.
    pub fn advance_to(&mut self, name: Name, budget: &Budget) -> Result<bool> {
        while budget.spend(1).and_then(|()| self.advance(budget))? {
            if name.is_spelt(self.name()?.bytes()?) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Leaves out all but the first `count` of the values that are still to come.
    pub fn truncate(&mut self, count: usize) {
        self.rest.end = self.rest.end.min(self.rest.start + count * self.width);
    }

    /// Shows `take` some of the coming values, if they lie side by side, and passes over as many as
    /// it says that it has dealt with. Returns that number.
    #[inline(always)]
    pub fn take_run(&mut self, take: impl FnOnce(&[Obj]) -> usize) -> usize {
        /// The call checks for an interruption at least once per this many values.
        const MOST: usize = 1 << 12;
        let (Source::Stored(elements), 1) = (&self.source, self.width) else { return 0 };
        let taken = take(&elements[self.rest.start..self.rest.end.min(self.rest.start + MOST)]);
        self.rest.start += taken;
        taken
    }

    /// The position of the value that has been reached, with the level counted as a list.
    pub fn position(&self) -> usize {
        self.rest.start - 1
    }

    /// The value that has been reached.
    #[inline(always)]
    pub fn value(&self) -> Result<View> {
        if let Source::Stored(elements) = &self.source {
            return Ok(elements[self.position()].clone().into());
        }
        match &self.source {
            Source::Computed(list) => list.get(self.position()).map(View::from),
            Source::Dict(entries) => Ok(entries.value().into()),
            Source::Text(elements) => elements.value(),
            _ => Ok(self.level.clone()),
        }
    }

    /// The name of the pair that `*values` has reached.
    pub fn name(&self) -> Result<View> {
        match &self.source {
            Source::Stored(elements) => Ok(elements[self.position() - 1].clone().into()),
            Source::Computed(list) => list.get(self.position() - 1).map(View::from),
            Source::Dict(entries) => Ok(entries.name().into()),
            Source::Text(elements) => elements.name(),
            Source::Itself => unreachable!("only a fan reaches a pair"),
        }
    }

    /// The key of the value that a fan has reached.
    pub fn key(&self) -> Result<Key> {
        if self.width == 1 {
            return Ok(Key::Position(self.position()));
        }
        self.name()?.into_obj().map(Key::Name)
    }

    /// Whether the level is scanned. Nothing in it is then shared, so it stands for no vast tree.
    pub fn is_text(&self) -> bool {
        self.level.whole().is_none() || matches!(self.source, Source::Text(_))
    }

    /// Whether the level is an `lseq`. Its values are all numbers, in which any steps fare alike.
    pub fn is_series(&self) -> bool {
        matches!(&self.source, Source::Computed(list) if list.is_series())
    }
}
