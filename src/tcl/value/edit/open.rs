//! Edits of a level.

use std::ops::Range;
use std::ptr::null_mut;

use smallvec::SmallVec;

use crate::sys::{TCL_OK, stub};
use crate::tcl::layout::list::{self, Store};
use crate::tcl::layout::types::{DICT, LIST};
use crate::tcl::value::memory::{self, SLOT};
use crate::tcl::value::{Builder, Case, Error, Key, List, Name, Obj, Reps, Result, size};

/// A list or a dict that may be changed in place. It has no string, nothing else leads to it, and no
/// other list has its store. So a value in it is shared just when its own count says so.
///
/// It takes any [`Key`] that a read has found in the same value, and becomes a list if that needs it.
pub struct Open<'a>(&'a mut Obj);

impl Obj {
    /// Opens a level, which is replaced by a copy only if it is shared. A dict must hide no pairs.
    #[inline(always)]
    pub fn open(&mut self) -> Result<Open<'_>> {
        if self.is_shared() || self.shares_elements(false) {
            self.unshare()?;
        }
        if self.cached_bytes().is_some() {
            // SAFETY: the value is an unshared list or dict, which is whole without its string.
            unsafe { stub!(tcl_InvalidateStringRep(self.raw())) };
        }
        Ok(Open(self))
    }

    /// Makes the value a list or a dict that shares neither its object nor its store. A copy has no
    /// string, so that it costs by its width alone.
    #[cold]
    fn unshare(&mut self) -> Result<()> {
        if self.is_shared() {
            let copy = || List::of(self, Reps::Keep)?.copy();
            *self = if self.is(&DICT) { self.copy_dict()? } else { copy()? };
            return Ok(());
        }
        if !self.is(&LIST) {
            return self.elements().map(drop);
        }
        let elements = self.elements()?;
        match elements.last().cloned() {
            // In plain mode the store's count cannot be seen. But if the last element is replaced by
            // itself, Tcl copies the store just when it is shared.
            Some(last) if self.store().is_none() => {
                let len = elements.len();
                drop(elements);
                replace(self, len - 1..len, &[last])
            }
            _ => move_store(self, elements.len()),
        }
    }

    fn copy_dict(&self) -> Result<Self> {
        memory::ask(self.copy_cost()?)?;
        let copy = Self::empty();
        // SAFETY: the value is a dict, and the new object has neither a rep nor a string by then.
        unsafe {
            stub!(tcl_InvalidateStringRep(copy.raw()));
            (*DICT.get()).dupIntRepProc.expect("dicts can be copied")(self.raw(), copy.raw());
        }
        Ok(copy)
    }
}

