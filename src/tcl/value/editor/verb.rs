//! The changes that edits come down to. None of them can fail.

use std::ops::Range;
use std::ptr::null_mut;

use crate::sys::{TCL_OK, Tcl_Obj, stub};
use crate::tcl::layout::list::exported;
use crate::tcl::value::string::append;
use crate::tcl::value::wide::{self, annex};
use crate::tcl::value::{Obj, Place, size};

/// What is done to a target, with some values as operands.
#[derive(Clone, Copy, PartialEq)]
pub enum Verb {
    /// Adds to the machine integer in a holder. The sum is one too.
    Add(i64),
    /// Appends the operand to a string.
    Append,
    /// Replaces so many elements of a list by the operands, from the position `start` on.
    Splice { start: usize, count: usize },
    /// Appends the operands to a list.
    Push,
    /// Adds the operands to a list as pairs, or puts them in a dict.
    AddPairs,
    /// Removes from a list the pair whose value is at this position.
    RemovePair(usize),
    /// Removes from a dict the name that is the operand.
    RemoveKey,
}

/// What a verb is applied to.
#[derive(Clone, Copy)]
pub union Target {
    /// For [`Verb::Add`]: where a variable, a list or a dict keeps a reference.
    pub holder: *mut Obj,
    /// For the others.
    pub value: *mut Tcl_Obj,
}

impl Verb {
    /// Makes the change. A value that is changed loses its string, but the levels above it do not.
    ///
    /// # Safety
    /// The target is of the verb's kind, and nothing but the editor's root leads to it. A list has
    /// its store alone and the positions that are named, and a dict hides no pairs. A name has its
    /// string, and the memory has been asked for.
    #[inline(always)]
    pub unsafe fn apply(self, target: Target, operands: &[Obj]) {
        // SAFETY: the caller vouches for the target.
        unsafe {
            match self {
                Self::Add(increment) => {
                    let value = &mut *target.holder;
                    let sum = value.cached_int().expect("it is still an integer") + increment;
                    if value.is_shared() { *value = Obj::int(sum) } else { value.become_int(sum) }
                }
                _ => self.apply_in_place(&Obj::uncounted(target.value), operands),
            }
        }
    }

    unsafe fn apply_in_place(self, value: &Obj, operands: &[Obj]) {
        // Tcl would abort.
        assert!(!value.is_shared(), "a value became shared during an edit");
        let (raw, end) = (value.raw(), || length(value)..length(value));
        // SAFETY: the caller vouches for the value, and Tcl takes its own references.
        unsafe {
            match self {
                Self::Append => append::apply(value, &operands[0]),
                Self::Splice { start, count } => {
                    annex::detach(value);
                    splice(value, start..start + count, operands);
                }
                Self::Push => {
                    annex::detach(value);
                    splice(value, end(), operands);
                }
                Self::AddPairs if value.as_dict().is_none() => {
                    wide::adding(value, operands, || splice(value, end(), operands));
                }
                Self::AddPairs => wide::adding(value, operands, || {
                    for [name, value] in operands.as_chunks().0 {
                        stub!(tcl_DictObjPut(null_mut(), raw, name.raw(), value.raw()));
                    }
                }),
                Self::RemovePair(at) => {
                    wide::removing(value, &Place::At(at), || splice(value, at - 1..at + 1, &[]));
                }
                Self::RemoveKey => wide::removing(value, &Place::Key(operands[0].clone()), || {
                    stub!(tcl_DictObjRemove(null_mut(), raw, operands[0].raw()));
                }),
                Self::Add(_) => unreachable!(),
            }
        }
    }
}

/// The length of a value whose internal rep is a list.
pub fn length(list: &Obj) -> usize {
    // SAFETY: the list is alive, and is not converted.
    list.stored_len().unwrap_or_else(|| unsafe { exported(list.raw()).len() })
}

/// Replaces the elements of a list at `positions`, through Tcl, which drops the list's string.
///
/// # Safety
/// The list is unshared, and the memory has been asked for.
pub unsafe fn splice(list: &Obj, positions: Range<usize>, values: &[Obj]) {
    debug_assert!(positions.end <= length(list) && !list.is_shared());
    let (first, count) = (size(positions.start), size(positions.len()));
    let (list, len, values) = (list.raw(), size(values.len()), values.as_ptr().cast());
    // SAFETY: the caller vouches for the list, and Tcl takes its own references to the values.
    let code = unsafe { stub!(tcl_ListObjReplace(null_mut(), list, first, count, len, values)) };
    assert!(code == TCL_OK, "Tcl refused an edit that had been checked");
}
