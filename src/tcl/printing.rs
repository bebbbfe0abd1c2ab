//! What it would take Tcl to generate a value's string.
//!
//! A value that is small in memory can have a string that is not: an `lseq`, or sublists
//! that are shared many times over. And Tcl prints nested lists by recursion.

#![deny(unsafe_code)]

use std::collections::HashMap;

use super::{Error, List, Obj, Result, memory};

/// The longest string that is generated. It is Tcl 8.6's own limit.
const MAX_LEN: usize = i32::MAX as usize;
/// The deepest nest that is printed. It needs well under a megabyte of stack.
const MAX_DEPTH: usize = 2_000;
/// A list with a string of this length is measured only once, however often it occurs.
const WORTH_REMEMBERING: usize = 256;

/// A list that is being measured.
struct Open {
    value: Obj,
    list: List,
    next: usize,
    len: usize,
}

/// An estimate from above of the bytes that printing `value` allocates.
pub(super) fn cost(value: &Obj) -> Result<usize> {
    let list: List = match shape(value)? {
        Shape::Flat(len) => return checked(len),
        Shape::Nested(list) => list,
    };
    let mut open: Vec<Open> = vec![Open { value: value.clone(), list, next: 0, len: 0 }];
    // Each entry holds its object, so that no other can come to have the address.
    let mut measured: HashMap<usize, (Obj, usize)> = HashMap::new();
    let mut total: usize = 0;

    while let Some(top) = open.last_mut() {
        let quoted_len: usize = if top.next < top.list.len() {
            let element: Obj = top.list.get(top.next)?;
            top.next += 1;
            match (measured.get(&element.address()), &element) {
                (Some(&(_, len)), _) => len,
                (None, value) => match shape(value)? {
                    Shape::Flat(len) => {
                        if value.cached_bytes().is_none() {
                            total = total.saturating_add(memory::string(len));
                        }
                        // Quoting may put a backslash before every byte.
                        len.saturating_mul(2)
                    }
                    Shape::Nested(_) if open.len() == MAX_DEPTH => {
                        return Err(Error::limit(
                            "list is nested too deeply to be used as a string",
                        ));
                    }
                    Shape::Nested(list) => {
                        open.push(Open { value: element, list, next: 0, len: 0 });
                        continue;
                    }
                },
            }
        } else {
            let Open { value, len, .. } = open.pop().expect("the top was just seen");
            total = total.saturating_add(memory::string(len));
            if len >= WORTH_REMEMBERING {
                measured.try_reserve(1).map_err(|_| Error::memory())?;
                measured.insert(value.address(), (value, len));
            }
            len
        };
        if let Some(parent) = open.last_mut() {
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
    Nested(List),
}

fn shape(value: &Obj) -> Result<Shape> {
    if let Some(len) = value.text_bound() {
        return Ok(Shape::Flat(len));
    }
    if let Some(dict) = value.as_dict() {
        return Ok(Shape::Nested(List::Stored(dict.pairs()?)));
    }
    if !value.has_list_rep() {
        // Some other extension's type, of which nothing is known.
        return Ok(Shape::Flat(0));
    }
    let list: List = List::of(value)?;
    list.check_visitable()?;
    if list.is_series() && list.len() > 0 {
        let each: usize = list.get(0)?.text_bound().unwrap_or(0);
        return Ok(Shape::Flat(each.saturating_mul(list.len())));
    }
    Ok(Shape::Nested(list))
}

fn checked(len: usize) -> Result<usize> {
    if len < MAX_LEN { Ok(len) } else { Err(Error::string_too_long()) }
}
