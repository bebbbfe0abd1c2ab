//! The editor's way down into a value, and back up.

use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use super::level::{Level, Turn, has_store_alone};
use crate::sys::{Tcl_Obj, stub};
use crate::tcl::hint::{seldom, usually};
use crate::tcl::layout::list::Store;
use crate::tcl::value::{Caller, Elements, Index, List, Name, Obj, Result, Scan, memory};

/// A cursor that descends into a value, and edits what it is on.
///
/// Descending changes nothing. While each level is unshared and has no string, nothing above the
/// cursor will need attention, and it keeps no record. From the first other level on, it keeps a
/// trail. Only an edit copies what is shared on that trail, and only one that succeeds drops the
/// strings there. So a failure leaves the value as it was, white space included.
///
/// After an error the cursor is still on a live value, which need not be the one that it was on.
pub struct Editor<'a> {
    /// The reference to the value where the trail starts. What holds it is this editor's alone.
    anchor: *mut Obj,
    /// The value that the cursor is on: the last on the trail, or else the anchor's.
    level: ManuallyDrop<Obj>,
    trail: Vec<Stage>,
    /// How many levels, from the anchor's down, have been opened.
    opened: usize,
    /// In a rehearsal, the memory that the edits will need.
    rehearsal: Option<usize>,
    caller: Caller<'a>,
    root: PhantomData<&'a mut Obj>,
}

/// A place that the cursor has been at.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    anchor: *mut Obj,
    depth: usize,
}

/// A turn, and the value that it led to.
struct Stage {
    turn: Turn,
    level: ManuallyDrop<Obj>,
    /// A reference to the value, for as long as it is not known to be the level's own.
    hold: Option<Obj>,
}

impl<'a> Editor<'a> {
    /// Opens an edit of `root`, which an edit replaces by a copy if it is shared.
    #[inline(always)]
    pub fn new(root: &'a mut Obj, caller: Caller<'a>) -> Self {
        // SAFETY: `root` holds the object until the editor replaces both.
        let level = unsafe { Obj::uncounted(root.raw()) };
        let (trail, root, anchor) = (Vec::new(), PhantomData, std::ptr::from_mut(root));
        Self { anchor, level, trail, opened: 0, rehearsal: None, caller, root }
    }

    /// Runs `edits` from here without their effects. They do all their checks and make all their
    /// copies, and the memory for the rest is asked for. So they cannot fail when they are run
    /// again, and from now on nothing interrupts the editor.
    pub fn rehearse<T, E>(
        &mut self,
        edits: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<Result<T, E>> {
        let mark = self.mark();
        self.rehearsal = Some(0);
        let outcome = edits(self);
        // SAFETY: `edits` can bring the cursor back only to marks that it has made itself.
        unsafe { self.return_to(mark) };
        let needed = self.rehearsal.take().filter(|_| outcome.is_ok());
        self.committed();
        memory::reserve(needed.unwrap_or(0)).map(|()| outcome)
    }

    /// The editor, for edits that an earlier one has rehearsed.
    pub fn committed(&mut self) -> &mut Self {
        self.caller = Caller::Committed;
        self
    }

    /// Whether edits have no effect.
    pub fn is_rehearsal(&self) -> bool {
        self.rehearsal.is_some()
    }

    /// Asks for the memory that an edit will allocate.
    pub fn afford(&mut self, bytes: usize) -> Result<()> {
        match &mut self.rehearsal {
            Some(total) => *total = total.saturating_add(bytes),
            None => memory::reserve(bytes)?,
        }
        Ok(())
    }

    /// Whom the edit is for.
    pub fn caller(&self) -> Caller<'a> {
        self.caller
    }

    /// The value that the cursor is on. A clone or a view of it must be dropped before the next
    /// move.
    pub fn level(&self) -> &Obj {
        &self.level
    }

    /// Descends to the list element at `position`, which must exist.
    #[inline(always)]
    pub fn enter_at(&mut self, position: usize) -> Result<()> {
        match self.level.store().filter(|&store| self.can_anchor_in(store, position)) {
            // SAFETY: the store is fresh from its object, and may be anchored in.
            Some(store) => unsafe { self.anchor_at(&raw mut (&mut *store.slots())[position]) },
            None => self.extend_trail_at(position)?,
        }
        Ok(())
    }

    /// Descends to the element that [`Index::pick`] would find, if that leaves no trail.
    #[inline(always)]
    pub fn try_index(&mut self, index: Index) -> Scan<()> {
        let Some(store) = self.level.store().filter(|&store| self.can_anchor_in(store, 0)) else {
            seldom();
            return Scan::Unsure;
        };
        // SAFETY: the store is fresh from its object, and may be anchored in.
        unsafe {
            let slots = store.slots();
            let Some(position) = index.within(slots.len()) else { return Scan::Absent };
            self.anchor_at(slots.cast::<*mut Tcl_Obj>().add(position));
        }
        Scan::Found(())
    }

