//! The private layouts of a string's and a byte array's internal reps, which say how much can be
//! appended without allocating.

use std::ffi::c_int;

use super::types::{DIRECT_BYTES, DIRECT_STRING};
use crate::sys::{Size, Tcl_Obj, stub};

/// How a byte array's rep begins. Tcl calls the fields `used` and `allocated`.
#[repr(C)]
struct Bytes {
    len: Size,
    capacity: Size,
}

/// How the rep of the type `string` begins. Tcl calls the fields `numChars`, `allocated`, `maxChars`
/// and `hasUnicode`.
#[repr(C)]
struct String {
    char_count: Size,
    /// The capacity of the object's own UTF-8 buffer.
    byte_capacity: Size,
    char_capacity: Size,
    /// Whether the rep has the characters, to which Tcl then appends.
    has_chars: c_int,
}

/// How many bytes of text can be appended to a live object without an allocation, as far as is known.
pub unsafe fn room_for_text(obj: *mut Tcl_Obj) -> usize {
    // SAFETY: the object is alive, and its type is checked first.
    unsafe { if (*obj).typePtr == DIRECT_STRING.get() { room_in_string(obj) } else { 0 } }
}

/// The same for appending one byte array to another.
pub unsafe fn room_for_bytes(obj: *mut Tcl_Obj) -> usize {
    // SAFETY: the object is alive, and its type is checked first.
    unsafe { if (*obj).typePtr == DIRECT_BYTES.get() { room_in_bytes(obj) } else { 0 } }
}

unsafe fn room_in_string(string: *mut Tcl_Obj) -> usize {
    // SAFETY: the caller vouches for the type, whose rep is one pointer.
    let (rep, len) =
        unsafe { (&*(*string).internalRep.twoPtrValue.ptr1.cast::<String>(), (*string).length) };
    match rep.has_chars {
        0 => room(len, rep.byte_capacity),
        _ => room(rep.char_count, rep.char_capacity),
    }
}

unsafe fn room_in_bytes(bytes: *mut Tcl_Obj) -> usize {
    // SAFETY: the caller vouches for the type, whose rep is one pointer.
    let rep = unsafe { &*(*bytes).internalRep.twoPtrValue.ptr1.cast::<Bytes>() };
    room(rep.len, rep.capacity)
}

fn room(len: Size, capacity: Size) -> usize {
    capacity.saturating_sub(len).max(0) as usize
}

/// Whether the layouts above describe this host's. Each sample is grown to 100 and cut to 30, which must
/// leave room for 70.
///
/// # Safety
/// The three objects are unshared and are for nothing else. `text` has no internal rep, `chars` is
/// held as characters, and `bytes` is a byte array.
pub unsafe fn matches([text, chars, bytes]: [*mut Tcl_Obj; 3]) -> bool {
    // SAFETY: the samples are unshared, and setting its length gives `text` the type `string`.
    // Each rep then has at least the size that is read.
    unsafe {
        for len in [100, 30] {
            stub!(tcl_SetObjLength(text, len));
            stub!(tcl_SetObjLength(chars, len));
            stub!(tcl_SetByteArrayLength(bytes, len));
        }
        (*text).typePtr == (*chars).typePtr
            && [room_in_string(text), room_in_string(chars), room_in_bytes(bytes)] == [70; 3]
    }
}
