//! Parsing a string as a list, with the same outcome as Tcl's own slower parser.

use std::ffi::c_char;
use std::ptr;

use smallvec::SmallVec;

use super::elements::Builder;
use crate::sys::{TCL_OK, Tcl_Interp, stub};
use crate::tcl::value::{Obj, Result, memory, size};
use crate::text::{self, Element, Scanner};

impl Obj {
    /// A new string from any number of bytes in Tcl's encoding.
    pub fn string(bytes: &[u8]) -> Result<Self> {
        memory::ask(bytes.len()).map(|()| Self::text(bytes))
    }
}

/// The number of elements in a string, if that is a well-formed list.
pub fn count(bytes: &[u8]) -> Option<usize> {
    text::for_each(bytes, 0..bytes.len(), |_, _| ()).ok()
}

/// A new list of the elements in a string, if that is a well-formed list.
pub fn parse(bytes: &[u8]) -> Result<Option<Obj>> {
    let Some(len) = count(bytes) else { return Ok(None) };
    memory::ask(len.saturating_mul(memory::ELEMENT).saturating_add(bytes.len()))?;
    let mut list = Builder::new(len)?;
    let mut scanner = Scanner::new(0..bytes.len());
    while let Ok(Some(Element { start, end, is_literal })) = scanner.next(bytes) {
        let bytes = &bytes[start..end];
        list.push(if is_literal { Obj::text(bytes) } else { substitute(bytes)? })?;
    }
    Ok(Some(list.finish()))
}

/// A new string of an element's bytes, with their backslash sequences substituted by the host.
pub fn substitute(bytes: &[u8]) -> Result<Obj> {
    // A backslash and a byte that is not UTF-8 can become three bytes. Nothing else grows.
    let room = bytes.len().saturating_mul(2) + 8;
    memory::ask(room)?;
    let mut buffer = SmallVec::<[u8; 256]>::with_capacity(room);
    // SAFETY: Tcl reads that many bytes, and says how many it has written. They fit, with a NUL.
    unsafe {
        let from = bytes.as_ptr().cast();
        let to = buffer.as_mut_ptr().cast();
        buffer.set_len(stub!(internal tclCopyAndCollapse(size(bytes.len()), from, to)) as usize);
    }
    Obj::string(&buffer)
}

/// Leaves in `interp` the host's error for a string that is no list, and returns the line on which
/// the faulty element begins. Unlike a conversion, this takes no memory for the elements before it.
///
/// # Safety
/// `interp` is alive, and `bytes` are the whole string of an object.
pub unsafe fn explain(interp: *mut Tcl_Interp, bytes: &[u8]) -> usize {
    let is_space = |byte: &&u8| matches!(byte, b' ' | b'\t'..=b'\r');
    let mut start = bytes.iter().take_while(is_space).count();
    while start < bytes.len() {
        let rest = &bytes[start..];
        let mut next = ptr::null::<c_char>();
        // SAFETY: Tcl reads no further than `rest`, and leaves `next` at the next element in it.
        let code = unsafe {
            stub!(internal tclFindElement(
                interp, rest.as_ptr().cast(), size(rest.len()), &mut ptr::null(), &mut next, &mut 0, &mut 0
            ))
        };
        if code != TCL_OK {
            break;
        }
        start = next.addr() - bytes.as_ptr().addr();
    }
    1 + bytes[..start].iter().filter(|&&byte| byte == b'\n').count()
}
