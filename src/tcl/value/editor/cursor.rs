//! Moving the editor down into a value. That changes no value.

use std::mem::ManuallyDrop;
use std::ptr::null_mut;

use super::operation::{length, slots, splice};
use super::plan::Plan;
use crate::sys::Tcl_Obj;
use crate::tcl::hint::{seldom, usually};
use crate::tcl::layout::list::Store;
use crate::tcl::layout::types::LIST;
use crate::tcl::value::{
    Budget, Case, Elements, Index, Lookup, Name, Obj, Place, Result, level, memory,
};

/// A cursor that descends into a value, and then edits what it is on.
///
/// An edit has to copy each level above it that is shared, and to invalidate the string of each that
/// has one. So from the first such level on, the editor remembers the [`Ancestor`]s that it passes.
/// Above that it remembers nothing.
pub struct Editor<'a> {
    /// The value that the editor is on. What holds that is `slot`, or else the last ancestor.
    pub(super) level: ManuallyDrop<Obj>,
    /// Where the value is held, if it could be replaced with nothing to do to any level above it.
    /// Otherwise this is null, and the last ancestor is the value's parent.
    pub(super) slot: *mut Obj,
    pub(super) mode: Mode<'a>,
    pub(super) budget: &'a Budget,
}

/// When an editor's edit is made.
pub(super) enum Mode<'a> {
    /// At once.
    Immediate,
    /// As soon as it has been planned.
    Planned(Box<Pending>),
    /// When the batch that has lent it the plan commits that.
    InBatch(&'a mut Pending),
}

/// What an editor needs only when it cannot make its edit at once.
#[derive(Default)]
pub(super) struct Pending {
    pub plan: Plan,
    /// From the outermost.
    pub ancestors: Vec<Ancestor>,
    /// From the outermost.
    pub forks: Vec<Fork>,
    /// Whether the plan is only to be checked, and not committed.
    pub is_dry_run: bool,
}

/// A level that the editor has gone below.
pub(super) struct Ancestor {
    /// The level, or once it is prepared, the copy that will take its place.
    pub level: ManuallyDrop<Obj>,
    /// As [`Editor::slot`].
    pub slot: *mut Obj,
    pub is_own: bool,
    /// Whether an element of it is the editor's own, unless its count says that it is shared.
    pub owns_elements: bool,
    /// Whether a change inside the level needs nothing more planned, for it or for those above it.
    pub is_prepared: bool,
    /// Whether it is opened as a dict, and not as a list.
    pub is_dict: bool,
    /// Where the editor went from here.
    pub place: Place,
    /// The value there, unless the level owns its elements: a reference would share it.
    pub child: Option<Obj>,
}

/// An ancestor that a [`Batch`](super::batch::Batch) comes back to.
pub(super) struct Fork {
    /// Its number among the ancestors.
    pub ancestor: usize,
    /// The first position that may still be entered.
    pub next: usize,
    /// Whether names may be entered, as well as their values.
    pub by_position: bool,
    /// For a dict, its names in order.
    pub keys: Option<Elements>,
}

impl<'a> Editor<'a> {
    /// What the call may spend.
    pub fn budget(&self) -> &'a Budget {
        self.budget
    }

    /// The value that the editor is on. While a clone of it lives, it is shared, and is copied.
    pub fn level(&self) -> &Obj {
        &self.level
    }

    /// Descends to the element that [`Index::try_get`] would find, if that leaves no ancestor.
    #[inline(always)]
    pub fn try_index(&mut self, index: Index) -> Lookup<()> {
        let Some(store) = self.ready_store() else {
            seldom();
            return Lookup::Unsure;
        };
        // SAFETY: the store is fresh from a level that is ready.
        unsafe {
            let slots = store.slots();
            let Some(position) = index.within(slots.len()) else { return Lookup::Absent };
            self.move_to(slots.cast::<*mut Tcl_Obj>().add(position));
        }
        Lookup::Found(())
    }

    /// Descends to the value that [`Name::try_get`] would find, if that leaves no ancestor.
    #[inline(always)]
    pub fn try_name(&mut self, name: Name) -> Lookup<()> {
        // SAFETY: the store or the table is fresh from a level that is ready, and the search
        // converts nothing. No two dicts share a table.
        unsafe {
            if let Some(store) = self.ready_store() {
                return name.search_store(store).map(|slot| self.move_to(slot));
            }
            match self.level.table().filter(|_| self.is_ready()) {
                Some(table) => name.probe(table).map(|entry| self.move_to(entry.value)),
                None => Lookup::Unsure,
            }
        }
    }

    /// Descends to the value at `place`, which the level has. A dict must hide no pairs,
    /// and is entered by key.
    pub fn enter(&mut self, place: Place) -> Result<()> {
        assert!(matches!(place, Place::Key(_)) == self.level.as_dict().is_some());
        let ancestor = self.make_ancestor(matches!(place, Place::At(at) if at % 2 == 0))?;
        if ancestor.is_prepared
            && let Some(slot) = slot_in(&self.level, &place)?
        {
            // SAFETY: the level is ready, and owns its elements.
            unsafe { self.move_to(slot.cast()) };
            return Ok(());
        }
        let (budget, pending) = (self.budget, self.start_plan());
        memory::append(&mut pending.ancestors, ancestor)?;
        (self.level, self.slot) =
            pending.descend(place, budget).inspect_err(|_| drop(pending.ancestors.pop()))?;
        Ok(())
    }

    /// Whether the value is the editor's own.
    #[inline(always)]
    pub(super) fn is_own(&mut self) -> bool {
        !self.level.is_shared()
            && (usually(!self.slot.is_null())
                || self.start_plan().ancestors.last().is_some_and(|parent| parent.owns_elements))
    }

    /// Whether the level is *ready*: an edit further down needs nothing done to it or above it.
    fn is_ready(&self) -> bool {
        usually(!self.slot.is_null())
            && usually(!self.level.is_shared())
            && usually(self.level.cached_bytes().is_none())
    }

    /// The element array of a level that is ready, if no other list shares it.
    #[inline(always)]
    fn ready_store(&self) -> Option<Store> {
        // SAFETY: the store is fresh from its object.
        let is_unshared = |store: &Store| usually(unsafe { store.ref_count() } == 1);
        self.level.store().filter(|store| self.is_ready() && is_unshared(store))
    }

    /// # Safety
    /// `slot` is in a level that owns its elements, and is ready or prepared.
    unsafe fn move_to(&mut self, slot: *mut *mut Tcl_Obj) {
        // SAFETY: the caller vouches for the slot.
        (self.slot, self.level) = (slot.cast(), unsafe { Obj::uncounted(*slot) });
    }

    /// The plan and the ancestors, which are made if need be. From then on, the editor's edit is
    /// not made at once.
    #[inline(always)]
    pub(super) fn start_plan(&mut self) -> &mut Pending {
        #[inline(never)]
        fn new_plan<'a>() -> Mode<'a> {
            Mode::Planned(Box::default())
        }
        if let Mode::Immediate = self.mode {
            self.mode = new_plan();
        }
        match &mut self.mode {
            Mode::Planned(pending) => pending,
            Mode::InBatch(pending) => pending,
            Mode::Immediate => unreachable!(),
        }
    }

    /// Prepares the level for the editor to go below it. With `may_edit_names`, it loses its
    /// directory, which such an edit would outdate.
    pub(super) fn make_ancestor(&mut self, may_edit_names: bool) -> Result<Ancestor> {
        let is_own = self.is_own();
        if is_own && may_edit_names {
            level::drop_directory(&self.level);
        }
        // SAFETY: the level is the editor's own.
        let owns_elements = is_own && unsafe { claim_elements(&self.level, self.budget)? };
        Ok(Ancestor {
            // SAFETY: what holds the level does so for as long as the editor is below it.
            level: unsafe { Obj::uncounted(self.level.raw()) },
            slot: self.slot,
            is_own,
            owns_elements,
            is_prepared: owns_elements && self.is_ready(),
            is_dict: self.level.as_dict().is_some(),
            place: Place::At(0),
            child: None,
        })
    }
}

