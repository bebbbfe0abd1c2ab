//! Fans, and what one selects in a level. Only this file tells the kinds of fan apart.

use std::ops::Range;

use crate::tcl::{
    Budget, Elements, Entries, Error, Index, List, MAX_ELEMENTS, Obj, Place, Reps, Result, Text,
    TextElements, View, level, memory,
};

/// A step that selects several values.
#[derive(Clone, Copy)]
pub enum Fan {
    /// The elements that `lrange` would give: `*`, `1..end`.
    Range(Index, Index),
    /// The value of every pair: `*values`.
    Values,
}

impl Fan {
    /// Parses a fan, or gives the host's `bad index` error.
    pub fn parse(word: &Obj) -> Result<Self> {
        Ok(match word.bytes()? {
            b"*" => Self::Range(Index::FIRST, Index::LAST),
            b"*values" => Self::Values,
            bytes => {
                let dots = bytes.windows(2).position(|two| two == b"..");
                let dots = dots.ok_or_else(|| Error::bad_index(word))?;
                memory::reserve(bytes.len())?;
                let end = |bytes| Index::of(&Obj::text(bytes));
                Self::Range(end(&bytes[..dots])?, end(&bytes[dots + 2..])?)
            }
        })
    }

    /// How many elements each value takes in its level. A pair takes two, and its value is the last.
    pub(super) fn width(self) -> usize {
        if let Self::Values = self { 2 } else { 1 }
    }

    /// What is selected in `level`, if that is a short stored list and the values lie side by side.
    #[inline(always)]
    pub fn in_short_list(self, level: &Obj) -> Option<(Elements, Range<usize>)> {
        const SHORT: usize = 64;
        let (Self::Range(first, last), len @ ..=SHORT) = (self, level.stored_len()?) else {
            return None;
        };
        Some((Elements::pin(level)?, first.through(last, len)))
    }

    /// The elements that are selected among `len`.
    #[inline(always)]
    fn range(self, len: usize) -> Result<Range<usize>> {
        let range =
            if let Self::Range(first, last) = self { first.through(last, len) } else { 0..len };
        if range.len() > MAX_ELEMENTS * self.width() {
            return Err(Error::too_many("elements", MAX_ELEMENTS));
        }
        Ok(range)
    }
}

/// Goes through the values that a fan selects in one level. It pins a parsed level's store or table,
/// but counts no reference to the level or to its values: that would force an edit to copy them.
pub struct Selection {
    source: Source,
    /// The elements that are still to come. The one before them is the value that has been reached.
    rest: Range<usize>,
    width: usize,
}

enum Source {
    List(List),
    Dict(Entries),
    Text(Box<TextElements>),
}

impl Selection {
    /// What `fan` selects in `level`, before its first value.
    #[inline(always)]
    pub fn new(fan: Fan, level: &Obj, budget: &Budget, reps: Reps) -> Result<Self> {
        let width = fan.width();
        if width == 2
            && level.as_dict().is_some()
            && let Some(dict) = level::unhidden(level, reps)?.as_dict()
        {
            return Ok(Self {
                source: Source::Dict(dict.entries()),
                rest: 0..2 * dict.len(),
                width,
            });
        }
        let list = if width == 2 {
            level::pairs(level, budget, reps)?
        } else {
            List::of(level, budget, reps)?
        };
        Ok(Self { rest: fan.range(list.len())?, source: Source::List(list), width })
    }

    /// As [`Selection::new`], for a level that is scanned.
    pub fn in_text(fan: Fan, text: Text, budget: &Budget) -> Result<Self> {
        let width = fan.width();
        let rest = fan.range(if width == 2 { text.size()? } else { text.len()? })?;
        let mut elements = Box::new(text.elements());
        elements.advance(rest.start, budget)?;
        Ok(Self { source: Source::Text(elements), rest, width })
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
            Source::List(_) => {}
            Source::Dict(entries) => _ = entries.advance(),
            Source::Text(elements) => elements.advance(self.width, budget)?,
        }
        Ok(true)
    }

    /// Leaves out the values that are still to come, and counts them.
    pub fn finish(&mut self) -> usize {
        let len = self.len();
        self.rest.end = self.rest.start;
        len
    }

    /// Lets `take` at the coming values, if they lie side by side, and passes over as many as it
    /// says that it has dealt with. Returns that number.
    #[inline(always)]
    pub fn take_rows(&mut self, take: impl FnOnce(&[Obj]) -> usize) -> usize {
        /// The call checks for an interruption at least once per this many rows.
        const BATCH: usize = 1 << 12;
        let (Source::List(List::Stored(elements)), 1) = (&self.source, self.width) else {
            return 0;
        };
        let taken = take(&elements[self.rest.start..self.rest.end.min(self.rest.start + BATCH)]);
        self.rest.start += taken;
        taken
    }

    /// The position of the value that has been reached, with the level counted as a list.
    pub fn position(&self) -> usize {
        self.rest.start - 1
    }

    /// Where that value is.
    #[inline(always)]
    pub fn place(&self) -> Place {
        match &self.source {
            Source::List(_) | Source::Text(_) => Place::At(self.position()),
            Source::Dict(entries) => Place::Key(entries.name()),
        }
    }

    /// The value that has been reached.
    #[inline(always)]
    pub fn value(&self) -> Result<View> {
        match &self.source {
            Source::List(list) => list.get(self.position()).map(View::from),
            Source::Dict(entries) => Ok(entries.value().into()),
            Source::Text(elements) => elements.value(),
        }
    }

    /// The name of the pair that `*values` has reached.
    pub fn name(&self) -> Result<Obj> {
        match &self.source {
            Source::List(list) => list.get(self.position() - 1),
            Source::Dict(entries) => Ok(entries.name()),
            Source::Text(elements) => elements.name()?.into_obj(),
        }
    }

    /// Whether the level is scanned. Nothing in it is then shared, so it stands for no vast tree.
    pub fn is_text(&self) -> bool {
        matches!(self.source, Source::Text(_))
    }

    /// Whether the values are all numbers, in each of which any path of steps fares alike.
    pub fn is_uniform(&self) -> bool {
        matches!(&self.source, Source::List(list) if list.is_series())
    }
}
