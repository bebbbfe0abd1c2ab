//! Values that need not be objects: an element of a list's text can be read where it lies.

use std::cell::Cell;
use std::ops::Range;

use super::Reps;
use crate::tcl::layout::types::BYTE_ARRAY;
use crate::tcl::value::rep::parsing;
use crate::tcl::value::{Case, Obj, Result};
use crate::text::Element;

/// A value that a read has reached. It is an object, or a part of an object's string.
#[derive(Clone)]
pub struct View {
    pub(super) obj: Obj,
    /// Where the part is in the string. No part ends at 0, which so stands for the object itself.
    part: Range<usize>,
    /// Whether this read has marked the object as scanned, and so may go on scanning it.
    has_scanned: Cell<bool>,
    /// Whether an earlier read has scanned this value or one around it. It is then parsed, all along
    /// the path: if each call parsed only one more level, a loop would scan the deepest again and again.
    pub(super) is_read_again: Cell<bool>,
}

impl From<Obj> for View {
    #[inline]
    fn from(obj: Obj) -> Self {
        Self { obj, part: 0..0, has_scanned: Cell::new(false), is_read_again: Cell::new(false) }
    }
}

impl View {
    /// The view of an object that is in this level.
    #[inline]
    pub(super) fn inner(&self, obj: Obj) -> Self {
        Self { is_read_again: self.is_read_again.clone(), ..obj.into() }
    }

    /// The value of an element that was found in the string of `obj`.
    #[inline]
    pub(super) fn of(obj: &Obj, Element { start, end, is_literal }: Element) -> Result<Self> {
        debug_assert!(end > 0);
        if is_literal {
            Ok(Self { part: start..end, ..obj.clone().into() })
        } else {
            parsing::substitute(&obj.bytes()?[start..end]).map(Self::from)
        }
    }

    /// The value, if it is an object already.
    #[inline]
    pub fn whole(&self) -> Option<&Obj> {
        (self.part.end == 0).then_some(&self.obj)
    }

    /// The value as an object. A part is copied into a new one.
    #[inline]
    pub fn to_obj(&self) -> Result<Obj> {
        self.whole().map_or_else(|| self.copy_part(), |obj| Ok(obj.clone()))
    }

    /// As [`View::to_obj`].
    #[inline]
    pub fn into_obj(self) -> Result<Obj> {
        if self.part.end == 0 { Ok(self.obj) } else { self.copy_part() }
    }

    #[inline(never)]
    fn copy_part(&self) -> Result<Obj> {
        Obj::string(&self.obj.bytes()?[self.part.clone()])
    }

    /// The value's string, if it has one already.
    #[inline]
    pub fn cached_bytes(&self) -> Option<&[u8]> {
        let bytes = self.obj.cached_bytes()?;
        Some(if self.part.end == 0 { bytes } else { &bytes[self.part.clone()] })
    }

    /// The length of the value's string, if it has one already, and else 0.
    #[inline]
    pub fn text_len(&self) -> usize {
        self.cached_bytes().map_or(0, <[u8]>::len)
    }

    /// Shows `read` the value's string, which is generated as by [`Obj::printed`] if need be.
    #[inline]
    pub fn with_bytes<T>(&self, read: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        let printed;
        read(match self.cached_bytes() {
            Some(bytes) => bytes,
            None => {
                printed = self.obj.printed()?;
                printed.bytes()?
            }
        })
    }

    /// Whether the value's string is `text`. A list that is too long for that is not printed.
    pub fn equals(&self, text: &[u8], case: Case) -> Result<bool> {
        let may_equal = self.cached_bytes().is_some() || self.obj.may_equal(text, case)?;
        Ok(may_equal && self.with_bytes(|bytes| Ok(case.equal(bytes, text)))?)
    }

    /// The same value, to be parsed and not scanned. That pays if many paths are to start from it.
    pub fn parsed(&self) -> Result<Self> {
        Ok(Self { is_read_again: Cell::new(true), ..self.to_obj()?.into() })
    }

    /// Decides how the value is read as a level. If by scanning, this gives the object whose string is
    /// scanned, and where in that the level is.
    #[inline]
    pub(super) fn to_scan(&self, reps: Reps) -> Result<Option<(Obj, Range<usize>)>> {
        let Some(obj) = self.whole() else {
            return Ok(Some((self.obj.clone(), self.part.clone())));
        };
        if !obj.is_text() || matches!(reps, Reps::Parse | Reps::Lend) {
            return Ok(None);
        }
        if reps == Reps::Keep && obj.is(&BYTE_ARRAY) {
            let copy = obj.printed()?;
            let len = copy.bytes()?.len();
            return Ok(Some((copy, 0..len)));
        }
        let len = obj.bytes()?.len();
        if obj.was_scanned() && !self.has_scanned.get() {
            self.is_read_again.set(true);
        }
        if len == 0 || self.is_read_again.get() {
            return Ok(None);
        }
        obj.mark_scanned();
        self.has_scanned.set(true);
        Ok(Some((obj.clone(), 0..len)))
    }

    /// About how many steps' worth of time and memory it takes to read the value as a level. With
    /// `is_search`, a list or a dict has to be gone through, and otherwise only text.
    #[inline]
    pub fn effort(&self, is_search: bool) -> usize {
        let bytes = self.text_len();
        match self.whole() {
            None => bytes / 64,
            // It may be parsed, and then every few bytes make an object.
            Some(obj) if obj.is_text() => obj.text_bound().unwrap_or(0) / 4,
            Some(obj) if is_search => obj.rep_len().unwrap_or(0) + bytes / 64,
            Some(_) => 0,
        }
    }
}
