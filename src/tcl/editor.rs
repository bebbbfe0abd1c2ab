//! One edit, somewhere inside a value.

use std::marker::PhantomData;
use std::mem::{self, ManuallyDrop};
use std::ops::Range;
use std::ptr::{self, null_mut};

use super::obj::size;
use super::store::Store;
use super::{Builder, Elements, Error, Obj, Result, memory};
use crate::sys::{TCL_OK, Tcl_Obj, stub};

/// A cursor that descends into a value and then makes one edit.
///
/// Descending copies what is shared but changes no value and drops no string. The edit
/// consumes the cursor, and only once it has succeeded do the levels above lose their
/// strings. So a failure at any point leaves the value as it was, white space included.
pub struct Editor<'a> {
    /// The object that the cursor is on. Its one reference belongs to the level above.
    level: ManuallyDrop<Obj>,
    /// The levels above that have a string.
    printed: Vec<*mut Tcl_Obj>,
    root: PhantomData<&'a mut Obj>,
}

impl<'a> Editor<'a> {
    /// Opens an edit of `root`, which is first replaced by a copy if it is shared.
    #[inline]
    pub fn new(root: &'a mut Obj) -> Result<Self> {
        if root.is_shared() {
            *root = root.duplicate()?;
        }
        // SAFETY: the copy of the reference is never dropped, and `root` outlives it.
        let level: ManuallyDrop<Obj> = ManuallyDrop::new(unsafe { ptr::read(root) });
        Ok(Self { level, printed: Vec::new(), root: PhantomData })
    }

    /// The level that the cursor is on. A clone of it must be dropped before the next step.
    #[inline]
    pub fn level(&self) -> &Obj {
        &self.level
    }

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

    /// Descends to the value of `name` in a dict that has it and hides no pairs.
    pub fn enter_key(&mut self, name: &Obj) -> Result<()> {
        let child: Obj = self.own_dict().get(name)?.expect("the name was found before");
        let child: *mut Tcl_Obj = self.own_child(child, |editor, copy| {
            editor.keeping_string(|this| this.put_in_dict(name, copy))
        })?;
        self.descend(child)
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

    /// Sets `name` in a dict that hides no pairs.
    pub fn put(mut self, name: &Obj, value: &Obj) -> Result<()> {
        self.put_in_dict(name, value)?;
        self.commit();
        Ok(())
    }

    /// Adds a new `name` to a dict that hides no pairs.
    pub fn insert(self, name: &Obj, value: &Obj) -> Result<()> {
        // Tcl quadruples the buckets of a large dict only at multiples of this size.
        const STRIDE: usize = 1 << 12;
        let len: usize = self.own_dict().len() + 1;
        memory::reserve(if len.is_multiple_of(STRIDE) {
            len * 2 * size_of::<Obj>()
        } else {
            memory::ENTRY
        })?;
        self.put(name, value)
    }

    /// Removes `name` from a dict that hides no pairs.
    pub fn delete(mut self, name: &Obj) -> Result<()> {
        name.bytes()?;
        self.own_dict();
        // SAFETY: the dict is unshared, and the name has its string.
        unsafe { stub!(tcl_DictObjRemove(null_mut(), self.level.raw(), name.raw())) };
        self.commit();
        Ok(())
    }

    /// Appends to the string, and returns it.
    pub fn append(mut self, suffix: &Obj) -> Result<Obj> {
        self.level.check_append(suffix)?;
        self.check_unshared();
        // SAFETY: the object is unshared, and Tcl keeps its reps in step.
        unsafe { stub!(tcl_AppendObjToObj(self.level.raw(), suffix.raw())) };
        self.drop_strings_above();
        Ok(Obj::clone(&self.level))
    }
}

/// The steps that the methods above are made of.
impl Editor<'_> {
    /// Tcl aborts when asked to edit a shared object. This panics first.
    #[inline]
    fn check_unshared(&self) {
        assert!(!self.level.is_shared(), "a level became shared during an edit");
    }

    fn own_dict(&self) -> super::Dict<'_> {
        self.check_unshared();
        self.level.as_dict().expect("the level was seen to be a dict")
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

    fn put_in_dict(&mut self, name: &Obj, value: &Obj) -> Result<()> {
        name.bytes()?;
        self.own_dict();
        // SAFETY: the dict is unshared, and the name has its string.
        unsafe { stub!(tcl_DictObjPut(null_mut(), self.level.raw(), name.raw(), value.raw())) };
        Ok(())
    }

    /// Runs a step of Tcl's that leaves the level's value as it is but would drop its string.
    fn keeping_string(&mut self, step: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let level: *mut Tcl_Obj = self.level.raw();
        // SAFETY: the level is a list or a dict, so it is whole without its string. The
        // step generates none.
        unsafe {
            let (bytes, length) = (mem::take(&mut (*level).bytes), (*level).length);
            let outcome: Result<()> = step(self);
            ((*level).bytes, (*level).length) = (bytes, length);
            outcome
        }
    }

    /// Given a reference to a child of this level, returns the child unshared. If others
    /// hold it too, `put` stores a copy in its place.
    fn own_child(
        &mut self,
        child: Obj,
        put: impl FnOnce(&mut Self, &Obj) -> Result<()>,
    ) -> Result<*mut Tcl_Obj> {
        // SAFETY: the child is alive.
        if unsafe { (*child.raw()).refCount } <= 2 {
            return Ok(child.raw());
        }
        let copy: Obj = child.duplicate()?;
        put(self, &copy)?;
        Ok(copy.raw())
    }

    /// Moves to `child`, which this level alone holds.
    #[inline]
    fn descend(&mut self, child: *mut Tcl_Obj) -> Result<()> {
        if self.level.cached_bytes().is_some() {
            self.printed.try_reserve(1).map_err(|_| Error::memory())?;
            self.printed.push(self.level.raw());
        }
        // SAFETY: the copy of the reference is never dropped, and its level outlives the cursor.
        self.level = ManuallyDrop::new(unsafe { ptr::read(Obj::view(&child)) });
        Ok(())
    }

    /// Ends an edit of a list or a dict.
    #[inline]
    fn commit(&mut self) {
        if self.level.cached_bytes().is_some() {
            // SAFETY: the level is unshared, and its rep holds its value.
            unsafe { stub!(tcl_InvalidateStringRep(self.level.raw())) };
        }
        self.drop_strings_above();
    }

    #[inline]
    fn drop_strings_above(&mut self) {
        for &level in &self.printed {
            // SAFETY: each is an unshared list or dict that the root still holds.
            unsafe { stub!(tcl_InvalidateStringRep(level)) };
        }
    }
}

impl Obj {
    /// A new object with the same value. A list's store is shared, not copied.
    #[cold]
    pub fn duplicate(&self) -> Result<Self> {
        let entries: usize = self.as_dict().map_or(0, |dict| dict.len());
        let text: usize = self.text_bound().unwrap_or(0);
        // Characters may be kept beside the string, at up to four bytes each.
        let copies: usize = if self.is(&super::host::UNICODE) { 5 } else { 1 };
        memory::reserve(
            text.saturating_mul(copies).saturating_add(entries * memory::ENTRY + memory::OBJECT),
        )?;
        // SAFETY: the object is alive, and Tcl returns a new one.
        Ok(unsafe { Self::retain(stub!(tcl_DuplicateObj(self.raw()))) })
    }
}
