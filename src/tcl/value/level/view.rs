//! Values that need not be objects: an element of a list's text can be read where it lies.

use std::ops::Range;

use crate::tcl::value::rep::{WORTH_A_PARSE, parsing};
use crate::tcl::value::{Obj, Result};
use crate::text::Element;

/// A value that a read has reached. It is an object, or a part of an object's string.
#[derive(Clone)]
pub struct View {
    pub(super) obj: Obj,
    /// Where the part is in the string. No part ends at 0, which so stands for the object itself.
    part: Range<usize>,
}

impl From<Obj> for View {
    fn from(obj: Obj) -> Self {
        Self { obj, part: 0..0 }
    }
}

impl View {
    /// The value of an element that was found in the string of `obj`.
    #[inline]
    pub(super) fn of(obj: &Obj, Element { start, end, is_literal }: Element) -> Result<Self> {
        debug_assert!(end > 0);
        if is_literal {
            Ok(Self { obj: obj.clone(), part: start..end })
        } else {
            parsing::substitute(&obj.bytes()?[start..end]).map(Self::from)
        }
    }

    /// The value, if it is an object already.
    pub fn whole(&self) -> Option<&Obj> {
        (self.part.end == 0).then_some(&self.obj)
    }

    /// The value as an object. A part is copied into a new one.
    #[inline(always)]
    pub fn into_obj(self) -> Result<Obj> {
        #[inline(never)]
        fn copy(obj: Obj, part: Range<usize>) -> Result<Obj> {
            Obj::string(&obj.bytes()?[part])
        }
        if self.part.end == 0 { Ok(self.obj) } else { copy(self.obj, self.part) }
    }

    /// As [`View::into_obj`].
    #[inline(always)]
    pub fn to_obj(&self) -> Result<Obj> {
        self.clone().into_obj()
    }

    /// The value's string, if it has one already.
    pub fn cached_bytes(&self) -> Option<&[u8]> {
        self.obj.cached_bytes().map(|bytes| &bytes[self.range(bytes)])
    }

    /// The value's string, generated if need be.
    #[inline(always)]
    pub fn bytes(&self) -> Result<&[u8]> {
        self.obj.bytes().map(|bytes| &bytes[self.range(bytes)])
    }

    /// Where the value is in `bytes`, the string of its object.
    #[inline]
    pub(super) fn range(&self, bytes: &[u8]) -> Range<usize> {
        if self.part.end == 0 { 0..bytes.len() } else { self.part.clone() }
    }

    /// Prepares for so many paths to start from this value. If scanning text for each would cost
    /// more than parsing it, it will be parsed.
    #[inline]
    pub fn expect(&mut self, paths: usize) -> Result<()> {
        if paths > WORTH_A_PARSE {
            *self = self.to_obj()?.into();
            self.obj.rule_out_scans();
        }
        Ok(())
    }
}
