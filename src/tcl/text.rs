//! A value's string. It is not UTF-8: NUL is `C0 80`, and Tcl 8.6 stores surrogates.

use std::ffi::c_char;
use std::slice;

use super::host::{BYTE_ARRAY, UNICODE};
use super::{Error, List, Obj, Result, memory, printing};
use crate::sys::{Size, stub};

impl Obj {
    /// The string, if the object has one already.
    #[inline]
    pub fn cached_bytes(&self) -> Option<&[u8]> {
        // SAFETY: a string stays in place for as long as its object can be borrowed.
        unsafe {
            let (bytes, len): (*const c_char, Size) = ((*self.raw()).bytes, (*self.raw()).length);
            (!bytes.is_null()).then(|| slice::from_raw_parts(bytes.cast(), len as usize))
        }
    }

    /// The string, generated if need be. Fails where generating it would crash Tcl.
    ///
    /// Call this before handing a value to any function of Tcl that reads its string.
    #[inline]
    pub fn bytes(&self) -> Result<&[u8]> {
        self.cached_bytes().map_or_else(|| self.generate_string(), Ok)
    }

    /// The string of a word that Tcl may copy into a message, and from there into `errorInfo`.
    #[inline]
    pub(super) fn quotable(&self) -> Result<&[u8]> {
        const SHORT: usize = 1 << 12;
        const COPIES: usize = 4;
        let bytes: &[u8] = self.bytes()?;
        if bytes.len() > SHORT {
            memory::reserve(bytes.len().saturating_mul(COPIES))?;
        }
        Ok(bytes)
    }

    /// Whether the value is the empty string. A list, a dict or a number is not printed to see.
    pub fn is_empty_string(&self) -> Result<bool> {
        match (self.text_bound(), self.as_dict()) {
            (Some(bound), _) => Ok(bound == 0),
            (None, Some(dict)) => Ok(dict.len() == 0),
            (None, None) if self.has_list_rep() => Ok(List::of(self)?.len() == 0),
            (None, None) => Ok(self.bytes()?.is_empty()),
        }
    }

    /// A new object with this string and no internal rep.
    pub fn plain_copy(&self) -> Result<Self> {
        memory::reserve(self.bytes()?.len())?;
        Ok(Self::text(self.bytes()?))
    }

    /// The string, with the NUL that Tcl keeps after it.
    pub(super) fn c_string(&self) -> Result<*const c_char> {
        Ok(self.bytes()?.as_ptr().cast())
    }

    #[cold]
    fn generate_string(&self) -> Result<&[u8]> {
        memory::reserve(printing::cost(self)?)?;
        // SAFETY: the object is alive. (Tcl 9.1 gives the slot of `Tcl_GetString` to another function.)
        unsafe { stub!(tcl_GetStringFromObj(self.raw(), &mut 0)) };
        Ok(self.cached_bytes().expect("Tcl has just generated the string"))
    }

    /// An upper bound on the length of the string, for the values that know one.
    pub(super) fn text_bound(&self) -> Option<usize> {
        if let Some(bytes) = self.cached_bytes() {
            return Some(bytes.len());
        }
        let bytes_per_char: usize = match () {
            () if self.is(&BYTE_ARRAY) => 2,
            () if self.is(&UNICODE) => {
                if cfg!(tcl9) {
                    4
                } else {
                    3
                }
            }
            () => return self.is_number().then(|| self.digits_bound()),
        };
        // SAFETY: the object is alive. These two types know their length without a string.
        let chars: Size = unsafe { stub!(tcl_GetCharLength(self.raw())) };
        Some((chars as usize).saturating_mul(bytes_per_char))
    }

    /// Checks that Tcl can append `suffix` to this value without aborting.
    pub(super) fn check_append(&self, suffix: &Self) -> Result<()> {
        /// The whole string is asked for each time it grows by this much, not on every call.
        const STRIDE: usize = 1 << 16;

        // Tcl appends to characters as they are, and joins two byte arrays as they are.
        let pure_bytes = |value: &Self| value.is(&BYTE_ARRAY) && value.cached_bytes().is_none();
        let binary: bool = pure_bytes(self) && pure_bytes(suffix);
        let measure = |value: &Self| -> Result<usize> {
            match value.text_bound() {
                Some(bound) if binary || value.is(&UNICODE) => Ok(bound),
                _ => Ok(value.bytes()?.len()),
            }
        };
        let (old, added): (usize, usize) = (measure(self)?, measure(suffix)?);
        let new: usize = old.saturating_add(added);
        if new >= Size::MAX as usize {
            return Err(Error::string_too_long());
        }
        // Tcl 9 makes an empty value into a copy of the suffix, internal rep and all.
        if cfg!(tcl9) && old == 0 {
            return memory::reserve(suffix.copy_cost());
        }
        // Where Tcl keeps characters too, it needs up to four bytes for each.
        let width: usize = if self.is(&UNICODE) { 4 } else { 1 };
        let needed: usize = if old / STRIDE == new / STRIDE { added } else { new + STRIDE };
        memory::reserve(needed.saturating_mul(width))
    }
}
