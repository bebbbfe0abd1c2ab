//! Values that need not be objects: an element of a list's text can be read where it lies.

use std::cell::Cell;
use std::ops::Range;

use super::Reps;
use crate::tcl::layout::types::BYTE_ARRAY;
use crate::tcl::value::rep::parsing;
use crate::tcl::value::{Case, Obj, Result};
use crate::text::Element;

/// A value that a read has reached. It is an object, or a *part* of an object's string.
///
/// An object that is text is scanned if no read has done that before. Its view then becomes a part
/// that covers the whole string, and so goes on being scanned for as long as this read is there.
#[derive(Clone)]
pub struct View {
    pub(super) obj: Obj,
    extent: Cell<Extent>,
}

/// Where a part is in its string. No part ends at 0, which leaves those extents for objects.
#[derive(Clone, Copy, PartialEq)]
#[repr(align(8))]
struct Extent {
    start: u32,
    end: u32,
}

/// The object itself.
const OBJECT: Extent = Extent { start: 0, end: 0 };
/// The same, if an earlier read has scanned it or a value around it. Text is then parsed all along the
/// path: if each call parsed only one more level, a loop would scan the deepest again and again.
const MUST_PARSE: Extent = Extent { start: 1, end: 0 };

impl From<Obj> for View {
    fn from(obj: Obj) -> Self {
        Self { obj, extent: Cell::new(OBJECT) }
    }
}

impl View {
    /// The view of an object that is in this level, which is not scanned.
    pub(super) fn inner(&self, obj: Obj) -> Self {
        debug_assert!(self.whole().is_some());
        Self { obj, extent: self.extent.clone() }
    }

    /// The value of an element that a scan of this part has found.
    pub(super) fn element(&self, Element { start, end, is_literal }: Element) -> Result<Self> {
        if !is_literal {
            return parsing::substitute(&self.obj.bytes()?[start..end]).map(Self::from);
        }
        let extent = Cell::new(Extent { start: start as u32, end: end as u32 });
        Ok(Self { obj: self.obj.clone(), extent })
    }

    /// The value, if it is an object and is not being scanned.
    pub fn whole(&self) -> Option<&Obj> {
        (self.extent.get().end == 0).then_some(&self.obj)
    }

    /// Where a part is in the string of its object.
    pub(super) fn range(&self) -> Range<usize> {
        self.extent.get().start as usize..self.extent.get().end as usize
    }

    /// The value as an object. A part is copied into a new one, unless it is the whole string.
    pub fn into_obj(self) -> Result<Obj> {
        if self.whole().is_some() { Ok(self.obj) } else { self.part_as_obj() }
    }

    /// As [`View::into_obj`].
    pub fn to_obj(&self) -> Result<Obj> {
        self.clone().into_obj()
    }

    #[inline(never)]
    fn part_as_obj(self) -> Result<Obj> {
        let bytes = self.obj.bytes()?;
        let part = &bytes[self.range()];
        if part.len() == bytes.len() { Ok(self.obj) } else { Obj::string(part) }
    }

    /// The object of a value that was reached with [`Reps::Parse`], even if a test has scanned it since.
    pub fn object(&self) -> &Obj {
        debug_assert!(self.obj.cached_bytes() == self.cached_bytes());
        &self.obj
    }

    /// The value's string, if it has one already.
    pub fn cached_bytes(&self) -> Option<&[u8]> {
        let bytes = self.obj.cached_bytes()?;
        Some(if self.whole().is_some() { bytes } else { &bytes[self.range()] })
    }

    /// The length of that string, or 0.
    pub fn text_len(&self) -> usize {
        self.cached_bytes().map_or(0, <[u8]>::len)
    }

    /// Shows `read` the value's string, which is generated as by [`Obj::printed`] if need be.
    pub fn with_bytes<T>(&self, read: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        match self.cached_bytes() {
            Some(bytes) => read(bytes),
            None => read(self.obj.printed()?.bytes()?),
        }
    }

    /// Whether the value's string is `text`. A list that is too long for that is not printed.
    pub fn equals(&self, text: &[u8], case: Case) -> Result<bool> {
        let may_equal = self.cached_bytes().is_some() || self.obj.may_equal(text, case)?;
        Ok(may_equal && self.with_bytes(|bytes| Ok(case.equal(bytes, text)))?)
    }

    /// The view of a value that this read has come to before, and that it may so scan again.
    pub fn again(obj: Obj) -> Self {
        let scanned = obj.cached_bytes().filter(|_| obj.was_scanned());
        let end = scanned.map_or(0, |bytes| bytes.len() as u32);
        Self { obj, extent: Cell::new(Extent { start: 0, end }) }
    }

    /// The same value, to be parsed and not scanned. That pays if many paths are to start from it.
    pub fn for_parsing(&self) -> Result<Self> {
        Ok(Self { obj: self.to_obj()?, extent: Cell::new(MUST_PARSE) })
    }

    /// Decides how the value is read as a level. If by scanning, this gives it as a part. Otherwise it
    /// is an object from then on.
    pub(super) fn to_scan(&self, reps: Reps) -> Result<Option<Self>> {
        let may_scan = matches!(reps, Reps::Adapt | Reps::Keep);
        if self.whole().is_none() {
            if may_scan {
                return Ok(Some(self.clone()));
            }
            // A read that may not scan comes to no part, but a test may have scanned the whole string.
            debug_assert!(self.range().len() == self.obj.bytes()?.len());
            self.extent.set(OBJECT);
        }
        if !may_scan || !self.obj.is_text() {
            return Ok(None);
        }
        if reps == Reps::Keep && self.obj.is(&BYTE_ARRAY) {
            return Self::from(self.obj.string_copy()?).to_scan(reps);
        }
        if self.obj.was_scanned() {
            self.extent.set(MUST_PARSE);
        }
        let len = u32::try_from(self.obj.bytes()?.len()).unwrap_or(0);
        if len == 0 || self.extent.get() == MUST_PARSE {
            return Ok(None);
        }
        self.obj.mark_scanned();
        self.extent.set(Extent { start: 0, end: len });
        Ok(Some(self.clone()))
    }

    /// About how many steps' worth of time and memory it takes to read the value as a level. With
    /// `is_search`, a list or a dict has to be gone through, and otherwise only text.
    pub fn effort(&self, is_search: bool) -> usize {
        match self.whole() {
            None => self.range().len() / 64,
            // It may be parsed, and then every few bytes make an object.
            Some(obj) if obj.is_text() => obj.text_bound().unwrap_or(0) / 4,
            Some(obj) if is_search => obj.rep_len().unwrap_or(0) + self.text_len() / 64,
            Some(_) => 0,
        }
    }
}
