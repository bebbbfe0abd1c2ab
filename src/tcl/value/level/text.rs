//! Levels that are read straight from their text, with no object made for what is passed over.
//!
//! A level is always scanned to its end: a fault there is an error, and the last name wins.

use std::ops::Range;

use super::{Child, Key, Name, Reps, View};
use crate::tcl::value::{Error, Index, Obj, Result};
use crate::text::{self, Element, Scanner};

/// A level that is scanned.
pub struct Text {
    /// The object in whose string the level lies.
    obj: Obj,
    range: Range<usize>,
}

impl Text {
    /// The level that `view` is, if it is to be scanned.
    #[inline]
    pub fn of(view: &View, reps: Reps) -> Result<Option<Self>> {
        Ok(view.to_scan(reps)?.map(|(obj, range)| Self { obj, range }))
    }

    /// The number of elements.
    #[inline(never)]
    pub fn len(&self) -> Result<usize> {
        self.scan(|_, _| ())
    }

    /// Passes on the level's length if that is even.
    pub fn even(&self, len: usize) -> Result<usize> {
        if len.is_multiple_of(2) { Ok(len) } else { Err(Error::odd(&self.to_obj()?)) }
    }

    /// The element that `index` selects.
    #[inline(never)]
    pub fn element(self, index: Index) -> Result<Option<Child>> {
        // One scan finds an element that is counted from the start, or the last.
        let wanted = index.fixed();
        let mut found = Element::default();
        let len = self.scan(|position, element| {
            if position <= wanted.unwrap_or(usize::MAX) {
                found = element;
            }
        })?;
        let Some(position) = index.within(len) else { return Ok(None) };
        let value = if wanted.is_some() || position + 1 == len {
            View::of(&self.obj, found)?
        } else {
            self.elements().advance(position + 1)?
        };
        Ok(Some(Child { key: Key::Element(position), value }))
    }

    /// The value of the last pair called `name`.
    #[inline(never)]
    pub fn value(self, name: &Name) -> Result<Option<Child>> {
        let bytes = self.obj.bytes()?;
        let mut is_match = false;
        let mut found = None;
        let mut outcome = Ok(());
        let len = self.scan(|position, element| {
            if position % 2 == 1 {
                if is_match {
                    found = Some((position, element));
                }
            } else if element.is_literal {
                is_match = name.is_spelt(&bytes[element.start..element.end]);
            } else {
                match View::of(&self.obj, element).and_then(|it| it.equals(name.bytes, name.case)) {
                    Ok(is_spelt) => is_match = is_spelt,
                    Err(error) => outcome = Err(error),
                }
            }
        })?;
        outcome?;
        self.even(len)?;
        let Some((position, element)) = found else { return Ok(None) };
        Ok(Some(Child { key: Key::Pair(position), value: View::of(&self.obj, element)? }))
    }

    /// The elements, for a level that has been found to be well formed.
    pub fn elements(self) -> TextElements {
        TextElements {
            obj: self.obj,
            scanner: Scanner::new(self.range),
            last_two: Default::default(),
        }
    }

    #[inline(always)]
    fn scan(&self, visit: impl FnMut(usize, Element)) -> Result<usize> {
        match text::for_each(self.obj.bytes()?, self.range.clone(), visit) {
            Ok(len) => Ok(len),
            Err(text::Malformed) => Err(Error::not_a_list(&self.to_obj()?)),
        }
    }

    #[cold]
    fn to_obj(&self) -> Result<Obj> {
        let bytes = self.obj.bytes()?;
        let is_whole = self.range.len() == bytes.len();
        if is_whole { Ok(self.obj.clone()) } else { Obj::string(&bytes[self.range.clone()]) }
    }
}

/// Goes through the elements of a [`Text`].
pub struct TextElements {
    obj: Obj,
    scanner: Scanner,
    last_two: [Element; 2],
}

impl TextElements {
    /// Moves on by `count` elements, which the level has, and gives the last of them.
    #[inline(never)]
    pub fn advance(&mut self, count: usize) -> Result<View> {
        let bytes = self.obj.bytes()?;
        for _ in 0..count {
            let element = self.scanner.next(bytes).ok().flatten();
            self.last_two = [self.last_two[1], element.expect("the elements have been counted")];
        }
        View::of(&self.obj, self.last_two[1])
    }

    /// The element before the one that has been reached.
    pub fn previous(&self) -> Result<View> {
        View::of(&self.obj, self.last_two[0])
    }
}
