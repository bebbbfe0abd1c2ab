//! Where an edit starts.

use std::ptr;

use super::cursor::{Editor, Mode};
use crate::tcl::value::{Budget, Obj};

/// A value that is to be edited. It can be read, except while an editor is at work on it.
pub struct Root<'a> {
    value: &'a mut Obj,
    pub budget: &'a Budget,
    /// Whether it has to be edited in place, because its holder cannot be given another. The
    /// editor does not read this: whoever could find the whole value for a place must.
    pub is_fixed: bool,
    is_dry_run: bool,
}

impl<'a> Root<'a> {
    /// An edit replaces `value` by a copy if it is shared.
    #[inline(always)]
    pub fn new(value: &'a mut Obj, budget: &'a Budget) -> Self {
        Self { value, budget, is_fixed: false, is_dry_run: false }
    }

    /// The same value, marked as one that must not be replaced.
    pub fn fixed(self) -> Self {
        Self { is_fixed: true, ..self }
    }

    /// The same value, in which edits are only tried, to see whether they would succeed.
    pub fn dry_run(self) -> Self {
        Self { is_dry_run: true, ..self }
    }

    /// The value as it is now.
    pub fn value(&self) -> &Obj {
        self.value
    }

    /// An editor on the value.
    #[inline(always)]
    pub fn editor(&mut self) -> Editor<'_> {
        // SAFETY: the editor borrows the reference, which so holds the object.
        let level = unsafe { Obj::uncounted(self.value.raw()) };
        let slot = ptr::from_mut(self.value);
        let mut editor = Editor { level, slot, mode: Mode::Immediate, budget: self.budget };
        if self.is_dry_run {
            editor.start_plan().is_dry_run = true;
        }
        editor
    }
}
