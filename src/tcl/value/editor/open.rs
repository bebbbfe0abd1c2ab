//! *Opening* a value, which makes it safe to change in place: it and the levels above it are copied
//! where they are shared. Then changing it, at once or through the plan.

use std::marker::PhantomData;
use std::ptr::null_mut;

use super::cursor::{Ancestor, Editor, Mode, Pending, claim_elements, slot_in};
use super::operation::Operation;
use super::plan::Plan;
use crate::sys::Tcl_Obj;
use crate::tcl::hint::usually;
use crate::tcl::value::{Budget, List, Obj, Place, Reps, Result, memory};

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

/// An editor on a value that has been opened.
pub(super) struct Open<'a>(pub Editor<'a>);

/// What an edit leaves of its editor.
pub struct Edited<'a>(*mut Tcl_Obj, PhantomData<&'a Obj>);

impl Edited<'_> {
    /// The value that is now where the editor was. `None` if the edit has only been planned.
    #[inline(always)]
    pub fn value(self) -> Option<Obj> {
        // SAFETY: the root holds the value, and is still borrowed.
        (!self.0.is_null()).then(|| unsafe { Obj::retain(self.0) })
    }
}

impl<'a> Editor<'a> {
    /// Replaces the value that the editor is on.
    #[inline(always)]
    pub fn replace(mut self, value: &Obj) -> Result<Edited<'a>> {
        match self.mode {
            // SAFETY: an editor without a plan has a slot, which owns its reference.
            Mode::Immediate => unsafe { *self.slot = value.clone() },
            _ => self.plan_replacement(value)?,
        }
        // SAFETY: the slot or the plan holds the value.
        self.level = unsafe { Obj::uncounted(value.raw()) };
        self.finish()
    }

    /// Applies `operation` at once if that is easy. Otherwise it leaves the edit to `long_way`.
    #[inline(always)]
    pub(super) fn edit(
        self,
        (operation, operands): (Operation, &[Obj]),
        long_way: impl FnOnce(Self) -> Result<Edited<'a>>,
    ) -> Result<Edited<'a>> {
        let is_free = matches!(self.mode, Mode::Immediate) && !self.level.is_shared();
        // SAFETY: an editor without a plan has only levels above it that are ready.
        if is_free && unsafe { operation.try_apply(&self.level, operands) } {
            return self.finish();
        }
        long_way(self)
    }

    /// Ends an edit, and commits the plan if that is the editor's alone.
    #[inline(always)]
    pub(super) fn finish(self) -> Result<Edited<'a>> {
        #[inline(never)]
        fn commit(mut pending: Box<Pending>) -> Result<()> {
            // SAFETY: the module's three reasons hold. A level is changed by its editor or by the
            // closing of its fork, and either comes after all the edits inside it.
            unsafe { pending.plan.commit() }
        }
        match self.mode {
            Mode::Immediate => {}
            Mode::Planned(pending) if pending.is_dry_run => {
                return pending.plan.reserve().map(|()| Edited(null_mut(), PhantomData));
            }
            Mode::Planned(pending) => commit(pending)?,
            Mode::InBatch(_) => return Ok(Edited(null_mut(), PhantomData)),
        }
        Ok(Edited(self.level.raw(), PhantomData))
    }

    /// Opens the value as `form`. If it is not the editor's own, the editor moves to a copy that
    /// will take its place.
    #[inline(always)]
    pub(super) fn open(mut self, form: Form) -> Result<Open<'a>> {
        if usually(!self.slot.is_null()) && usually(!self.level.is_shared()) {
            // SAFETY: the value is the editor's own, and the editor has not been below it.
            unsafe { convert(&self.level, form, self.budget)? };
        } else {
            self.open_by_plan(form)?;
        }
        Ok(Open(self))
    }

    #[inline(never)]
    fn open_by_plan(&mut self, form: Form) -> Result<()> {
        let budget = self.budget;
        if self.is_own() {
            // SAFETY: as above.
            unsafe { convert(&self.level, form, budget)? };
            return self.start_plan().open_ancestors(budget);
        }
        let copy = copy(&self.level, form, budget)?;
        self.plan_replacement(&copy)?;
        // SAFETY: the plan holds the copy.
        self.level = unsafe { Obj::uncounted(copy.raw()) };
        Ok(())
    }

    #[inline(always)]
    fn plan_replacement(&mut self, value: &Obj) -> Result<()> {
        let (slot, budget, pending) = (self.slot, self.budget, self.start_plan());
        if !slot.is_null() {
            return pending.plan.replace(slot, value);
        }
        pending.open_ancestors(budget)?;
        let parent = pending.ancestors.last().expect("there is an ancestor");
        put(&mut pending.plan, &parent.level, &parent.place, value)
    }
}

