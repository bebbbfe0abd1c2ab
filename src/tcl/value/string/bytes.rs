//! A value's string, and copies of a value.

use smallvec::SmallVec;

use super::compare::Case;
use super::printing::print;
use crate::sys::stub;
use crate::tcl::layout::types::{BYTE_ARRAY, UNICODE};
use crate::tcl::value::{Obj, Result, memory};

impl Obj {
    /// The string, generated if need be. Fails where generating it would crash Tcl.
    ///
    /// Call this before handing a value to any function of Tcl that reads its string.
    pub fn bytes(&self) -> Result<&[u8]> {
        match self.cached_bytes() {
            Some(bytes) => Ok(bytes),
            None => self.generate_bytes(),
        }
    }

    #[cold]
    fn generate_bytes(&self) -> Result<&[u8]> {
        print(self, false).map(|_| self.cached_bytes().unwrap_or_default())
    }

    /// An equal value that has its string. It is this one, unless a byte array would gain a string by
    /// that: to SQLite on Tcl 8.6, for one, such an array is no longer a blob.
    pub fn printed(&self) -> Result<Self> {
        if self.cached_bytes().is_some() { Ok(self.clone()) } else { print(self, true) }
    }

    /// The string of a word that Tcl may copy into a message, and from there into `errorInfo`.
    pub(in crate::tcl) fn quotable(&self) -> Result<&[u8]> {
        // Tcl 9 may also split it, to see whether to call it a list.
        const COPIES: usize = 16;
        let bytes = self.bytes()?;
        memory::ask(bytes.len().saturating_mul(COPIES)).map(|()| bytes)
    }

    /// Whether the value is the empty string. A list, a dict or a number is not printed to see.
    pub fn is_empty_string(&self) -> Result<bool> {
        let known = self.text_bound().or_else(|| self.rep_len());
        Ok(known.map_or_else(|| self.bytes().map(<[u8]>::len), Ok)? == 0)
    }

    /// False if the value is a list, a dict or a byte array whose string would be too long to equal
    /// `text`. That spares printing it.
    pub fn may_equal(&self, text: &[u8], case: Case) -> Result<bool> {
        // A character has up to four bytes, and its other case may have one.
        let longest = if case == Case::Exact { text.len() } else { text.len().saturating_mul(4) };
        let mut shortest = 0_usize;
        let mut waiting = SmallVec::from_buf([self.clone()]);
        while let Some(value) = waiting.pop() {
            let elements = if value.cached_bytes().is_none() { value.rep_len() } else { None };
            let least = match (value.cached_bytes(), elements) {
                (Some(bytes), _) => bytes.len(),
                // A space follows each element but the last, and even a lone element takes a byte.
                (_, Some(1..)) if longest == 0 => 1,
                (_, Some(len)) => len.saturating_sub(1),
                _ if value.is(&BYTE_ARRAY) => value.char_count(),
                _ => 0,
            };
            shortest = shortest.saturating_add(least);
            if shortest > longest {
                return Ok(false);
            }
            if elements.is_some()
                && let Some(elements) = value.rep_elements()?
            {
                waiting.extend(elements.iter().cloned());
            }
        }
        Ok(true)
    }

    /// A new object with this string and no internal rep.
    pub fn string_copy(&self) -> Result<Self> {
        Self::string(self.printed()?.bytes()?)
    }

    /// A new object with the same value. A list's store is shared, not copied.
    pub fn duplicate(&self) -> Result<Self> {
        memory::ask(self.duplicate_cost())?;
        // SAFETY: the object is alive, and Tcl returns a new one.
        Ok(unsafe { Self::retain(stub!(tcl_DuplicateObj(self.raw()))) })
    }

    /// The memory that a copy of the string and of the internal rep takes.
    pub(in crate::tcl) fn duplicate_cost(&self) -> usize {
        // Beside the string there may be characters, at up to four bytes each, or bytes.
        let copies = if self.is(&UNICODE) { 5 } else { 1 + usize::from(self.is(&BYTE_ARRAY)) };
        let text = self.text_bound().unwrap_or(0).saturating_mul(copies);
        text.saturating_add(self.table_len().unwrap_or(0).saturating_mul(memory::ELEMENT))
    }
}
