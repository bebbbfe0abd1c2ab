//! The changes that edits come down to. None of them can fail.

use std::ops::Range;
use std::ptr::{self, null_mut};

use crate::sys::{TCL_OK, stub};
use crate::tcl::layout::list::{Slots, Store, exported};
use crate::tcl::layout::types::LIST;
use crate::tcl::value::string::append;
use crate::tcl::value::{Obj, Place, level, size};

/// What is done to a value, with some others as operands.
#[derive(PartialEq)]
pub enum Operation {
    /// Adds to a machine integer. The sum is one too.
    Add(i64),
    /// Appends the operand to a string.
    Append,
    /// Replaces these elements of a list by the operands.
    Splice(Range<usize>),
    /// Appends the operands to a list.
    Push,
    /// Removes these ranges of a list's elements, which are in order and do not overlap.
    Remove(Vec<Range<usize>>),
    /// Adds the operands to a list as pairs, or puts them in a dict.
    AddPairs,
    /// Removes from a list the pair whose value is at this position.
    RemovePair(usize),
    /// Removes from a dict the name that is the operand.
    RemoveKey,
}

impl Operation {
    /// Makes the change. `value` loses its string, but the levels above it do not.
    ///
    /// # Safety
    /// `value` is of the operation's kind, and nothing but the editor's root leads to it. A list
    /// shares its store with no other. A name has its string, and the memory has been asked for.
    #[inline(always)]
    pub unsafe fn apply(&self, value: &Obj, operands: &[Obj]) {
        debug_assert!(!value.is_shared());
        let (raw, end) = (value.raw(), || length(value)..length(value));
        // SAFETY: the caller vouches for the value, and Tcl takes its own references.
        unsafe {
            match self {
                Self::Add(increment) => {
                    value.become_int(value.cached_int().expect("it is an integer") + increment);
                }
                Self::Append => append::apply(value, &operands[0]),
                Self::Splice(positions) => splice(value, positions.clone(), operands),
                Self::Push => splice(value, end(), operands),
                Self::Remove(ranges) => remove(value, ranges),
                Self::AddPairs if value.is(&LIST) => {
                    if !splice_at_end(value, end(), operands) {
                        level::adding_pairs(value, operands, || {
                            splice_by_host(value, end(), operands)
                        });
                    }
                }
                Self::AddPairs => level::adding_pairs(value, operands, || {
                    for [name, value] in operands.as_chunks().0 {
                        stub!(tcl_DictObjPut(null_mut(), raw, name.raw(), value.raw()));
                    }
                }),
                &Self::RemovePair(at) => {
                    if !splice_at_end(value, at - 1..at + 1, &[]) {
                        let edit = || splice_by_host(value, at - 1..at + 1, &[]);
                        level::removing_pair(value, &Place::At(at), edit);
                    }
                }
                Self::RemoveKey => {
                    level::removing_pair(value, &Place::Key(operands[0].clone()), || {
                        stub!(tcl_DictObjRemove(null_mut(), raw, operands[0].raw()));
                    })
                }
            }
        }
    }
}

/// The element array of a value whose internal rep is a list. It is valid until that changes.
#[inline(always)]
pub fn slots(list: &Obj) -> Slots {
    // SAFETY: the value is a list, and a store is fresh from it.
    unsafe {
        list.store().map_or_else(
            || {
                assert!(list.is(&LIST), "only a list has positions");
                exported(list.raw())
            },
            |store| store.slots(),
        )
    }
}

/// The length of a value whose internal rep is a list.
#[inline(always)]
pub fn length(list: &Obj) -> usize {
    slots(list).len()
}

// Each function below has the requirements of `Operation::apply`.

#[inline(always)]
unsafe fn splice(list: &Obj, positions: Range<usize>, values: &[Obj]) {
    // SAFETY: the caller vouches for the list.
    unsafe {
        if !splice_at_end(list, positions.clone(), values) {
            level::drop_directory(list);
            splice_by_host(list, positions, values);
        }
    }
}

/// Moves the elements that stay to the front, and cuts off the others.
unsafe fn remove(list: &Obj, ranges: &[Range<usize>]) {
    level::drop_directory(list);
    // SAFETY: no other list has the store, and nothing else runs while the array is borrowed.
    let elements = unsafe { &mut *slots(list) };
    let (len, mut kept) = (elements.len(), ranges[0].start);
    for (number, range) in ranges.iter().enumerate() {
        for position in range.end..ranges.get(number + 1).map_or(len, |next| next.start) {
            elements.swap(kept, position);
            kept += 1;
        }
    }
    // SAFETY: the caller vouches for the list.
    unsafe { splice_by_host(list, kept..len, &[]) };
}

/// Replaces the elements of a list at `positions`, through Tcl, which invalidates its string.
///
/// # Safety
/// The list is unshared, and the memory has been asked for.
#[inline(never)]
pub unsafe fn splice_by_host(list: &Obj, positions: Range<usize>, values: &[Obj]) {
    let (first, count) = (size(positions.start), size(positions.len()));
    let (list, len, values) = (list.raw(), size(values.len()), values.as_ptr().cast());
    // SAFETY: the caller vouches for the list, and Tcl takes its own references to the values.
    let code = unsafe { stub!(tcl_ListObjReplace(null_mut(), list, first, count, len, values)) };
    assert!(code == TCL_OK, "Tcl refused an edit that had been checked");
}

/// The store of `list`, if replacing its `positions` by `added` values needs no help from Tcl: the
/// list has no string and no directory, and only loses its last elements or fills its spare room.
#[inline(always)]
pub fn fits_at_end(list: &Obj, positions: &Range<usize>, added: usize) -> Option<Store> {
    // SAFETY: the store is fresh from its object.
    list.store().filter(|store| unsafe {
        list.cached_bytes().is_none()
            && store.ref_count() == 1
            && !store.is_span()
            && positions.end == store.slots().len()
            && (added == 0 || positions.start == positions.end && added <= store.room().len())
    })
}

/// Makes an edit that [fits at the end](fits_at_end) of the list. False for any other.
#[inline(always)]
unsafe fn splice_at_end(list: &Obj, positions: Range<usize>, values: &[Obj]) -> bool {
    let Some(store) = fits_at_end(list, &positions, values.len()) else { return false };
    // SAFETY: only this list has the store. Each reference is counted before it is stored, and
    // the store no longer has those that are dropped.
    unsafe {
        let (removed, room) = (&raw mut (&mut *store.slots())[positions.start..], store.room());
        for (number, value) in values.iter().enumerate() {
            room.cast::<Obj>().add(number).write(value.clone());
        }
        store.set_len(positions.start + values.len());
        ptr::drop_in_place(removed as *mut [Obj]);
    }
    true
}
