//! Making one unshared list or dict fit to be edited, with its value and its string unchanged.

use std::mem;
use std::ops::Range;
use std::ptr::null_mut;

use crate::sys::{TCL_OK, Tcl_Obj, stub};
use crate::tcl::layout::list::exported;
use crate::tcl::value::obj::{Obj, size};
use crate::tcl::value::{Caller, Case, Error, Name, Result, annex, memory};

/// The way from a level to one of its values. It holds whatever rep the level has.
pub enum Turn {
    At(usize),
    /// To the last pair that is spelt so.
    Key(Obj),
}

/// A level that nothing else holds. It must be opened before any other method is called.
#[derive(Clone, Copy)]
pub struct Level<'a>(&'a Obj);

impl<'a> Level<'a> {
    /// Tcl aborts when asked to edit a shared object. This panics first.
    ///
    /// # Safety
    /// If the object is unshared, its one holder is being edited too, or is the caller.
    /// Unless the level is open already, the caller opens it first.
    pub unsafe fn new(level: &'a Obj) -> Self {
        assert!(!level.is_shared(), "a level became shared during an edit");
        Self(level)
    }

    /// Makes the level a list with a store of its own, or a dict that hides no pairs if `keyed`.
    /// `again` says that this was done before, which spares what cannot be checked in O(1).
    pub fn open(self, keyed: bool, again: bool, caller: Caller) -> Result<()> {
        if keyed && self.0.as_dict().is_some_and(|dict| again || !dict.hides_pairs()) {
            return Ok(());
        }
        let was_list = self.0.has_list_rep();
        let len = self.0.elements(caller)?.len();
        match self.0.store() {
            Some(_) if has_store_alone(self.0) => Ok(()),
            Some(_) => self.0.move_store(len),
            None if again || !was_list || len == 0 => Ok(()),
            // Tcl's way below may leave a span, and so mark a string as canonical that is not.
            None if self.0.cached_bytes().is_some() => self.0.move_store(len),
            // Putting an element back makes Tcl copy a shared store, with room to grow.
            None => {
                memory::reserve(len.saturating_mul(2 * size_of::<Obj>()))?;
                let last = self.0.elements(caller)?[len - 1].clone();
                self.splice(len - 1..len, &[last])
            }
        }
    }

    /// The value that `turn` leads to in an open level, replaced by a copy if it was shared.
    pub fn own(self, turn: &Turn) -> Result<*mut Tcl_Obj> {
        // SAFETY: the level holds the value, until the copy takes its place.
        let value = unsafe {
            Obj::uncounted(match (self.holder(turn)?, turn) {
                (Some(holder), _) => *holder,
                (None, Turn::Key(name)) => {
                    let dict = self.0.as_dict().expect("only a dict has no holders");
                    dict.get(Name::of(name, Case::Exact)?)?.expect("it was found before").raw()
                }
                (None, Turn::At(_)) => unreachable!(),
            })
        };
        if !value.is_shared() {
            return Ok(value.raw());
        }
        let copy = value.duplicate()?;
        self.put(turn, &copy)?;
        Ok(copy.raw())
    }

    /// Replaces the value that `turn` leads to in an open level. The level keeps its string.
    pub fn put(self, turn: &Turn, value: &Obj) -> Result<()> {
        let level = self.0.raw();
        // SAFETY: only this level has the holder, which owns its reference. A dict is whole without
        // its string, and Tcl generates none. A name that was found has its string.
        unsafe {
            match (self.holder(turn)?, turn) {
                (Some(holder), _) => *holder.cast::<Obj>() = value.clone(),
                (None, Turn::Key(name)) => {
                    let string = (mem::take(&mut (*level).bytes), (*level).length);
                    stub!(tcl_DictObjPut(null_mut(), level, name.raw(), value.raw()));
                    ((*level).bytes, (*level).length) = string;
                }
                (None, Turn::At(_)) => unreachable!(),
            }
        }
        Ok(())
    }

    /// Where an open level keeps the value that `turn` leads to. A dict tells only on the direct
    /// path.
    fn holder(self, turn: &Turn) -> Result<Option<*mut *mut Tcl_Obj>> {
        let position = match turn {
            Turn::Key(name) if self.0.as_dict().is_some() => {
                let (Some(table), name) = (self.0.table(), Name::of(name, Case::Exact)?) else {
                    return Ok(None);
                };
                // SAFETY: the table is fresh from its object.
                return Ok(Some(
                    unsafe { name.probe(table) }.found().expect("it was found before"),
                ));
            }
            Turn::Key(name) => self.position_of(name)?,
            Turn::At(position) => *position,
        };
        if position % 2 == 0 {
            annex::detach(self.0);
        }
        // SAFETY: the level is a list, and the array is fresh from it.
        let slots = unsafe { exported(self.0.raw()) };
        assert!(position < slots.len());
        Ok(Some(slots.cast::<*mut Tcl_Obj>().wrapping_add(position)))
    }

    /// The position of the value of the last pair that is spelt as `name` is, in an open list.
    pub fn position_of(self, name: &Obj) -> Result<usize> {
        let found = Name::of(name, Case::Exact)?.find_in(&self.0.elements(Caller::Committed)?)?;
        Ok(found.expect("it was found before"))
    }

    /// Replaces the elements at `positions`, through Tcl, which drops the level's string.
    pub fn splice(self, positions: Range<usize>, values: &[Obj]) -> Result<()> {
        let (first, count) = (size(positions.start), size(positions.len()));
        let (list, len, values) = (self.0.raw(), size(values.len()), values.as_ptr().cast());
        // SAFETY: the list is unshared, and Tcl takes its own references to the values.
        let code =
            unsafe { stub!(tcl_ListObjReplace(null_mut(), list, first, count, len, values)) };
        if code == TCL_OK { Ok(()) } else { Err(Error::memory()) }
    }
}

/// Whether no other list, and no reader, has the store of `list`. Its annex does not count.
#[inline(always)]
pub fn has_store_alone(list: &Obj) -> bool {
    // SAFETY: the store is fresh from its object.
    match list.store().map(|store| unsafe { store.holders() }) {
        Some(1) => true,
        Some(2) => annex::exists(list),
        _ => false,
    }
}
