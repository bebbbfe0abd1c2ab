//! Edits of a value as a whole: as a string, or as an integer.

use std::slice;

use super::cursor::{Editor, Mode};
use super::open::{Edited, Form};
use super::operation::Operation;
use crate::tcl::value::string::append;
use crate::tcl::value::{Obj, Result, memory};

impl<'a> Editor<'a> {
    /// Adds `increment`, or else 1, to an integer of any size.
    #[inline(always)]
    pub fn increment(mut self, increment: Option<&Obj>) -> Result<Edited<'a>> {
        let Some(small) = increment.map_or(Some(1), Obj::cached_int) else {
            return self.replace_by_sum(increment);
        };
        let fits = self.level().cached_int().is_some_and(|old| old.checked_add(small).is_some());
        if !(fits && self.is_own()) {
            return self.replace_by_sum(increment);
        }
        let mut int = self.open(Form::Any)?;
        int.change(&Operation::Add(small), &[], 0)?;
        int.0.finish()
    }

    #[inline(never)]
    fn replace_by_sum(self, increment: Option<&Obj>) -> Result<Edited<'a>> {
        memory::reserve(memory::ELEMENT)?;
        let value = self.level();
        let sum =
            increment.map_or_else(|| value.sum(&Obj::int(1)), |increment| value.sum(increment))?;
        self.replace(&sum)
    }

    /// Appends to the string, with the cost and the resulting rep of the host's `append`.
    #[inline(always)]
    pub fn append(self, suffix: &Obj) -> Result<Edited<'a>> {
        self.edit((Operation::Append, slice::from_ref(suffix)), |editor| editor.append_any(suffix))
    }

    #[inline(never)]
    fn append_any(mut self, suffix: &Obj) -> Result<Edited<'a>> {
        if suffix.is_empty_string()? {
            // The value stays as it is, but this counts as an edit: the levels above lose their strings.
            let same = self.level().clone();
            return self.replace(&same);
        }
        // Tcl 9 makes an empty value into a copy of the suffix, internal rep and all.
        if cfg!(tcl9) && self.level().is_empty_string()? {
            return self.replace(&suffix.duplicate()?);
        }
        let (in_place, is_alone) = (self.is_own(), !matches!(self.mode, Mode::InBatch(_)));
        let cost = append::cost(self.level(), suffix, in_place, is_alone)?;
        let mut string = self.open(Form::Any)?;
        string.change(&Operation::Append, slice::from_ref(suffix), cost)?;
        string.0.finish()
    }
}
