//! The changes that edits come down to. None of them can fail.

use std::ops::Range;
use std::ptr::{self, null_mut};
use std::rc::Rc;

use crate::sys::{TCL_OK, stub};
use crate::tcl::layout::list::{Slots, exported};
use crate::tcl::layout::types::LIST;
use crate::tcl::value::string::append;
use crate::tcl::value::{Obj, Place, level, size};

/// What is done to a value, with some others as operands.
#[derive(Clone, PartialEq)]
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
    Remove(Rc<Vec<Range<usize>>>),
    /// Adds the operands to a list as pairs, or puts them in a dict.
    AddPairs,
    /// Removes from a list the pair whose value is at this position.
    RemovePair(usize),
    /// Removes from a dict the name that is the operand.
    RemoveKey,
}

impl Operation {
    /// Makes the change if that needs no conversion and no memory to be asked for, and says whether it has.
    ///
    /// # Safety
    /// Nothing but the editor's root leads to `value`, and the levels above it lose their strings.
    #[inline(always)]
    pub unsafe fn try_apply(&self, value: &Obj, operands: &[Obj]) -> bool {
        let end = || value.stored_len().map_or(0..0, |len| len..len);
        // SAFETY: the caller vouches for the value.
        unsafe {
            match *self {
                Self::Add(increment) => {
                    let sum = value.cached_int().and_then(|old| old.checked_add(increment));
                    sum.map(|sum| value.become_int(sum)).is_some()
                }
                Self::Append => append::try_in_room(value, &operands[0]),
                Self::Splice(ref positions) => splice_at_end(value, positions.clone(), operands),
                Self::Push | Self::AddPairs => splice_at_end(value, end(), operands),
                Self::RemovePair(at) => splice_at_end(value, at - 1..at + 1, &[]),
                Self::Remove(_) | Self::RemoveKey => false,
            }
        }
    }

    /// Makes the change in any case. `value` loses its string, but the levels above it do not.
    ///
    /// # Safety
    /// As for [`Operation::try_apply`], and `value` is of the operation's kind. A list shares its
    /// store with no other. A name has its string, and the memory has been asked for.
    #[inline(always)]
    pub unsafe fn apply(&self, value: &Obj, operands: &[Obj]) {
        debug_assert!(!value.is_shared());
        // SAFETY: the caller vouches for the value.
        unsafe {
            if !self.try_apply(value, operands) {
                self.apply_by_host(value, operands);
            }
        }
    }

    #[inline(never)]
    unsafe fn apply_by_host(&self, value: &Obj, operands: &[Obj]) {
        let (raw, end) = (value.raw(), || length(value)..length(value));
        if let Self::Splice(_) | Self::Push | Self::Remove(_) = self {
            level::drop_directory(value);
        }
        // SAFETY: the caller vouches for the value, and Tcl takes its own references.
        unsafe {
            match self {
                Self::Add(_) => unreachable!("the sum has been checked"),
                Self::Append => append::apply(value, &operands[0]),
                Self::Splice(positions) => splice(value, positions.clone(), operands),
                Self::Push => splice(value, end(), operands),
                Self::Remove(ranges) => remove(value, ranges),
                Self::AddPairs if value.is(&LIST) => {
                    level::adding_pairs(value, operands, || splice(value, end(), operands));
                }
                Self::AddPairs => level::adding_pairs(value, operands, || {
                    for [name, value] in operands.as_chunks().0 {
                        stub!(tcl_DictObjPut(null_mut(), raw, name.raw(), value.raw()));
                    }
                }),
                &Self::RemovePair(at) => {
                    level::removing_pair(value, &Place::At(at), || {
                        splice(value, at - 1..at + 1, &[])
                    });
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

/// Moves the elements that stay to the front, and cuts off the others.
///
/// # Safety
/// As for [`splice`], and no other list has the store.
unsafe fn remove(list: &Obj, ranges: &[Range<usize>]) {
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
    unsafe { splice(list, kept..len, &[]) };
}

/// Replaces the elements of a list at `positions`, through Tcl, which invalidates its string.
///
/// # Safety
/// The list is unshared, and the memory has been asked for.
pub unsafe fn splice(list: &Obj, positions: Range<usize>, values: &[Obj]) {
    let (first, count) = (size(positions.start), size(positions.len()));
    let (list, len, values) = (list.raw(), size(values.len()), values.as_ptr().cast());
    // SAFETY: the caller vouches for the list, and Tcl takes its own references to the values.
    let code = unsafe { stub!(tcl_ListObjReplace(null_mut(), list, first, count, len, values)) };
    assert!(code == TCL_OK, "Tcl refused an edit that had been checked");
}

/// Removes the last elements of a list or fills its spare room, without Tcl's help. False for any
/// other edit, and for a list that has a string, a directory or a span, or shares its store.
///
/// # Safety
/// The list is unshared, and `values` are not in its store.
#[inline(always)]
unsafe fn splice_at_end(list: &Obj, positions: Range<usize>, values: &[Obj]) -> bool {
    let Some(store) = list.store().filter(|_| list.cached_bytes().is_none()) else { return false };
    // SAFETY: only this list has the store. Each reference is counted before it is stored, and
    // the store no longer has those that are dropped.
    unsafe {
        let (slots, room) = (store.slots(), store.room());
        if store.ref_count() != 1 || store.is_span() || positions.end != slots.len() {
            return false;
        }
        if values.is_empty() {
            let removed = &raw mut (&mut *slots)[positions.start..];
            store.set_len(positions.start);
            ptr::drop_in_place(removed as *mut [Obj]);
        } else if positions.is_empty() && values.len() <= room.len() {
            for (number, value) in values.iter().enumerate() {
                room.cast::<Obj>().add(number).write(value.clone());
            }
            store.set_len(slots.len() + values.len());
        } else {
            return false;
        }
    }
    true
}
