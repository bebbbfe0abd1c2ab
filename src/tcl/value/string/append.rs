//! Appending one value to another with `Tcl_AppendObjToObj`, and the memory that this takes.

use crate::sys::{Size, stub};
use crate::tcl::layout::buffer::{room_for_bytes, room_for_text};
use crate::tcl::layout::types::{BYTE_ARRAY, UNICODE};
use crate::tcl::value::{Error, Obj, Result, memory};

/// What to reserve for appending `suffix`, which is not empty, to `value`. Unless `in_place`, the append
/// goes to a copy. If the append `is_alone`, nothing has to succeed after it, and Tcl can do
/// without the spare room that it likes to add. No string is generated that Tcl would not generate.
pub fn cost(value: &Obj, suffix: &Obj, in_place: bool, is_alone: bool) -> Result<usize> {
    // Two byte arrays are joined as they are. For 8.6, one that has a string no longer counts.
    let is_binary =
        |value: &Obj| value.is(&BYTE_ARRAY) && (cfg!(tcl9) || value.cached_bytes().is_none());
    let binary = is_binary(value) && is_binary(suffix);
    let len = |value: &Obj| match value.text_bound() {
        // SAFETY: the object is alive, and a byte array knows its length.
        _ if binary => Ok(unsafe { stub!(tcl_GetCharLength(value.raw())) } as usize),
        bound => bound.map_or_else(|| value.bytes().map(<[u8]>::len), Ok),
    };
    let (old, added) = (len(value)?, len(suffix)?);
    let new = old.checked_add(added).filter(|&new| new < Size::MAX as usize);
    let new = new.ok_or_else(Error::string_too_long)?;

    // Tcl may keep characters, of up to four bytes each, and may first convert the value.
    let needs_chars = !binary && suffix.cached_bytes().map_or(suffix.is(&UNICODE), continues);
    let width = if value.is(&UNICODE) || needs_chars { 4 } else { 1 };
    let converts = value.cached_bytes().map_or(!binary && !value.is(&UNICODE), |_| needs_chars);
    // Before a batch is committed, the suffix may stop being a byte array or, on 8.6, gain a string.
    let converts = converts || binary && !is_alone;
    // SAFETY: the object is alive.
    let room =
        unsafe { if binary { room_for_bytes(value.raw()) } else { room_for_text(value.raw()) } };
    // A buffer that grows may have to move, and then takes its whole size anew.
    let bytes = match (converts, is_alone) {
        (true, _) => new.saturating_mul(4),
        _ if in_place && added <= room => added.saturating_mul(2),
        (false, false) => new.saturating_add(added).saturating_mul(2),
        (false, true) => new.saturating_add(added),
    };
    Ok(memory::block(bytes.saturating_mul(width)).saturating_add(2 * memory::OBJECT))
}

/// Whether a string starts in the middle of a character. Tcl appends such a one as characters.
fn continues(suffix: &[u8]) -> bool {
    matches!(suffix, [0x80..=0xbf, ..] | [0xed, 0xb0..=0xbf, ..])
}

/// Appends `suffix` to `value`.
///
/// # Safety
/// `value` is unshared, the level that holds it is being edited too, and the [`cost`] has been reserved.
pub unsafe fn apply(value: &Obj, suffix: &Obj) {
    // SAFETY: the object is alive, and those two types set the first pointer of their reps.
    let buffers = || unsafe {
        let (raw, has_buffer) = (value.raw(), value.is(&UNICODE) || value.is(&BYTE_ARRAY));
        ((*raw).bytes, has_buffer.then(|| (*raw).internalRep.twoPtrValue.ptr1))
    };
    let before = buffers();
    // SAFETY: the caller vouches for the value.
    unsafe { stub!(tcl_AppendObjToObj(value.raw(), suffix.raw())) };
    // Tcl doubles a buffer if it can, which may be more than was reserved.
    if buffers() != before {
        memory::note(memory::block(value.text_bound().unwrap_or(0).saturating_mul(2)));
    }
}

/// Appends at once, and says so, in the commonest case: text is added to a string that has room for it.
///
/// # Safety
/// `value` is unshared, and the level that holds it is being edited too.
#[inline(always)]
pub unsafe fn try_in_room(value: &Obj, suffix: &Obj) -> bool {
    let (Some(old @ [_, ..]), Some(bytes @ [_, ..])) =
        (value.cached_bytes(), suffix.cached_bytes())
    else {
        return false;
    };
    // Room for characters does not bound the bytes that Tcl will print them as.
    if old.len() + bytes.len() >= Size::MAX as usize {
        return false;
    }
    // SAFETY: the object is alive. It is unshared, so the bytes are not its own.
    unsafe {
        // From a suffix that is held as characters, Tcl also takes their count.
        let fits =
            bytes.len() <= room_for_text(value.raw()) && !suffix.is(&UNICODE) && !continues(bytes);
        if fits {
            stub!(tcl_AppendToObj(value.raw(), bytes.as_ptr().cast(), bytes.len() as _));
        }
        fits
    }
}
