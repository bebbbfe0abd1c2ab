//! Edits of a value as a whole: as a string, or as an integer.

use std::slice;

use super::cursor::Editor;
use super::open::Form;
use super::verb::{Target, Verb};
use crate::tcl::value::string::append;
use crate::tcl::value::{Obj, Result, memory};

impl Editor<'_> {
    /// Adds to a value that is held as a machine integer, and says so, if the sum is one too.
    #[inline(always)]
    pub fn try_add(&mut self, increment: i64) -> Result<bool> {
        let sum = self.level().cached_int().and_then(|old| old.checked_add(increment));
        match sum {
            None => return Ok(false),
            // SAFETY: the object is unshared, and the anchor holds it.
            Some(sum) if self.can_change_now() => unsafe { self.level().become_int(sum) },
            Some(sum) => self.plan_sum(increment, sum)?,
        }
        Ok(true)
    }

    #[inline(never)]
    fn plan_sum(&mut self, increment: i64, sum: i64) -> Result<()> {
        if !(self.trail.is_empty() && self.is_planning()) {
            return memory::reserve(memory::OBJECT).and_then(|()| self.replace(&Obj::int(sum)));
        }
        let cost = if self.level().is_shared() { memory::OBJECT } else { 0 };
        let target = Target { holder: self.anchor };
        self.plan().add(Verb::Add(increment), target, &[], cost)
    }

    /// Appends to the string, with the cost and the resulting rep of the host's `append`.
    #[inline(always)]
    pub fn append(&mut self, suffix: &Obj) -> Result<()> {
        // SAFETY: the value is the editor's own, and no level above it has a string.
        let is_done = self.can_change_now() && unsafe { append::try_short(self.level(), suffix) };
        if is_done { Ok(()) } else { self.append_any(suffix) }
    }

    #[inline(never)]
    fn append_any(&mut self, suffix: &Obj) -> Result<()> {
        if suffix.is_empty_string()? {
            // The value stays as it is, but this counts as an edit: the levels above lose their strings.
            return self.replace(&self.level().clone());
        }
        // Tcl 9 makes an empty value into a copy of the suffix, internal rep and all.
        if cfg!(tcl9) && self.level().is_empty_string()? {
            return self.replace(&suffix.duplicate()?);
        }
        let cost = append::cost(self.level(), suffix, !self.is_planning())?;
        self.open(Form::Any)?;
        self.change(Verb::Append, slice::from_ref(suffix), cost)
    }
}