impl Open<'_> {
    /// Lets `edit` change the value at `key`.
    #[inline(always)]
    pub fn edit<T>(&mut self, key: &Key, edit: impl FnOnce(&mut Obj) -> Result<T>) -> Result<T> {
        let mut detached = None;
        let slot = match (key, self.0.table()) {
            (Key::Name(name), Some(table)) => {
                let name = Name::of(name, Case::Exact)?;
                // SAFETY: the table is fresh from a dict that nothing else leads to, and `self` stays
                // borrowed for as long as the slot is in use.
                unsafe {
                    let found = table.find(name.hash(), name.bytes);
                    &mut *found.expect("the key was found").1.cast()
                }
            }
            (Key::Name(name), None) if self.0.is(&DICT) => detached.insert(self.detach(name)?),
            _ => {
                let position = self.position(key)?;
                &mut self.elements()?[position]
            }
        };
        let outcome = edit(slot);
        if let (Some(value), Key::Name(name)) = (detached, key) {
            self.add_pair(name, &value)?;
        }
        outcome
    }

    /// In plain mode a dict's slots cannot be reached. So a value is taken out to be edited, and
    /// its name keeps its place meanwhile.
    #[cold]
    fn detach(&mut self, name: &Obj) -> Result<Obj> {
        let found = self.0.dict_get(&Name::of(name, Case::Exact)?)?;
        let (_, value) = found.expect("the key was found");
        self.add_pair(name, name).map(|()| value)
    }

    /// Adds a pair at the end of a list, or puts it in a dict.
    pub fn add_pair(&mut self, name: &Obj, value: &Obj) -> Result<()> {
        name.bytes()?;
        if !self.0.is(&DICT) {
            return self.push(name).and_then(|()| self.push(value));
        }
        // SAFETY: the dict is unshared, the name has its string, and Tcl takes its own references.
        unsafe { stub!(tcl_DictObjPut(null_mut(), self.0.raw(), name.raw(), value.raw())) };
        Ok(())
    }

    /// Appends an element.
    pub fn push(&mut self, value: &Obj) -> Result<()> {
        self.elements()?;
        // SAFETY: the list is unshared, and Tcl takes its own reference.
        let code =
            unsafe { stub!(tcl_ListObjAppendElement(null_mut(), self.0.raw(), value.raw())) };
        if code == TCL_OK { Ok(()) } else { Err(Error::memory()) }
    }

    /// Puts `new` in the place of the elements that `pick` names, given their number.
    pub fn splice(&mut self, pick: impl FnOnce(usize) -> Range<usize>, new: &[Obj]) -> Result<()> {
        let len = self.elements()?.len();
        let positions = pick(len);
        if cfg!(tcl9) && positions.start == 0 && new.is_empty() {
            self.fit_for_queue(len);
        }
        // Tcl 9 moves a list that comes to fill less than a quarter of its store, and aborts if it cannot.
        // But it leaves one in place that is only extended or cut at its end.
        let Range { start, end } = positions;
        let new_len = len - positions.len() + new.len();
        let is_sparse = self.0.store().is_some_and(|store| new_len < store.capacity / 4);
        let is_cut = end == len && new.is_empty();
        if cfg!(tcl9) && is_sparse && !is_cut && memory::ask(new_len * SLOT).is_err() {
            new.iter().try_for_each(|value| self.push(value))?;
            self.elements()?[end..].rotate_right(new.len());
            self.elements()?[start..].rotate_left(positions.len());
            return replace(self.0, new_len..len + new.len(), &[]);
        }
        replace(self.0, positions, new)
    }

    /// Removes the elements and the pairs at `keys`, which are distinct, in one pass.
    pub fn remove(&mut self, keys: &[&Key]) -> Result<()> {
        if self.0.is(&DICT) && keys.iter().all(|key| key.position().is_none()) {
            for key in keys {
                let Key::Name(name) = key else { continue };
                name.bytes()?;
                // SAFETY: the dict is unshared, and the name has its string.
                unsafe { stub!(tcl_DictObjRemove(null_mut(), self.0.raw(), name.raw())) };
            }
            return Ok(());
        }
        let mut ranges = SmallVec::<[Range<usize>; 2]>::new();
        for key in keys {
            let end = self.position(key)? + 1;
            let start = if let Key::Element(position) = **key { position } else { end - 2 };
            match ranges.last_mut() {
                Some(last) if last.end == start => last.end = end,
                _ => ranges.push(start..end),
            }
        }
        if let [range] = &ranges[..] {
            return self.splice(|_| range.clone(), &[]);
        }
        // The elements that stay move to the front, and the others are cut off.
        ranges.sort_unstable_by_key(|range| range.start);
        let elements = self.elements()?;
        let len = elements.len();
        let mut kept = ranges.first().map_or(len, |first| first.start);
        for (number, range) in ranges.iter().enumerate() {
            for position in range.end..ranges.get(number + 1).map_or(len, |next| next.start) {
                elements.swap(kept, position);
                kept += 1;
            }
        }
        self.splice(|len| kept..len, &[])
    }

    fn position(&mut self, key: &Key) -> Result<usize> {
        match key {
            Key::Element(position) | Key::Pair(position) => Ok(*position),
            Key::Name(name) => self.search(name),
        }
    }

    #[cold]
    fn search(&mut self, name: &Obj) -> Result<usize> {
        Ok(Name::of(name, Case::Exact)?.find_in(self.elements()?)?.expect("the key was found"))
    }

    /// The elements of the level, which becomes a list if it is none.
    #[inline(always)]
    fn elements(&mut self) -> Result<&mut [Obj]> {
        if !self.0.is(&LIST) {
            self.0.elements()?;
        }
        // SAFETY: the level is a list, nothing else leads to it or to its store, and it stays borrowed
        // for as long as the array is in use.
        Ok(unsafe { &mut *(list::slots(self.0.raw()) as *mut [Obj]) })
    }

    /// Tcl 9 removes a first element by narrowing a span, but moves all the others once the
    /// list fills less than 3/8 of its store. It moves them on each append, too, while the
    /// only room is at the front. Keeping between those two makes a queue O(1) amortised.
    fn fit_for_queue(&mut self, len: usize) {
        const SHORT: usize = 128;
        let Some(Store { capacity, .. }) = self.0.store() else { return };
        if len > SHORT && !(len + len / 8..=len * 2 + len / 2).contains(&capacity) {
            // Without the memory, the removal is only slower.
            move_store(self.0, len + len / 2).ok();
        }
    }
}

/// Replaces elements of an unshared list through Tcl, which invalidates its string.
fn replace(list: &mut Obj, positions: Range<usize>, values: &[Obj]) -> Result<()> {
    assert!(!list.is_shared() && list.is(&LIST));
    let [first, count, len] = [positions.start, positions.len(), values.len()].map(size);
    let values = values.as_ptr().cast();
    // SAFETY: the list is unshared, and is borrowed here, so `values` are not its own array unless that
    // is pinned. Tcl takes its own references to them.
    let code =
        unsafe { stub!(tcl_ListObjReplace(null_mut(), list.raw(), first, count, len, values)) };
    if code == TCL_OK { Ok(()) } else { Err(Error::memory()) }
}

/// Gives a list a store of its own, with room for `capacity` elements.
fn move_store(list: &Obj, capacity: usize) -> Result<()> {
    let copy = Builder::copy(&list.elements()?, capacity)?;
    // SAFETY: the copy is a new list of the same value.
    unsafe { list.adopt_rep(copy) };
    Ok(())
}