impl Open<'_> {
    /// Applies `operation`, which allocates at most `cost` bytes, now or in the commit.
    #[inline(always)]
    pub fn change(&mut self, operation: &Operation, operands: &[Obj], cost: usize) -> Result<()> {
        let editor = &mut self.0;
        let pending = match &mut editor.mode {
            Mode::Planned(pending) => &mut **pending,
            Mode::InBatch(pending) => pending,
            Mode::Immediate => {
                if cost > 0 {
                    memory::reserve(cost)?;
                }
                // SAFETY: the value has been opened, and the memory is there.
                unsafe { operation.apply(&editor.level, operands) };
                return Ok(());
            }
        };
        pending.plan.add(operation, &editor.level, operands, cost)
    }
}

impl Pending {
    /// Opens the last ancestor, and those above it, unless they are prepared already.
    pub(super) fn open_ancestors(&mut self, budget: &Budget) -> Result<()> {
        let Self { plan, ancestors, .. } = self;
        let needs_no_parent =
            |ancestor: &Ancestor| ancestor.is_prepared || !ancestor.slot.is_null();
        let first = ancestors.iter().rposition(needs_no_parent).expect("the first has a slot");
        for number in first..ancestors.len() {
            let (above, [ancestor, ..]) = ancestors.split_at_mut(number) else { unreachable!() };
            let form = if ancestor.is_dict { Form::Dict } else { Form::List(0) };
            if ancestor.is_prepared {
                continue;
            } else if ancestor.is_own {
                if !ancestor.owns_elements {
                    // SAFETY: the level is the editor's own, and has had no slots to point to.
                    unsafe { convert(&ancestor.level, form, budget)? };
                }
                plan.invalidate(&ancestor.level)?;
            } else {
                let copy = copy(&ancestor.level, form, budget)?;
                match above.last().filter(|_| ancestor.slot.is_null()) {
                    Some(parent) => put(plan, &parent.level, &parent.place, &copy)?,
                    None => plan.replace(ancestor.slot, &copy)?,
                }
                // SAFETY: the plan holds the copy.
                ancestor.level = unsafe { Obj::uncounted(copy.raw()) };
            }
            ancestor.is_prepared = true;
        }
        Ok(())
    }
}

/// Has the commit store `value` at `place` in an open level.
pub(super) fn put(plan: &mut Plan, level: &Obj, place: &Place, value: &Obj) -> Result<()> {
    match (slot_in(level, place)?, place) {
        (Some(slot), _) => plan.replace(slot, value),
        (None, Place::Key(key)) => {
            plan.add(&Operation::AddPairs, level, &[key.clone(), value.clone()], 0)
        }
        (None, Place::At(_)) => unreachable!("a list always has slots"),
    }
}

/// A copy of `value` that is held as `form`. That of a level has no string, so that it costs by its
/// width alone.
fn copy(value: &Obj, form: Form, budget: &Budget) -> Result<Obj> {
    let (copy, work) = match form {
        Form::Any => (value.duplicate()?, value.copy_cost() / memory::OBJECT),
        Form::Dict => {
            let dict = value.as_dict().expect("the level is a dict");
            (dict.copy()?, 8 * dict.len())
        }
        Form::List(more) => {
            let list = List::of(value, budget, Reps::Keep)?;
            (list.copy(more, budget)?, list.len())
        }
    };
    budget.spend(work).map(|()| copy)
}

/// Makes `value` fit to be changed as `form`.
///
/// # Safety
/// The value is an editor's own, and no plan points into it.
#[inline]
unsafe fn convert(value: &Obj, form: Form, budget: &Budget) -> Result<()> {
    match form {
        Form::Any => {}
        Form::Dict => assert!(value.as_dict().is_some(), "the level is a dict"),
        Form::List(_) => {
            if !usually(value.stored_len().is_some()) {
                value.elements(budget)?;
            }
            // SAFETY: the caller vouches for the value.
            unsafe { claim_elements(value, budget)? };
        }
    }
    Ok(())
}