    /// Descends to the value that [`Name::pick`] would find, if that leaves no trail.
    #[inline(always)]
    pub fn try_name(&mut self, name: Name, bound: usize) -> Scan<()> {
        // SAFETY: the store or the table is fresh, and the search converts nothing. Only this
        // level has its table, and a dict with no string hides no pairs.
        unsafe {
            if let Some(store) = self.level.store().filter(|&store| self.can_anchor_in(store, 0)) {
                return name.scan_store(store, bound).map(|holder| self.anchor_at(holder));
            }
            match self.level.table().filter(|_| self.leaves_no_trail()) {
                Some(table) => name.probe(table).map(|holder| self.anchor_at(holder)),
                None => Scan::Unsure,
            }
        }
    }

    /// Descends to the value of `name` in a dict, if there is one.
    pub fn enter_key(&mut self, name: Name) -> Result<bool> {
        match self.try_name(name, 2) {
            Scan::Found(()) => return Ok(true),
            Scan::Absent => return Ok(false),
            Scan::Unsure => {}
        }
        let Some(value) = self.level.as_dict().expect("the level is a dict").get(name)? else {
            return Ok(false);
        };
        self.extend_trail(Turn::Key(name.to_obj()?), value).map(|()| true)
    }

    /// Where the cursor is.
    pub(super) fn mark(&self) -> Mark {
        Mark { anchor: self.anchor, depth: self.trail.len() }
    }

    /// Brings the cursor back.
    ///
    /// # Safety
    /// The mark is this editor's, and the cursor has not been above it since it was made.
    #[inline(always)]
    pub(super) unsafe fn return_to(&mut self, Mark { anchor, depth }: Mark) {
        if self.trail.len() > depth {
            self.trail.truncate(depth);
        }
        // If the anchor moved, it left a level that is open as it is.
        (self.anchor, self.opened) = (anchor, self.opened.min(depth + 1));
        self.refresh();
    }

    fn leaves_no_trail(&self) -> bool {
        usually(self.trail.is_empty())
            && usually(!self.level.is_shared())
            && usually(self.level.cached_bytes().is_none())
    }

    /// Whether the cursor can move to `position` in `store`, which is the level's, and forget the
    /// level.
    #[inline(always)]
    fn can_anchor_in(&self, store: Store, position: usize) -> bool {
        // SAFETY: the store is fresh from its object. An annex forbids only the change of a name.
        self.leaves_no_trail()
            && (usually(unsafe { store.holders() } == 1)
                || position % 2 == 1 && has_store_alone(&self.level))
    }

    /// # Safety
    /// `holder` is in a store or a table that only the level has. It stays in place, since the
    /// cursor cannot return to that level and convert it without giving up the anchor.
    unsafe fn anchor_at(&mut self, holder: *mut *mut Tcl_Obj) {
        // SAFETY: the caller vouches for the holder.
        (self.anchor, self.level, self.opened) =
            (holder.cast(), unsafe { Obj::uncounted(*holder) }, 0);
    }

    #[cold]
    fn extend_trail_at(&mut self, position: usize) -> Result<()> {
        let mut value = List::of(&self.level, self.caller)?.get(position)?;
        // A number is its own element, and holding that would make the level seem shared.
        if value.raw() == self.level.raw() {
            value = value.duplicate()?;
        }
        self.extend_trail(Turn::At(position), value)
    }

    #[cold]
    fn extend_trail(&mut self, turn: Turn, value: Obj) -> Result<()> {
        self.trail.try_reserve(1)?;
        // SAFETY: the stage holds the value.
        let level = unsafe { Obj::uncounted(value.raw()) };
        self.trail.push(Stage { turn, level, hold: Some(value) });
        self.refresh();
        Ok(())
    }

    /// The value `depth` turns below the anchor.
    fn level_at(&self, depth: usize) -> &Obj {
        // SAFETY: the anchor is valid for as long as the editor has it.
        depth.checked_sub(1).map_or(unsafe { &*self.anchor }, |stage| &self.trail[stage].level)
    }

    fn refresh(&mut self) {
        // SAFETY: the anchor or the trail holds the value, or the level above it does.
        self.level = unsafe { Obj::uncounted(self.level_at(self.trail.len()).raw()) };
    }
}

