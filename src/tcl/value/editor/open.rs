//! *Opening* the value that the cursor is on, which makes it safe to change in place: it and the
//! levels above it are copied where they are shared. Then adding changes to the plan, and committing.

use std::mem::ManuallyDrop;

use super::cursor::{Editor, Stage, claim_elements, holder_in};
use super::plan::Plan;
use super::verb::{Target, Verb};
use crate::tcl::value::{List, Obj, Place, Reps, Result, memory};

/// How a value has to be held for an edit.
#[derive(Clone, Copy)]
pub(super) enum Form {
    /// As it is.
    Any,
    /// As a list, to which so many elements will be added.
    List(usize),
    /// As a dict, which it is.
    Dict,
}

impl Editor<'_> {
    /// Runs `edits`, whose changes are made together at its end, or not at all if it fails.
    pub fn all_or_nothing<T>(&mut self, edits: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.is_planning() {
            return edits(self);
        }
        self.plan().is_open = true;
        let outcome = edits(self);
        self.finish(outcome, true)
    }

    /// Runs `edits` to see whether they would succeed, and makes none of their changes. A take
    /// does this to find its element, which it must store in `elemVar` before it removes it.
    pub fn dry_run<T>(&mut self, edits: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.plan().is_open = true;
        let outcome = edits(self);
        self.finish(outcome, false)
    }

    /// Whether edits wait for [`Editor::all_or_nothing`] to commit them.
    pub(super) fn is_planning(&self) -> bool {
        self.batch.as_ref().is_some_and(|batch| batch.plan.is_open)
    }

    /// Whether the anchor holds the value that the cursor is on, and may be written at once.
    pub(super) fn is_direct(&self) -> bool {
        self.trail.is_empty() && self.batch.is_none()
    }

    /// Whether the value that the cursor is on may be changed at once, with nothing else to do.
    pub(super) fn can_change_now(&self) -> bool {
        self.is_direct() && !self.level.is_shared()
    }

    /// Whether the opened value is a copy. Nothing else can see a copy until the commit puts it in
    /// place, so changes to it need not wait in the plan.
    pub(super) fn is_on_copy(&self) -> bool {
        self.trail.last().is_some_and(|last| !last.is_own())
    }

    pub(super) fn plan(&mut self) -> &mut Plan {
        &mut self.batch.get_or_insert_default().plan
    }

    /// Gets the value that the cursor is on ready to be changed in place, as `form`. If it is not
    /// the editor's own, the cursor moves to a copy that will take its place.
    pub(super) fn open(&mut self, form: Form) -> Result<()> {
        if self.trail.is_empty() && !self.level.is_shared() {
            return self.convert(&self.level, form);
        }
        // A copy with the same string can take the value's place at once, whatever fails later.
        if self.is_direct() && (matches!(form, Form::Any) || self.level.cached_bytes().is_none()) {
            return self.copy(&self.level, form).and_then(|copy| self.replace(&copy));
        }
        self.start_trail()?;
        self.open_above()?;
        self.open_stage(self.trail.len() - 1, form)?;
        self.refresh();
        Ok(())
    }

    /// Applies `verb` to the value that has been [opened](Editor::open), now or in the commit.
    #[inline(always)]
    pub(super) fn change(&mut self, verb: Verb, operands: &[Obj], cost: usize) -> Result<()> {
        let target = Target { value: self.level.raw() };
        if self.is_direct() || self.is_on_copy() {
            memory::reserve(cost)?;
            // SAFETY: the value has been opened, and the memory is there.
            unsafe { verb.apply(target, operands) };
        } else {
            self.plan().add(verb, target, operands, cost)?;
        }
        self.end_edit()
    }

    /// Replaces the value that the cursor is on.
    #[inline(always)]
    pub fn replace(&mut self, value: &Obj) -> Result<()> {
        if !self.is_direct() {
            return self.plan_replacement(value);
        }
        // SAFETY: the anchor owns its reference, and the cursor moves to the new value.
        unsafe {
            self.level = Obj::uncounted(value.raw());
            *self.anchor = value.clone();
        }
        Ok(())
    }

    #[inline(never)]
    fn plan_replacement(&mut self, value: &Obj) -> Result<()> {
        let last = self.trail.len().saturating_sub(1);
        if last > 0 {
            self.open_above()?;
        }
        self.put(last, value)?;
        if let Some(stage) = self.trail.pop() {
            self.trail.push(Stage::new(stage.place, value, false));
            self.refresh();
        }
        self.end_edit()
    }

    /// Commits the plan, unless more edits may follow.
    #[inline(always)]
    pub(super) fn end_edit(&mut self) -> Result<()> {
        if self.batch.is_none() || self.is_planning() { Ok(()) } else { self.finish(Ok(()), true) }
    }

    fn finish<T>(&mut self, outcome: Result<T>, commits: bool) -> Result<T> {
        let Some(mut batch) = self.batch.take() else { return outcome };
        let outcome = outcome.and_then(|outcome| batch.plan.reserve().map(|()| outcome));
        if outcome.is_ok() && commits {
            // SAFETY: each target was opened, no level has been converted since the cursor went
            // below it, and the memory is there.
            unsafe { batch.plan.commit() };
        } else {
            // The copies on it go with the plan.
            self.trail.clear();
        }
        self.refresh();
        outcome
    }

    /// Opens the levels on the trail above the value that the cursor is on.
    fn open_above(&mut self) -> Result<()> {
        let above = self.trail.len() - 1;
        let opened = self.trail[..above].iter().rposition(|stage| !stage.opened.is_null());
        for number in opened.map_or(0, |opened| opened + 1)..above {
            let is_keyed = matches!(self.trail[number + 1].place, Place::Key(_));
            self.open_stage(number, if is_keyed { Form::Dict } else { Form::List(0) })?;
            if self.trail[number].is_own() {
                let level = self.opened(number);
                self.plan().drop_string(&level)?;
            }
        }
        Ok(())
    }

    /// Opens one value on the trail. The level above it is open.
    fn open_stage(&mut self, number: usize, form: Form) -> Result<()> {
        let Stage { value, hold, opened, .. } = &self.trail[number];
        if !opened.is_null() {
            return Ok(());
        }
        if hold.is_none() {
            // A level that the cursor has gone below must not be converted. Its elements were
            // claimed on the way down.
            if number + 1 == self.trail.len() || !self.trail[number].owns_elements {
                self.convert(value, form)?;
            }
            self.trail[number].opened = value.raw();
            return Ok(());
        }
        let copy = self.copy(value, form)?;
        self.put(number, &copy)?;
        self.trail[number].opened = copy.raw();
        Ok(())
    }

    /// A copy of `value` that is held as `form`. That of a level has no string, so that it costs by
    /// its width alone.
    fn copy(&self, value: &Obj, form: Form) -> Result<Obj> {
        let (copy, work) = match form {
            Form::Any => (value.duplicate()?, value.copy_cost() / memory::OBJECT),
            Form::Dict => {
                let dict = value.as_dict().expect("the level is a dict");
                (dict.copy()?, 8 * dict.len())
            }
            Form::List(more) => {
                let list = List::of(value, self.budget(), Reps::Keep)?;
                (list.copy(more, self.budget())?, list.len())
            }
        };
        self.budget().spend(work).map(|()| copy)
    }

    /// Makes a value that is the editor's own fit to be changed as `form`.
    fn convert(&self, value: &Obj, form: Form) -> Result<()> {
        if let Form::List(_) = form {
            if value.stored_len().is_none() {
                value.elements(self.budget())?;
            }
            // SAFETY: the caller vouches for the value.
            unsafe { claim_elements(value, self.budget())? };
        }
        Ok(())
    }

    /// Has `value` take the place of the value of a stage, or of the anchor's if there is no trail.
    /// The level above is open.
    #[inline(always)]
    fn put(&mut self, number: usize, value: &Obj) -> Result<()> {
        let Some(above) = number.checked_sub(1) else {
            let anchor = self.anchor;
            return self.plan().replace(anchor, value);
        };
        let place = self.trail[number].place.clone();
        self.put_in(&self.opened(above), !self.trail[above].is_own(), place, value)
    }

    /// Stores `value` at `place` in an open level: now if that `is_copy`, and else in the commit.
    pub(super) fn put_in(
        &mut self,
        level: &Obj,
        is_copy: bool,
        place: Place,
        value: &Obj,
    ) -> Result<()> {
        let target = Target { value: level.raw() };
        match (holder_in(level, &place)?, place, is_copy) {
            (Some(holder), _, false) => self.plan().replace(holder, value)?,
            (None, Place::Key(key), false) => {
                self.plan().add(Verb::AddPairs, target, &[key, value.clone()], 0)?
            }
            // SAFETY: nothing else can see the copy, and the slot owns its reference.
            (Some(holder), _, true) => unsafe { *holder = value.clone() },
            // SAFETY: nothing else can see the copy, and replacing a value in it allocates nothing.
            (None, Place::Key(key), true) => unsafe {
                Verb::AddPairs.apply(target, &[key, value.clone()])
            },
            (None, Place::At(_), _) => unreachable!("a list always has holders"),
        }
        Ok(())
    }

    /// The object that edits are applied to, for a stage that is open.
    fn opened(&self, number: usize) -> ManuallyDrop<Obj> {
        assert!(!self.trail[number].opened.is_null());
        // SAFETY: the plan holds it, or the level above does.
        unsafe { Obj::uncounted(self.trail[number].opened) }
    }
}
