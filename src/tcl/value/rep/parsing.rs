//! What Tcl would make of a string as a list, found out without making it.

use std::ffi::c_char;
use std::{iter, ptr};

use crate::sys::{Size, TCL_OK, stub};
use crate::tcl::value::{Result, memory};

/// The number of elements in a string, if that is a well-formed list.
pub fn count(bytes: &[u8]) -> Option<usize> {
    // Without quoting, each element starts where white space ends. These loops are vectorised.
    if !bytes.iter().fold(false, |found, byte| found | matches!(byte, b'{' | b'"' | b'\\')) {
        let is_space = |byte: u8| (byte == b' ') | (byte.wrapping_sub(b'\t') <= b'\r' - b'\t');
        let starts = |(&before, &byte)| usize::from(is_space(before) & !is_space(byte));
        let first = bytes.first().map_or(0, |byte| starts((&b' ', byte)));
        return Some(
            first + iter::zip(bytes, &bytes[bytes.len().min(1)..]).map(starts).sum::<usize>(),
        );
    }
    let mut count = 0;
    for_each_element(bytes, |_| count += 1).then_some(count)
}

/// Fails if there is no memory to parse a string as a list.
pub fn reserve(bytes: &[u8]) -> Result<()> {
    // Tcl makes a slot for each word, even one within braces.
    let words = 1 + bytes.iter().filter(|&&byte| byte <= b' ').count();
    // At worst each is an element too, in a block of twice its size. That is quick to reckon.
    memory::reserve(words.saturating_mul(memory::ELEMENT).saturating_add(2 * bytes.len())).or_else(
        |_| {
            let mut total = words.saturating_mul(size_of::<usize>());
            for_each_element(bytes, |len| {
                total = total.saturating_add(memory::OBJECT + memory::string(len));
            });
            memory::reserve(total)
        },
    )
}

/// Tells `visit` the length of each element, up to the first fault. True if there is none.
#[cold]
fn for_each_element(bytes: &[u8], mut visit: impl FnMut(usize)) -> bool {
    let end = bytes.as_ptr_range().end.cast::<c_char>();
    let (mut next, mut element) = (bytes.as_ptr().cast(), ptr::null());
    let (mut len, mut literal) = (0, 0);
    while next < end {
        let rest = (end.addr() - next.addr()) as Size;
        // SAFETY: Tcl reads no further than `rest` bytes, and leaves both pointers within them.
        let code = unsafe {
            stub!(internal tclFindElement(
                ptr::null_mut(), next, rest, &mut element, &mut next, &mut len, &mut literal
            ))
        };
        if code != TCL_OK {
            return false;
        }
        if element != end {
            visit(len as usize);
        }
    }
    true
}
