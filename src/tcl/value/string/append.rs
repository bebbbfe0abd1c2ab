//! What it would take Tcl to append one value to another. It follows the cases of
//! `Tcl_AppendObjToObj`, and generates no string that that would not.

use crate::sys::{Size, stub};
use crate::tcl::layout::types::{BYTE_ARRAY, UNICODE};
use crate::tcl::value::{Error, Obj, Result, memory};

/// The whole of a string is asked for each time it grows by this much, not on every call.
const STRIDE: usize = 1 << 16;

/// The size of an append, in bytes.
pub struct Growth {
    /// The old value, as it will be held.
    old: usize,
    added: usize,
    /// Whether the old value has first to be put in that form.
    converts: bool,
}

impl Growth {
    /// The most that Tcl may take. It doubles a value that it moves, if it can.
    pub fn worst(&self) -> usize {
        let conversion = if self.converts { doubled(self.old) } else { 0 };
        doubled(self.old.saturating_add(self.added)).saturating_add(conversion)
    }

    /// What to ask for when nothing else has to succeed afterwards. Most appends fit in place.
    pub fn amortised(&self) -> usize {
        let new = self.old.saturating_add(self.added);
        match (self.converts, self.old / STRIDE == new / STRIDE) {
            (true, _) => self.worst(),
            (false, true) => self.added,
            (false, false) => new.saturating_add(STRIDE),
        }
    }
}

/// Whether a string starts in the middle of a character. Tcl appends such a one as characters.
fn continues(suffix: &[u8]) -> bool {
    matches!(suffix, [0x80..=0xbf, ..] | [0xed, 0xb0..=0xbf, ..])
}

/// The string of `suffix`, if that is all that Tcl would append, and `value` stays in its stride.
#[inline(always)]
pub fn plain_text<'a>(value: &Obj, suffix: &'a Obj) -> Option<&'a [u8]> {
    let (old, bytes) = (value.cached_bytes()?.len(), suffix.cached_bytes()?);
    // From a suffix that is held as characters, Tcl also takes their count.
    let is_plain = value.is(&UNICODE) && !suffix.is(&UNICODE) && old > 0 && !continues(bytes);
    (is_plain && old % STRIDE + bytes.len() < STRIDE - 1).then_some(bytes)
}

/// Counts the memory of a value of `size` bytes that an append has moved. Tcl does not say
/// beforehand how much room a value has.
#[cold]
pub fn count_move(size: usize) {
    memory::note(doubled(size));
}

/// What Tcl takes when it moves a value of `size` bytes, whose rep may have a header.
fn doubled(size: usize) -> usize {
    memory::string(size.saturating_mul(2).saturating_add(memory::OBJECT))
}

/// The addresses of a value's string, and of its characters or bytes.
pub fn buffers(value: &Obj) -> [usize; 2] {
    let has_buffer = value.is(&UNICODE) || value.is(&BYTE_ARRAY);
    // SAFETY: the object is alive, and those two types set the first pointer of their reps.
    unsafe {
        let raw = value.raw();
        let rep = if has_buffer { (*raw).internalRep.twoPtrValue.ptr1.addr() } else { 0 };
        [(*raw).bytes.addr(), rep]
    }
}

/// Measures the append of `suffix`, which is not empty, to `value`.
pub fn measure(value: &Obj, suffix: &Obj) -> Result<Growth> {
    // Two byte arrays are joined as they are. For 8.6, one that has a string no longer counts.
    let is_binary =
        |value: &Obj| value.is(&BYTE_ARRAY) && (cfg!(tcl9) || value.cached_bytes().is_none());
    let binary = is_binary(value) && is_binary(suffix);
    let len = |value: &Obj| match value.cached_bytes() {
        // SAFETY: the object is alive, and a byte array knows its length.
        _ if binary => Ok(unsafe { stub!(tcl_GetCharLength(value.raw())) } as usize),
        Some(bytes) => Ok(bytes.len()),
        None => value.text_bound().map_or_else(|| value.bytes().map(<[u8]>::len), Ok),
    };
    let (old, added) = (len(value)?, len(suffix)?);
    if old.saturating_add(added) >= Size::MAX as usize {
        return Err(Error::string_too_long());
    }
    // Where Tcl keeps characters, it needs up to four bytes for each.
    let has_chars = value.is(&UNICODE);
    let needs_chars = !binary && suffix.cached_bytes().map_or(suffix.is(&UNICODE), continues);
    let width = if has_chars || needs_chars { 4 } else { 1 };
    let prints_suffix = !binary && suffix.cached_bytes().is_none();
    Ok(Growth {
        old: old.saturating_mul(width),
        added: added.saturating_mul(width + usize::from(prints_suffix)),
        converts: value.cached_bytes().map_or(!binary && !has_chars, |_| needs_chars),
    })
}
