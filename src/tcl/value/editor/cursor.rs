//! Moving the editor down into a value, and back up to a *fork*: a level that it has marked in order
//! to edit several values in it.

use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ptr::{self, null_mut};

use super::plan::Plan;
use super::verb::{length, splice};
use crate::sys::Tcl_Obj;
use crate::tcl::hint::{seldom, usually};
use crate::tcl::layout::list::{Store, exported};
use crate::tcl::layout::types::LIST;
use crate::tcl::value::wide::annex;
use crate::tcl::value::{Budget, Case, Index, Lookup, Name, Obj, Place, Result, memory};

/// A cursor that descends into a value, and edits what it is on.
///
/// A value is the editor's *own* if nothing but the editor's root leads to it. Such a value can be
/// changed in place. If a level is the editor's own and has no string, an edit further down needs
/// nothing done to it, so the cursor *forgets* it on the way down. From the first level that is
/// shared or has a string, the cursor keeps a *trail* of the levels that it passes. An edit has to
/// copy each of those, or drop its string.
///
/// Descending changes no value. A level that the cursor has gone below must not be converted.
pub struct Editor<'a> {
    /// The slot, in the root or in the last level that was forgotten, that holds the next value down.
    pub(super) anchor: *mut Obj,
    /// The value that the cursor is on: the last on the trail, or else the anchor's.
    pub(super) level: ManuallyDrop<Obj>,
    /// Empty, or else every value from the anchor's to the cursor's.
    pub(super) trail: Vec<Stage>,
    pub(super) batch: Option<Box<Batch>>,
    budget: &'a Budget,
    root: PhantomData<&'a mut Obj>,
}

/// What the editor needs only when it cannot make an edit at once.
#[derive(Default)]
pub(super) struct Batch {
    pub plan: Plan,
    /// The anchor and the length of the trail at each fork, from the outermost.
    forks: Vec<(*mut Obj, usize)>,
}

/// A value on the trail.
pub(super) struct Stage {
    /// Where it is in the level above. The first on the trail is at the anchor instead.
    pub place: Place,
    pub value: ManuallyDrop<Obj>,
    /// A reference to the value, unless that is the editor's own: a reference would share it.
    pub hold: Option<Obj>,
    /// Whether its elements are the editor's own too, unless their counts say otherwise.
    pub owns_elements: bool,
    /// The object that edits are applied to: the value itself if it is the editor's own, or else a
    /// copy of it. Null until an edit has needed one.
    pub opened: *mut Tcl_Obj,
}

impl Stage {
    pub fn new(place: Place, value: &Obj, is_own: bool) -> Self {
        let hold = (!is_own).then(|| value.clone());
        // SAFETY: the stage holds the value, or the level above it does.
        let value = unsafe { Obj::uncounted(value.raw()) };
        Self { place, value, hold, owns_elements: false, opened: null_mut() }
    }

    /// Whether the value is the editor's own.
    pub fn is_own(&self) -> bool {
        self.hold.is_none()
    }
}

impl<'a> Editor<'a> {
    /// Opens an edit of `root`, which an edit replaces by a copy if it is shared.
    #[inline(always)]
    pub fn new(root: &'a mut Obj, budget: &'a Budget) -> Self {
        // SAFETY: `root` holds the object until the editor replaces both.
        let level = unsafe { Obj::uncounted(root.raw()) };
        let (trail, root, anchor) = (Vec::new(), PhantomData, ptr::from_mut(root));
        Self { anchor, level, trail, batch: None, budget, root }
    }

