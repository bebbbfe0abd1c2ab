//! Levels that are read straight from their text, with no object made for what is passed over.
//!
//! A level is always scanned to its end: a fault there is an error, and the last name wins. The views
//! here are parts, as [`View::to_scan`] gives them.

use super::{Child, Key, Name, View};
use crate::tcl::value::{Error, Index, Result};
use crate::text::{self, Element, Scanner};

impl View {
    /// The number of elements.
    #[inline(never)]
    pub(super) fn scan_len(&self) -> Result<usize> {
        self.scan(|_, _| ())
    }

    /// The element that `index` selects.
    #[inline(never)]
    pub(super) fn scan_for_index(self, index: Index) -> Result<Option<Child>> {
        // One scan finds an element that is counted from the start, or the last.
        let wanted = index.fixed();
        let mut found = Element::default();
        let len = self.scan(|position, element| {
            if position <= wanted.unwrap_or(usize::MAX) {
                found = element;
            }
        })?;
        let Some(position) = index.within(len) else { return Ok(None) };
        let value = match wanted {
            None if position + 1 < len => TextElements::new(self).advance(position + 1)?,
            _ => self.element(found)?,
        };
        Ok(Some(Child { key: Key::Element(position), value }))
    }

    /// The value of the last pair called `name`.
    #[inline(never)]
    pub(super) fn scan_for_name(self, name: &Name) -> Result<Option<Child>> {
        let bytes = self.obj.bytes()?;
        let mut is_match = false;
        let mut found = None;
        let mut outcome = Ok(());
        let len = self.scan(|position, element| {
            if position % 2 == 1 {
                found = if is_match { Some((position, element)) } else { found };
            } else if element.is_literal {
                is_match = name.case.equal(name.bytes, &bytes[element.start..element.end]);
            } else {
                match self.element(element).and_then(|other| other.equals(name.bytes, name.case)) {
                    Ok(is_spelt) => is_match = is_spelt,
                    Err(error) => outcome = Err(error),
                }
            }
        })?;
        outcome.and_then(|()| self.check_even(len))?;
        let Some((position, element)) = found else { return Ok(None) };
        Ok(Some(Child { key: Key::Pair(position), value: self.element(element)? }))
    }

    /// Passes on the length of this level if that is even.
    pub(super) fn check_even(&self, len: usize) -> Result<usize> {
        if len.is_multiple_of(2) { Ok(len) } else { Err(Error::odd(&self.to_obj()?)) }
    }

    fn scan(&self, visit: impl FnMut(usize, Element)) -> Result<usize> {
        let scanned = text::for_each(self.obj.bytes()?, self.range(), visit);
        scanned.or_else(|text::Malformed| Err(Error::not_a_list(&self.to_obj()?)))
    }
}

/// Goes through the elements of a part that has been found to be well formed.
pub struct TextElements {
    level: View,
    scanner: Scanner,
    last_two: [Element; 2],
}

impl TextElements {
    pub fn new(level: View) -> Self {
        Self { scanner: Scanner::new(level.range()), level, last_two: Default::default() }
    }

    /// Moves on by `count` elements, which the level has, and gives the last of them.
    #[inline(never)]
    pub fn advance(&mut self, count: usize) -> Result<View> {
        let bytes = self.level.obj.bytes()?;
        for _ in 0..count {
            let element = self.scanner.next(bytes).ok().flatten();
            self.last_two = [self.last_two[1], element.expect("the elements have been counted")];
        }
        self.level.element(self.last_two[1])
    }

    /// The element before the one that has been reached.
    pub fn previous(&self) -> Result<View> {
        self.level.element(self.last_two[0])
    }
}
