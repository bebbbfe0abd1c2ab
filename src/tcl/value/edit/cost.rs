//! Generous estimates of the memory that edits take. They fail if a value would pass Tcl's limits.

use crate::sys::Size;
use crate::tcl::layout::types::{BYTE_ARRAY, LIST, UNICODE};
use crate::tcl::value::memory::{ELEMENT, SLOT};
use crate::tcl::value::rep::{Computed, check_len, check_visitable};
use crate::tcl::value::{Error, List, Obj, Reps, Result};

impl Obj {
    /// Whether opening this level would copy its elements, even though nothing shares the object. One
    /// pin of its store is left out of account if `is_pinned`.
    pub fn shares_elements(&self, is_pinned: bool) -> bool {
        match self.store() {
            Some(store) => store.holders > 1 + usize::from(is_pinned),
            None => !self.has_dict_rep(),
        }
    }

    /// What opening this level takes, if that copies it. Text must have been parsed.
    pub fn copy_cost(&self) -> Result<usize> {
        Computed::of(self).map_or(Ok(()), |list| check_visitable(list.len))?;
        let each = if self.is(&LIST) { SLOT } else { ELEMENT };
        Ok(self.rep_len().unwrap_or(1).saturating_mul(each).saturating_add(ELEMENT))
    }

    /// What it takes to open this level, which goes to a copy if `is_copied`, and give it `more` elements.
    pub fn growth_cost(&self, more: usize, is_copied: bool) -> Result<usize> {
        let len = self.stored_len().or_else(|| self.rep_len()).unwrap_or(1);
        let new_len = len.saturating_add(more);
        check_len(new_len)?;
        let has_room = match self.store() {
            Some(store) => new_len <= store.capacity,
            // A dict gets new buckets only when its names reach three times a power of two.
            None => (len / 6).checked_ilog2() == (new_len / 6).checked_ilog2(),
        };
        let entries = if self.has_dict_rep() { more * ELEMENT } else { 0 };
        let is_copied = is_copied || self.shares_elements(false);
        let copy = if is_copied { self.copy_cost()? } else { 0 };
        Ok(copy.saturating_add(entries + if has_room && !is_copied { 0 } else { new_len * SLOT }))
    }

    /// The same for any value, as a list. It fails if the value is none.
    pub fn splice_cost(&self, more: usize, is_copied: bool) -> Result<usize> {
        if !self.is(&LIST) {
            List::of(self, Reps::Parse)?;
        }
        self.growth_cost(more, is_copied)
    }

    /// What adding `increment`, or else 1, takes. It fails as `incr` does unless both are integers.
    pub fn increment_cost(&self, increment: Option<&Self>, is_copied: bool) -> Result<usize> {
        if self.decimal_int().is_some() && increment.is_none_or(|it| it.decimal_int().is_some()) {
            return Ok(if is_copied { ELEMENT } else { 0 });
        }
        self.integer()?;
        increment.map(Self::integer).transpose()?;
        let digits = increment.map_or(0, Self::duplicate_cost);
        Ok(self.duplicate_cost().saturating_add(digits + ELEMENT))
    }

    /// What appending `suffix` takes. That goes to a copy if `is_copied`. If it `is_last`, nothing has to
    /// succeed after it, and Tcl can do without the spare room that it likes to add.
    ///
    /// This generates each string that the append needs and that may be too long to generate.
    pub fn append_cost(&self, suffix: &Self, is_copied: bool, is_last: bool) -> Result<usize> {
        // Two byte arrays are joined as they are. For 8.6, one that has a string no longer counts.
        let is_binary =
            |value: &Self| value.is(&BYTE_ARRAY) && (cfg!(tcl9) || value.cached_bytes().is_none());
        let is_binary = is_binary(self) && is_binary(suffix);
        let len = |value: &Self| match value.text_bound() {
            _ if is_binary => Ok(value.char_count()),
            bound => bound.map_or_else(|| value.bytes().map(<[u8]>::len), Ok),
        };
        let added = len(suffix)?;
        if added == 0 {
            return Ok(0);
        }
        let old = len(self)?;
        if old.saturating_add(added) >= Size::MAX as usize {
            return Err(Error::string_too_long());
        }
        // Tcl goes by characters, of up to four bytes each, if a suffix starts in the middle of one.
        let continues =
            matches!(suffix.cached_bytes(), Some([0x80..=0xbf, ..] | [0xed, 0xb0..=0xbf, ..]));
        let width = if self.is(&UNICODE) || continues { 4 } else { 1 };
        let has_text = is_binary || self.is(&UNICODE) || self.cached_bytes().is_some();
        let is_in_place = is_last && !is_copied && has_text && !continues;
        let bytes = if is_in_place { added } else { (old + added).saturating_mul(2) };
        // Either may be copied with its internal rep, and the suffix may be printed first.
        let more = [
            ELEMENT,
            if is_copied { self.duplicate_cost() } else { 0 },
            if cfg!(tcl9) && old == 0 { suffix.duplicate_cost() } else { 0 },
            if is_binary || suffix.cached_bytes().is_some() { 0 } else { added },
        ];
        Ok(more.into_iter().fold(bytes.saturating_mul(width), usize::saturating_add))
    }
}