    /// What the call may spend.
    pub fn budget(&self) -> &'a Budget {
        self.budget
    }

    /// The value that the cursor is on. A clone or a view of it must be dropped before the next
    /// move or edit.
    pub fn level(&self) -> &Obj {
        &self.level
    }

    /// Descends to the element that [`Index::pick`] would find, if that leaves no trail.
    #[inline(always)]
    pub fn try_index(&mut self, index: Index) -> Lookup<()> {
        let Some(store) = self.forgettable_store() else {
            seldom();
            return Lookup::Unsure;
        };
        // SAFETY: the store is fresh from a level that may be forgotten.
        unsafe {
            let slots = store.slots();
            let Some(position) = index.within(slots.len()) else { return Lookup::Absent };
            self.anchor_at(slots.cast::<*mut Tcl_Obj>().add(position));
        }
        Lookup::Found(())
    }

    /// Descends to the value that [`Name::pick`] would find, if that leaves no trail.
    #[inline(always)]
    pub fn try_name(&mut self, name: Name) -> Lookup<()> {
        // SAFETY: the store or the table is fresh from a level that may be forgotten, and the
        // search converts nothing. No two dicts share a table.
        unsafe {
            if let Some(store) = self.forgettable_store() {
                return name.search_store(store).map(|holder| self.anchor_at(holder));
            }
            match self.level.table().filter(|_| self.can_forget()) {
                Some(table) => name.probe(table).map(|entry| self.anchor_at(entry.value)),
                None => Lookup::Unsure,
            }
        }
    }

    /// Descends to the value at `place`, which the level has. A dict must hide no pairs.
    pub fn enter(&mut self, place: Place) -> Result<()> {
        self.prepare_descent(matches!(place, Place::At(position) if position % 2 == 0))?;
        self.descend(place)
    }

    /// Makes the level a fork, which the cursor can come back to, in place of all forks but the
    /// first `number`. `may_edit_names` says that branches may lead to the names of pairs. A plan must be
    /// open, and the cursor must move by [`Editor::branch`] next.
    pub fn fork(&mut self, number: usize, may_edit_names: bool) -> Result<()> {
        self.prepare_descent(may_edit_names)?;
        let batch = self.batch.as_mut().filter(|batch| batch.plan.is_open);
        let forks = &mut batch.expect("a plan is open").forks;
        forks.truncate(number);
        forks.push((self.anchor, self.trail.len()));
        Ok(())
    }

    /// Moves to the value at `place` in the fork that follows `number` others.
    #[inline(always)]
    pub fn branch(&mut self, number: usize, place: Place) -> Result<()> {
        let forks = &mut self.batch.as_mut().expect("a plan is open").forks;
        forks.truncate(number + 1);
        let (anchor, stages) = forks[number];
        if self.trail.len() > stages {
            self.trail.truncate(stages);
        }
        self.anchor = anchor;
        self.refresh();
        self.descend(place)
    }

    /// Whether an edit further down would leave the level as it is.
    fn can_forget(&self) -> bool {
        usually(self.trail.is_empty())
            && usually(!self.level.is_shared())
            && usually(self.level.cached_bytes().is_none())
    }

    /// The store of the level, if that can be forgotten and nothing else holds the store.
    #[inline(always)]
    fn forgettable_store(&self) -> Option<Store> {
        // SAFETY: the store is fresh from its object.
        self.level
            .store()
            .filter(|store| self.can_forget() && usually(unsafe { store.holders() } == 1))
    }

    /// # Safety
    /// `holder` is a slot in the store or the table of a level that can be forgotten, and no other
    /// level shares that store.
    unsafe fn anchor_at(&mut self, holder: *mut *mut Tcl_Obj) {
        // SAFETY: the caller vouches for the holder.
        (self.anchor, self.level) = (holder.cast(), unsafe { Obj::uncounted(*holder) });
    }

    /// Gets the level ready for the cursor to go below it: it is put on the trail, unless it can be
    /// forgotten. With `may_edit_names`, the level loses its directory, which such an edit would outdate.
    pub(super) fn prepare_descent(&mut self, may_edit_names: bool) -> Result<()> {
        let is_own = self.trail.last().map_or(!self.level.is_shared(), Stage::is_own);
        if is_own && may_edit_names {
            annex::detach(&self.level);
        }
        // SAFETY: the level is the editor's own.
        let owns_elements = is_own && unsafe { claim_elements(&self.level, self.budget)? };
        if !(self.can_forget() && annex::can_attach(&self.level)) {
            self.start_trail()?;
            self.trail.last_mut().expect("the trail has begun").owns_elements = owns_elements;
        }
        Ok(())
    }

    /// Puts the value that the cursor is on on the trail, unless it is there.
    pub(super) fn start_trail(&mut self) -> Result<()> {
        if self.trail.is_empty() {
            self.trail.try_reserve(1)?;
            self.trail.push(Stage::new(Place::At(0), &self.level, !self.level.is_shared()));
        }
        Ok(())
    }

    /// Moves from a level that has been [prepared](Editor::prepare_descent) to the value at `place` in it.
    #[inline(always)]
    fn descend(&mut self, place: Place) -> Result<()> {
        if !self.trail.is_empty() {
            return self.extend_trail(place);
        }
        let holder = holder_in(&self.level, &place)?.expect("the level is read directly");
        // SAFETY: `prepare_descent` found that the level can be forgotten, and unshared its store.
        unsafe { self.anchor_at(holder.cast()) };
        Ok(())
    }

    #[cold]
    fn extend_trail(&mut self, place: Place) -> Result<()> {
        self.trail.try_reserve(1)?;
        let value = place.value_in(&self.level, self.budget)?;
        let owns_elements = self.trail.last().is_some_and(|above| above.owns_elements);
        // One reference is the level's, and one is `value`.
        self.trail.push(Stage::new(place, &value, owns_elements && value.references() == 2));
        self.refresh();
        Ok(())
    }

    /// Points `level` at the value that the cursor is on, or at the copy that is edited in its place.
    pub(super) fn refresh(&mut self) {
        // SAFETY: the anchor is valid, and a stage's value is held by it, by a level or by the plan.
        self.level = unsafe {
            Obj::uncounted(match self.trail.last() {
                None => (*self.anchor).raw(),
                Some(last) if last.opened.is_null() => last.value.raw(),
                Some(last) => last.opened,
            })
        };
    }
}

