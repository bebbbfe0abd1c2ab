//! Edits of a value as a whole: as a string, or as an integer.

use super::cursor::Editor;
use crate::sys::stub;
use crate::tcl::value::append::{
    Growth, STRIDE, buffers, count_move, doubled, measure, plain_text,
};
use crate::tcl::value::{Obj, Result, memory};

impl Editor<'_> {
    /// Replaces the value by an integer. An unshared one is reused.
    #[inline(always)]
    pub fn set_int(&mut self, int: i64) -> Result<()> {
        if !self.is_ready() {
            return self.replace_by_int(int);
        }
        // SAFETY: the object is unshared.
        unsafe { self.level().become_int(int) };
        Ok(())
    }

    fn replace_by_int(&mut self, int: i64) -> Result<()> {
        if self.level().is_shared() {
            self.afford(memory::OBJECT)?;
        }
        self.replace(&Obj::int(int))
    }

    /// Replaces the value by a new one, whose memory a rehearsal has to count.
    pub fn replace_by_new(&mut self, value: &Obj) -> Result<()> {
        self.afford(value.cost())?;
        self.replace(value)
    }

    /// Appends to the string, with the cost and the resulting rep of the host's `append`.
    #[inline(always)]
    pub fn append(&mut self, suffix: &Obj) -> Result<()> {
        let value = self.level();
        let (Some(bytes), true) = (plain_text(value, suffix), self.is_ready()) else {
            return self.append_any(suffix);
        };
        memory::review()?;
        let string = || value.cached_bytes().map(<[u8]>::as_ptr);
        let (before, old) = (string(), value.cached_bytes().map_or(0, <[u8]>::len));
        // SAFETY: the object is unshared, so the bytes are not its own. The sum fits in a size.
        unsafe { stub!(tcl_AppendToObj(value.raw(), bytes.as_ptr().cast(), bytes.len() as _)) };
        if string() != before {
            count_move(old + bytes.len());
        }
        Ok(())
    }

    #[inline(never)]
    fn append_any(&mut self, suffix: &Obj) -> Result<()> {
        let is_empty = |value: &Obj| {
            value
                .cached_bytes()
                .map_or_else(|| value.is_empty_string(), |bytes| Ok(bytes.is_empty()))
        };
        if is_empty(suffix)? {
            return self.replace(&self.level().clone());
        }
        // Tcl 9 makes an empty value into a copy of the suffix, internal rep and all.
        if cfg!(tcl9) && is_empty(self.level())? {
            return self.replace_by_new(&suffix.duplicate()?);
        }
        let Growth { old, added, converts } = measure(self.level(), suffix)?;
        let new = old.saturating_add(added);
        if self.is_rehearsal() {
            // Tcl doubles a string that it has to move, which would starve the next one.
            self.afford(doubled(new).saturating_add(memory::OBJECT))?;
            self.afford(if converts { memory::string(old) } else { 0 })?;
            return self.own();
        }
        if !self.is_ready() {
            self.own()?;
        }
        let moves = converts || old / STRIDE != new / STRIDE;
        memory::reserve(if moves { new.saturating_add(STRIDE) } else { added })?;
        let before = buffers(self.level());
        // SAFETY: the object is unshared, and Tcl keeps its reps in step.
        unsafe { stub!(tcl_AppendObjToObj(self.level().raw(), suffix.raw())) };
        if buffers(self.level()) != before {
            count_move(new);
        }
        self.drop_strings_above();
        Ok(())
    }
}
