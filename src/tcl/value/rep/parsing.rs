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
        memory::reserve(memory::ELEMENT + bytes.len()).map(|()| Self::text(bytes))
    }
}

/// The number of elements in a string, if that is a well-formed list.
pub fn count(bytes: &[u8]) -> Option<usize> {
    text::for_each(bytes, 0..bytes.len(), &|| true, |_, _| ()).ok()
}

/// A new list of the elements in a string, if that is a well-formed list.
pub fn parse(bytes: &[u8]) -> Result<Option<Obj>> {
    let Some(len) = count(bytes) else { return Ok(None) };
    let (mut list, mut scanner) = (Builder::new(len)?, Scanner::new(0..bytes.len()));
    while let Ok(Some(Element { start, end, is_literal })) = scanner.next(bytes, &|| true) {
        let bytes = &bytes[start..end];
        list.push(if is_literal { Obj::string(bytes) } else { substitute(bytes) }?)?;
    }
    Ok(Some(list.finish()))
}

/// A new string of an element's bytes, with their backslash sequences substituted by the host.
pub fn substitute(bytes: &[u8]) -> Result<Obj> {
    // A backslash and a byte that is not UTF-8 can become three bytes. Nothing else grows.
    let (mut buffer, room) = (SmallVec::<[u8; 256]>::new(), bytes.len().saturating_mul(2) + 8);
    buffer.try_reserve_exact(room)?;
    // SAFETY: Tcl reads that many bytes, and says how many it has written. They fit, with a NUL.
    unsafe {
        let (from, to) = (bytes.as_ptr().cast(), buffer.as_mut_ptr().cast());
        buffer.set_len(stub!(internal tclCopyAndCollapse(size(bytes.len()), from, to)) as usize);
    }
    Obj::string(&buffer)
}

/// Leaves in `interp` the host's error for a string that is no list. Unlike a conversion, this
/// takes no memory for the elements that come before the fault.
///
/// # Safety
/// `interp` is alive, and `bytes` are the whole string of an object.
#[cold]
pub unsafe fn explain(interp: *mut Tcl_Interp, bytes: &[u8]) {
    let (mut next, end) = (bytes.as_ptr().cast::<c_char>(), bytes.as_ptr_range().end.addr());
    while next.addr() < end {
        let (rest, element) = (size(end - next.addr()), &mut ptr::null());
        // SAFETY: Tcl reads no further than `rest` bytes, and leaves `next` within them.
        let code = unsafe {
            stub!(internal tclFindElement(interp, next, rest, element, &mut next, &mut 0, &mut 0))
        };
        if code != TCL_OK {
            return;
        }
    }
}
