//! A value's string, and copies of a value.

use smallvec::SmallVec;

use super::compare::Case;
use super::printing;
use crate::sys::stub;
use crate::tcl::layout::types::{BYTE_ARRAY, UNICODE};
use crate::tcl::value::{Budget, Obj, Result, memory};

impl Obj {
    /// The string, generated if need be. Fails where generating it would crash Tcl.
    ///
    /// Call this before handing a value to any function of Tcl that reads its string.
    #[inline(always)]
    pub fn bytes(&self) -> Result<&[u8]> {
        if self.cached_bytes().is_none() {
            generate_string(self.clone())?;
        }
        // SAFETY: the object has its string now, if it had none.
        Ok(unsafe { self.cached_bytes().unwrap_unchecked() })
    }

    /// The string of a word that Tcl may copy into a message, and from there into `errorInfo`.
    pub(in crate::tcl) fn quotable(&self) -> Result<&[u8]> {
        const SHORT: usize = 1 << 12;
        // Tcl 9 may also split it, to see whether to call it a list.
        const COPIES: usize = 16;
        let bytes = self.bytes()?;
        if bytes.len() > SHORT {
            memory::reserve(bytes.len().saturating_mul(COPIES))?;
        }
        Ok(bytes)
    }

    /// Whether the value is the empty string. A list, a dict or a number is not printed to see.
    pub fn is_empty_string(&self) -> Result<bool> {
        let known = self.text_bound().or_else(|| self.rep_len());
        Ok(known.map_or_else(|| self.bytes().map(<[u8]>::len), Ok)? == 0)
    }

    /// False if the value is a list or a dict whose string would be too long to equal `text`. That
    /// spares printing it.
    pub fn may_equal(&self, text: &[u8], case: Case, budget: &Budget) -> Result<bool> {
        // A character has up to four bytes, and its other case may have one.
        let longest = if case == Case::Exact { text.len() } else { text.len().saturating_mul(4) };
        let (mut shortest, mut waiting) = (0_usize, SmallVec::from_buf([self.clone()]));
        while let Some(value) = waiting.pop() {
            budget.spend(1)?;
            let (bytes, len) = (value.cached_bytes(), value.rep_len().unwrap_or(0));
            // A space follows each element but the last, and even a lone element takes a byte.
            shortest = shortest.saturating_add(bytes.map_or(len.saturating_sub(1), <[u8]>::len));
            if shortest > longest || longest == 0 && bytes.is_none() && len > 0 {
                return Ok(false);
            }
            if bytes.is_none()
                && let Some(elements) = value.rep_elements()?
            {
                elements
                    .iter()
                    .try_for_each(|element| memory::push(&mut waiting, element.clone()))?;
            }
        }
        Ok(true)
    }

    /// A new object with this string and no internal rep.
    pub fn string_copy(&self) -> Result<Self> {
        Self::string(self.bytes()?)
    }

    /// A new object with the same value. A list's store is shared, not copied.
    pub fn duplicate(&self) -> Result<Self> {
        memory::reserve(self.copy_cost())?;
        // SAFETY: the object is alive, and Tcl returns a new one.
        Ok(unsafe { Self::retain(stub!(tcl_DuplicateObj(self.raw()))) })
    }

    /// The memory that a copy of the string and of the internal rep takes.
    pub(in crate::tcl) fn copy_cost(&self) -> usize {
        // Beside the string there may be characters, at up to four bytes each, or bytes.
        let copies = if self.is(&UNICODE) { 5 } else { 1 + usize::from(self.is(&BYTE_ARRAY)) };
        let text = self.text_bound().unwrap_or(0).saturating_mul(copies);
        let table = self.table_len().map_or(0, |len| (len + 1).saturating_mul(memory::ENTRY));
        text.saturating_add(table).saturating_add(memory::OBJECT)
    }
}

#[cold]
fn generate_string(value: Obj) -> Result<()> {
    memory::reserve(printing::cost(&value)?)?;
    // SAFETY: the object is alive. (Tcl 9.1 gives the slot of `Tcl_GetString` to another function.)
    unsafe { stub!(tcl_GetStringFromObj(value.raw(), &mut 0)) };
    assert!(value.cached_bytes().is_some(), "Tcl has just generated the string");
    Ok(())
}