/// The steps that every kind of edit is made of.
impl Editor<'_> {
    /// Whether the value that the cursor is on can be edited as it stands, with nothing above
    /// it to attend to.
    pub(super) fn is_ready(&self) -> bool {
        self.trail.is_empty() && !self.level.is_shared() && !self.is_rehearsal()
    }

    /// Makes the value that the cursor is on unshared, and all above it.
    pub(super) fn own(&mut self) -> Result<()> {
        self.own_down_to(self.trail.len())
    }

    /// As [`Editor::own`], and opens the value as a list, or as a dict if `keyed` and it is one.
    pub(super) fn open(&mut self, keyed: bool) -> Result<Level<'_>> {
        self.own()?;
        self.open_at(self.trail.len(), keyed)
    }

    /// Replaces the value that the cursor is on.
    #[inline(always)]
    pub fn replace(&mut self, value: &Obj) -> Result<()> {
        if !self.trail.is_empty() {
            return self.replace_on_trail(value);
        }
        if !self.is_rehearsal() {
            // SAFETY: the anchor owns its reference, and the cursor moves to the new value.
            unsafe {
                self.level = Obj::uncounted(value.raw());
                *self.anchor = value.clone();
            }
        }
        Ok(())
    }

    #[cold]
    fn replace_on_trail(&mut self, value: &Obj) -> Result<()> {
        let above = self.trail.len() - 1;
        self.own_down_to(above)?;
        self.open_at(above, matches!(self.trail[above].turn, Turn::Key(_)))?;
        if !self.is_rehearsal() {
            // SAFETY: the level above is the editor's own. The stage holds the new value.
            unsafe {
                Level::new(self.level_at(above)).put(&self.trail[above].turn, value)?;
                let stage = &mut self.trail[above];
                (stage.level, stage.hold) = (Obj::uncounted(value.raw()), Some(value.clone()));
            }
            self.opened = self.opened.min(above + 1);
            self.refresh();
            self.drop_strings_above();
        }
        Ok(())
    }

    /// Ends an edit of the value that the cursor is on, once that has dropped its own string.
    pub(super) fn drop_strings_above(&mut self) {
        for level in (0..self.trail.len()).map(|depth| self.level_at(depth)) {
            if level.cached_bytes().is_some() {
                // SAFETY: it is an open list or dict, so its rep holds its value.
                unsafe { stub!(tcl_InvalidateStringRep(level.raw())) };
            }
        }
    }

    /// Makes the values unshared, from the anchor's to the one `depth` turns below it.
    #[cold]
    fn own_down_to(&mut self, depth: usize) -> Result<()> {
        let outcome = (0..=depth).try_for_each(|depth| self.own_at(depth));
        self.refresh();
        outcome
    }

    /// A rehearsal may make any number of copies, of any size. So those count as work.
    fn own_at(&mut self, depth: usize) -> Result<()> {
        let Some(above) = depth.checked_sub(1) else {
            // SAFETY: the anchor owns its reference. What was shared has another holder.
            let value = unsafe { &mut *self.anchor };
            if value.is_shared() {
                (*value, self.opened) = (value.duplicate()?, 0);
            }
            return Ok(());
        };
        let stage = &self.trail[above];
        if stage.hold.is_none() && !stage.level.is_shared() {
            return Ok(());
        }
        if self.is_rehearsal() && stage.level.is_shared() {
            self.caller.spend(stage.level.copy_cost() / memory::OBJECT)?;
        }
        self.open_at(above, matches!(stage.turn, Turn::Key(_)))?;
        // The value is found anew, since the level may have been converted or copied. Until it
        // is, the stage points at a level that is sure to be alive.
        // SAFETY: the level above is the editor's own, and holds the value that it reports.
        unsafe {
            let level = Obj::uncounted(self.level_at(above).raw());
            let stage = &mut self.trail[above];
            (stage.level, stage.hold) = (Obj::uncounted(level.raw()), None);
            stage.level = Obj::uncounted(Level::new(&level).own(&stage.turn)?);
        }
        self.opened = depth;
        Ok(())
    }

    /// Opens the value `depth` turns below the anchor, which is the editor's own.
    fn open_at(&mut self, depth: usize, keyed: bool) -> Result<Level<'_>> {
        // On the plain path, any list that is not open yet may have to be copied.
        if self.is_rehearsal() && depth >= self.opened && !has_store_alone(self.level_at(depth)) {
            self.caller.spend(Elements::pin(self.level_at(depth)).map_or(0, |list| list.len()))?;
        }
        // SAFETY: each level above it is the editor's own too.
        unsafe {
            Level::new(self.level_at(depth)).open(keyed, depth < self.opened, self.caller)?;
            self.opened = self.opened.max(depth + 1);
            Ok(Level::new(self.level_at(depth)))
        }
    }
}
