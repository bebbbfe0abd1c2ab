//! Edits of a level that is held as a list.

use std::ops::Range;
use std::ptr::null_mut;

use super::Editor;
use crate::sys::{TCL_OK, Tcl_Obj, stub};
use crate::tcl::obj::size;
use crate::tcl::store::Store;
use crate::tcl::{Builder, Elements, Error, Obj, Result, memory};

impl Editor<'_> {
    /// Descends to the list element at `position`.
    #[inline]
    pub fn enter(&mut self, position: usize) -> Result<()> {
        let child: *mut Tcl_Obj = match self.own_store()? {
            Some(store) => {
                // SAFETY: only this level has the store, and copying a child does not touch it.
                let child: &mut Obj = unsafe { &mut (*store.slots())[position] };
                if child.is_shared() {
                    *child = child.duplicate()?;
                }
                child.raw()
            }
            None => self.enter_plainly(position)?,
        };
        self.descend(child)
    }

    #[cold]
    fn enter_plainly(&mut self, position: usize) -> Result<*mut Tcl_Obj> {
        let put = |editor: &mut Self, child: &Obj| -> Result<()> {
            editor.keeping_string(|this| {
                this.splice_plainly(position..position + 1, std::slice::from_ref(child))
            })
        };
        // An element of a shared store is shared whatever its count says. Putting it back
        // makes Tcl copy such a store, after which the count is true.
        let child: Obj = self.level.elements()?[position].clone();
        put(self, &child)?;
        self.own_child(child, put)
    }

    /// Replaces the list element at `position`.
    #[inline]
    pub fn set(mut self, position: usize, value: &Obj) -> Result<()> {
        match self.own_store()? {
            // SAFETY: only this level has the store.
            Some(store) => unsafe { (*store.slots())[position] = value.clone() },
            None => self.splice_plainly(position..position + 1, std::slice::from_ref(value))?,
        }
        self.commit();
        Ok(())
    }

    /// Appends list elements, and returns the list.
    pub fn push(mut self, values: &[Obj]) -> Result<Obj> {
        self.own_store()?;
        let len: usize = self.level.elements()?.len();
        self.splice_plainly(len..len, values)?;
        self.commit();
        Ok(Obj::clone(&self.level))
    }

    /// Removes the list elements at `positions`.
    #[inline]
    pub fn remove(mut self, positions: Range<usize>) -> Result<()> {
        // SAFETY: only this level has the store.
        let popped: bool = self.own_store()?.is_some_and(|store| unsafe {
            positions.len() == 1 && positions.end == store.slots().len() && store.pop().is_some()
        });
        if !popped {
            if cfg!(tcl9) && positions.start == 0 {
                self.fit_for_queue()?;
            }
            self.splice_plainly(positions, &[])?;
        }
        self.commit();
        Ok(())
    }

    /// Replaces all of a list's elements.
    pub fn assign(mut self, elements: Builder) {
        self.check_unshared();
        // SAFETY: the new list is unshared. The value changes, but nothing else holds
        // this object, and its old string goes at once.
        unsafe { self.level.adopt_rep(elements.finish()) };
        self.commit();
    }

    /// Makes the level a list. On the direct path, returns its store, which no other list has.
    #[inline]
    fn own_store(&mut self) -> Result<Option<Store>> {
        self.check_unshared();
        // SAFETY: the store is fresh from its object.
        let owned = |level: &Obj| Store::of(level).filter(|store| unsafe { !store.is_shared() });
        if let Some(store) = owned(&self.level) {
            return Ok(Some(store));
        }
        self.unshare_store()?;
        Ok(owned(&self.level))
    }

    #[cold]
    fn unshare_store(&mut self) -> Result<()> {
        let len: usize = self.level.elements()?.len();
        match Store::of(&self.level) {
            // SAFETY: the store is fresh from its object.
            Some(store) if unsafe { store.is_shared() } => self.move_store(len),
            Some(_) => Ok(()),
            // Tcl may copy the store, with room to grow, at the next step.
            None => memory::reserve(len * 2 * size_of::<Obj>()),
        }
    }

    /// Moves the elements to a new store with room for `capacity`.
    fn move_store(&mut self, capacity: usize) -> Result<()> {
        let elements: Elements = self.level.elements()?;
        // SAFETY: the copy is a new list of the same value.
        unsafe { self.level.adopt_rep(Builder::copy(&elements, capacity)?) };
        Ok(())
    }

    /// Tcl 9 removes a first element by narrowing a span, but moves all the others once the
    /// list fills less than 3/8 of its store. It moves them on each append, too, while the
    /// only room is at the front. Keeping between those two makes a queue O(1) amortised.
    fn fit_for_queue(&mut self) -> Result<()> {
        const SHORT: usize = 128;
        let Some(store) = Store::of(&self.level) else { return Ok(()) };
        // SAFETY: the store is fresh from its object.
        let (len, capacity): (usize, usize) = unsafe { (store.slots().len(), store.capacity()) };
        if len <= SHORT || (len + len / 8..=len * 2 + len / 2).contains(&capacity) {
            return Ok(());
        }
        self.move_store(len + len / 2)
    }

    /// Replaces the list elements at `positions`, through Tcl, which drops the level's string.
    fn splice_plainly(&mut self, positions: Range<usize>, values: &[Obj]) -> Result<()> {
        self.check_unshared();
        let (first, count) = (size(positions.start), size(positions.len()));
        // SAFETY: the list is unshared, and Tcl takes its own references to the values.
        let code = unsafe {
            stub!(tcl_ListObjReplace(
                null_mut(),
                self.level.raw(),
                first,
                count,
                size(values.len()),
                values.as_ptr().cast()
            ))
        };
        if code == TCL_OK { Ok(()) } else { Err(Error::memory()) }
    }
}
