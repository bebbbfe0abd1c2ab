//! What it would take Tcl to generate a value's string.
//!
//! A value that is small in memory can have a string that is not: an `lseq`, or sublists
//! that are shared many times over. And Tcl prints nested lists by recursion.

use std::collections::HashMap;
use std::mem::MaybeUninit;
use std::ptr::null_mut;

use crate::sys::{TCL_OK, mp_int, stub};
use crate::tcl::layout::types::{BIGNUM, BYTE_ARRAY, UNICODE};
use crate::tcl::value::rep::Computed;
use crate::tcl::value::{Elements, Error, Obj, Result, memory};

/// The longest string that is generated. It is Tcl 8.6's own limit.
const MAX_LEN: usize = i32::MAX as usize;
/// The deepest nest that is printed. It needs well under a megabyte of stack.
const MAX_DEPTH: usize = 2_000;
/// A list with a string of this length is measured only once, however often it occurs.
const WORTH_REMEMBERING: usize = 256;

impl Obj {
    /// An upper bound on the length of the string, for the values that know one.
    pub(in crate::tcl) fn text_bound(&self) -> Option<usize> {
        if let Some(bytes) = self.cached_bytes() {
            return Some(bytes.len());
        }
        let bytes_per_char = match () {
            () if self.is(&BYTE_ARRAY) => 2,
            () if self.is(&UNICODE) => 3 + usize::from(cfg!(tcl9)),
            () => return self.is_number().then(|| self.digits_bound()),
        };
        // SAFETY: the object is alive. These two types know their length without a string.
        let chars = unsafe { stub!(tcl_GetCharLength(self.raw())) };
        Some((chars as usize).saturating_mul(bytes_per_char))
    }

    fn digits_bound(&self) -> usize {
        const MACHINE_NUMBER: usize = 25;
        let mut big = MaybeUninit::<mp_int>::uninit();
        let big = big.as_mut_ptr();
        // SAFETY: the object is alive, and on success Tcl has put a copy of its value in `big`.
        unsafe {
            if !self.is(&BIGNUM)
                || stub!(tcl_GetBignumFromObj(null_mut(), self.raw(), big.cast())) != TCL_OK
            {
                return MACHINE_NUMBER;
            }
            let words = (*big).used as usize;
            stub!(bignum tclBN_mp_clear(big));
            words.saturating_mul(MACHINE_NUMBER)
        }
    }
}

/// A list that is being measured.
struct Frame {
    value: Obj,
    parts: Parts,
    next: usize,
    len: usize,
}

/// An estimate from above of the bytes that printing `value` allocates.
pub(in crate::tcl) fn cost(value: &Obj) -> Result<usize> {
    let parts = match shape(value)? {
        Shape::Flat(len) => return checked(len),
        Shape::Nested(parts) => parts,
    };
    let mut stack = vec![Frame { value: value.clone(), parts, next: 0, len: 0 }];
    // Each entry holds its object, so that no other can come to have the address.
    let mut measured = HashMap::<_, (Obj, usize)>::new();
    let mut total: usize = 0;

    while let Some(top) = stack.last_mut() {
        let quoted_len = if let Some(element) = top.parts.get(top.next)? {
            top.next += 1;
            match measured.get(&element.address()) {
                Some(&(_, len)) => len,
                None => match shape(&element)? {
                    Shape::Flat(len) => {
                        if element.cached_bytes().is_none() {
                            total = total.saturating_add(memory::block(len));
                        }
                        // Quoting may put a backslash before every byte.
                        len.saturating_mul(2)
                    }
                    Shape::Nested(_) if stack.len() == MAX_DEPTH => {
                        return Err(Error::limit(
                            "list is nested too deeply to be used as a string",
                        ));
                    }
                    Shape::Nested(parts) => {
                        stack.push(Frame { value: element, parts, next: 0, len: 0 });
                        continue;
                    }
                },
            }
        } else {
            let Frame { value, len, .. } = stack.pop().expect("the top was just seen");
            total = total.saturating_add(memory::block(len));
            if len >= WORTH_REMEMBERING {
                measured.try_reserve(1)?;
                measured.insert(value.address(), (value, len));
            }
            len
        };
        if let Some(parent) = stack.last_mut() {
            // Two braces and a space.
            parent.len = checked(quoted_len.saturating_add(parent.len + 3))?;
        }
    }
    Ok(total)
}

enum Shape {
    /// A value whose string is at most this long.
    Flat(usize),
    /// A value whose string is made from its elements' strings.
    Nested(Parts),
}

enum Parts {
    Stored(Elements),
    Computed(Computed),
}

impl Parts {
    fn get(&self, position: usize) -> Result<Option<Obj>> {
        match self {
            Self::Stored(elements) => Ok(elements.get(position).cloned()),
            Self::Computed(list) => (position < list.len).then(|| list.get(position)).transpose(),
        }
    }
}

fn shape(value: &Obj) -> Result<Shape> {
    if let Some(len) = value.text_bound() {
        return Ok(Shape::Flat(len));
    }
    if let Some(elements) = value.rep_elements()? {
        return Ok(Shape::Nested(Parts::Stored(elements)));
    }
    // Of some other extension's type, nothing is known.
    let Some(list) = Computed::of(value) else { return Ok(Shape::Flat(0)) };
    list.check_visitable()?;
    if list.is_series() && list.len > 0 {
        return Ok(Shape::Flat(list.get(0)?.text_bound().unwrap_or(0).saturating_mul(list.len)));
    }
    Ok(Shape::Nested(Parts::Computed(list)))
}

fn checked(len: usize) -> Result<usize> {
    if len < MAX_LEN { Ok(len) } else { Err(Error::string_too_long()) }
}
