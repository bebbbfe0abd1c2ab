//! Levels that are read straight from their text, with no object made for what is passed over.
//!
//! A level is always scanned to its end: a fault there is an error, and the last name wins.

use std::ops::Range;

use super::Reps;
use super::name::Name;
use super::view::View;
use crate::tcl::value::{Budget, Error, Index, Kind, Obj, Result};
use crate::text::{self, CHECK_INTERVAL, Element, Fault, Scanner};

/// How a level is to be read.
pub enum Level<'a> {
    /// By scanning its string.
    Text(Text<'a>),
    /// Through its internal rep, which it may yet have to be given.
    Object(&'a Obj),
}

impl View {
    /// Decides how the value is read as a level, this once.
    #[inline]
    pub fn level<'a>(&'a self, budget: &'a Budget, reps: Reps) -> Result<Level<'a>> {
        Ok(match self.whole() {
            Some(obj)
                if !obj.is_text()
                    || reps == Reps::Lend
                    || obj.bytes()?.is_empty()
                    || !obj.count_scan(budget) =>
            {
                Level::Object(obj)
            }
            _ => Level::Text(Text { view: self, bytes: self.obj.bytes()?, budget }),
        })
    }
}

/// A level that is scanned.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    view: &'a View,
    /// The whole string that the level is in.
    bytes: &'a [u8],
    budget: &'a Budget,
}

impl Text<'_> {
    /// The number of elements.
    #[inline(never)]
    pub fn len(self) -> Result<usize> {
        self.scan(|_, _| ())
    }

    /// The number of elements, which must be even.
    pub fn size(self) -> Result<usize> {
        self.even(self.len()?)
    }

    /// The element that `index` selects.
    #[inline(never)]
    pub fn element(self, index: Index) -> Result<Option<View>> {
        // One scan finds an element that is counted from the start, or the last.
        let (wanted, mut found) = (index.fixed(), None);
        let len = self.scan(|position, element| {
            if position <= wanted.unwrap_or(usize::MAX) {
                found = Some(element);
            }
        })?;
        let (Some(position), Some(found)) = (index.within(len), found) else { return Ok(None) };
        if wanted.is_some() || position + 1 == len {
            return View::of(&self.view.obj, found).map(Some);
        }
        let mut elements = self.elements();
        elements.advance(position + 1, self.budget)?;
        elements.value().map(Some)
    }

    /// The value of the last pair called `name`.
    #[inline(never)]
    pub fn value(self, name: Name) -> Result<Option<View>> {
        let (obj, mut is_match, mut found, mut outcome) = (&self.view.obj, false, None, Ok(()));
        let len = self.scan(|position, element| {
            if position % 2 == 1 {
                if is_match {
                    found = Some(element);
                }
            } else if element.is_literal {
                is_match = name.is_spelt(&self.bytes[element.start..element.end]);
            } else {
                match View::of(obj, element).and_then(|other| Ok(name.is_spelt(other.bytes()?))) {
                    Ok(is_spelt) => is_match = is_spelt,
                    Err(error) => outcome = Err(error),
                }
            }
        })?;
        outcome.and_then(|()| self.even(len))?;
        found.map(|element| View::of(obj, element)).transpose()
    }

    /// Tells `visit` the name and the value of each pair.
    pub fn for_each_pair(self, mut visit: impl FnMut(View, View) -> Result<()>) -> Result<()> {
        let mut pairs = self.elements();
        (0..self.size()? / 2).try_for_each(|_| {
            self.budget.spend(1).and_then(|()| pairs.advance(2, self.budget))?;
            visit(pairs.name()?, pairs.value()?)
        })
    }

    /// The elements, for a level that has been found to be well formed.
    pub fn elements(self) -> TextElements {
        let (obj, scanner) = (self.view.obj.clone(), Scanner::new(self.range()));
        TextElements { obj, scanner, last_two: Default::default() }
    }

    fn range(self) -> Range<usize> {
        self.view.range(self.bytes)
    }

    #[inline(always)]
    fn scan(self, visit: impl FnMut(usize, Element)) -> Result<usize> {
        self.budget.spend_bytes(self.range().len().min(CHECK_INTERVAL))?;
        text::for_each(self.bytes, self.range(), &|| go_on(self.budget), visit)
            .map_err(|fault| self.error(fault))
    }

    fn even(self, len: usize) -> Result<usize> {
        if len.is_multiple_of(2) { Ok(len) } else { Err(Error::odd(&self.view.to_obj()?)) }
    }

    #[cold]
    fn error(self, fault: Fault) -> Error {
        match (fault, self.view) {
            (Fault::Stopped, _) => Error::new(Kind::Interrupted),
            (Fault::Malformed, view) => {
                view.to_obj().map_or_else(|error| error, |obj| Error::new(Kind::NotAList(obj)))
            }
        }
    }
}

fn go_on(budget: &Budget) -> bool {
    budget.spend_bytes(CHECK_INTERVAL).is_ok()
}

/// Goes through the elements of a [`Text`].
pub struct TextElements {
    obj: Obj,
    scanner: Scanner,
    last_two: [Element; 2],
}

impl TextElements {
    /// Moves on by `count` elements, which the level has.
    #[inline(never)]
    pub fn advance(&mut self, count: usize, budget: &Budget) -> Result<()> {
        let bytes = self.obj.bytes()?;
        for _ in 0..count {
            match self.scanner.next(bytes, &|| go_on(budget)) {
                Ok(Some(element)) => self.last_two = [self.last_two[1], element],
                Err(Fault::Stopped) => return Err(Error::new(Kind::Interrupted)),
                _ => unreachable!("the elements have been counted"),
            }
        }
        Ok(())
    }

    /// The element that has been reached.
    pub fn value(&self) -> Result<View> {
        View::of(&self.obj, self.last_two[1])
    }

    /// The element before that.
    pub fn name(&self) -> Result<View> {
        View::of(&self.obj, self.last_two[0])
    }
}