impl Pending {
    /// The value at `place` in the last ancestor, and its [slot](Editor::slot).
    #[inline(always)]
    pub fn descend(
        &mut self,
        place: Place,
        budget: &Budget,
    ) -> Result<(ManuallyDrop<Obj>, *mut Obj)> {
        let parent = self.ancestors.last_mut().expect("there is an ancestor");
        if parent.is_prepared
            && parent.owns_elements
            && let Some(slot) = slot_in(&parent.level, &place)?
        {
            // SAFETY: the slot holds the value.
            return Ok((unsafe { Obj::uncounted((*slot).raw()) }, slot));
        }
        let child = place.value_in(&parent.level, budget)?;
        // SAFETY: the ancestor holds the value, in its level or as its child.
        let level = unsafe { Obj::uncounted(child.raw()) };
        (parent.place, parent.child) = (place, (!parent.owns_elements).then_some(child));
        Ok((level, null_mut()))
    }
}

/// The slot in which a list or a dict keeps the value at `place`. `None` for a dict in plain mode.
#[inline(always)]
pub(super) fn slot_in(level: &Obj, place: &Place) -> Result<Option<*mut Obj>> {
    // SAFETY: the array or the table is fresh from its object, and the position is checked.
    unsafe {
        match place {
            Place::At(position) => Ok(Some((&raw mut (&mut *slots(level))[*position]).cast())),
            Place::Key(key) => {
                let name = Name::of(key, Case::Exact)?;
                assert!(level.as_dict().is_some(), "only a dict has keys");
                let found = level.table().map(|table| name.probe(table).found());
                Ok(found.map(|entry| entry.expect("the place was found").value.cast()))
            }
        }
    }
}

/// Gives a list a store that no other list shares, so that the counts of its elements tell whether
/// they are shared. True for a list or a dict, and false for a level that stores no elements.
///
/// # Safety
/// The level is an editor's own, and no plan points into it.
#[inline(always)]
pub(super) unsafe fn claim_elements(level: &Obj, budget: &Budget) -> Result<bool> {
    // SAFETY: the store is fresh from its object, and the caller vouches for the level.
    unsafe {
        match level.store().map(|store| store.ref_count()) {
            Some(1) => Ok(true),
            None if !level.is(&LIST) => Ok(level.as_dict().is_some()),
            holders => unshare_store(level, holders, budget).map(|()| true),
        }
    }
}

/// # Safety
/// As for [`claim_elements`].
#[cold]
unsafe fn unshare_store(list: &Obj, holders: Option<usize>, budget: &Budget) -> Result<()> {
    let len = length(list);
    match holders {
        Some(2) if level::has_directory(list) => Ok(()),
        // In plain mode the store's count cannot be seen. But if the last element is replaced by
        // itself, Tcl copies the store just when it is shared. That would invalidate a string too,
        // so a list that has one is always given a new store.
        None if len > 0 && list.cached_bytes().is_none() => {
            memory::reserve(len.saturating_mul(2 * size_of::<Obj>()))?;
            let last = Place::At(len - 1).value_in(list, budget)?;
            // SAFETY: the list is unshared, and the memory has been asked for.
            unsafe { splice(list, len - 1..len, &[last]) };
            Ok(())
        }
        _ => budget.spend(len).and_then(|()| list.move_store(len)),
    }
}