/// The slot in which a list or a dict keeps the value at `place`. `None` for a dict in plain mode.
#[inline(always)]
pub(super) fn holder_in(level: &Obj, place: &Place) -> Result<Option<*mut Obj>> {
    // SAFETY: the store or the table is fresh from its object, and the position is checked.
    unsafe {
        match place {
            Place::At(position) => {
                assert!(level.is(&LIST), "only a list has positions");
                let slots =
                    level.store().map_or_else(|| exported(level.raw()), |store| store.slots());
                Ok(Some((&raw mut (&mut *slots)[*position]).cast()))
            }
            Place::Key(key) => {
                let name = Name::of(key, Case::Exact)?;
                let found = level.table().map(|table| name.probe(table).found());
                Ok(found.map(|entry| entry.expect("the place was found").value.cast()))
            }
        }
    }
}

/// Gives a list a store that no other list shares, so that the counts of its elements tell whether
/// they are shared. False if the level does not store its elements.
///
/// # Safety
/// The level is an editor's own.
pub(super) unsafe fn claim_elements(level: &Obj, budget: &Budget) -> Result<bool> {
    if !level.is(&LIST) {
        return Ok(level.as_dict().is_some());
    }
    let len = length(level);
    // SAFETY: the store is fresh from its object.
    match level.store().map(|store| unsafe { store.holders() }) {
        Some(1) => return Ok(true),
        Some(2) if annex::exists(level) => return Ok(true),
        // In plain mode the store's count cannot be seen. But if the last element is replaced by
        // itself, Tcl copies the store just when it is shared. That would drop a string too, so a
        // list that has one is always given a new store. So is one that was a number or an abstract
        // list when a fan opened it: the fan still holds it, and Tcl would refuse the edit.
        None if len > 0 && level.cached_bytes().is_none() && !level.is_shared() => {
            memory::reserve(len.saturating_mul(2 * size_of::<Obj>()))?;
            let last = Place::At(len - 1).value_in(level, budget)?;
            // SAFETY: the list is unshared, and the memory has been asked for.
            unsafe { splice(level, len - 1..len, &[last]) };
        }
        _ => budget.spend(len).and_then(|()| level.move_store(len))?,
    }
    Ok(true)
}
