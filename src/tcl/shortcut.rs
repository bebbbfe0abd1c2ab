//! Fast paths for values that are already in the right form.
//!
//! Each does what the layers above would, in one pass that converts nothing, copies nothing
//! and counts no references on the way. At the first thing that needs more, it gives up
//! with nothing changed. So none can fail, and none decides what a command means.

use std::mem;

use super::names::{Scan, scan};
use super::store::Store;
use super::{AsIndex, Interp, Obj, Place, slot};
use crate::sys::{Tcl_Obj, stub};

/// A way of going from a level to one of its values by a step of type `S`.
///
/// # Safety
/// No method converts a value, and `step` returns an object that the level holds.
pub unsafe trait Route<S>: Copy {
    /// Where `step` leads, if that takes no conversion.
    fn step(self, level: &Obj, step: &S) -> Option<(Place, *mut Tcl_Obj)>;

    /// Whether `steps` that were given as separate words can be followed as they are.
    fn accepts(self, _steps: &[S]) -> bool {
        true
    }
}

/// By list indices.
#[derive(Clone, Copy)]
pub struct ByIndex;

// SAFETY: it reads a list's store, and an index that is ready.
unsafe impl<S: AsIndex> Route<S> for ByIndex {
    #[inline(always)]
    fn step(self, level: &Obj, step: &S) -> Option<(Place, *mut Tcl_Obj)> {
        // SAFETY: the store is fresh from its object, and is not kept.
        let elements: &[Obj] = unsafe { Store::of(level)?.elements() };
        let at = |position: usize| Some((Place::at(position), elements.get(position)?.raw()));
        // An integer has a branch of its own, so that loading its element need not wait for the length.
        match step.ready_position() {
            Some(position) => at(position),
            None => at(step.ready_index()?.resolve(elements.len()) as usize),
        }
    }
}

/// By exact names, through dicts and through lists of at most `widest` elements.
#[derive(Clone, Copy)]
pub struct ByName {
    /// The longest list to scan.
    pub widest: usize,
    /// The most names that a path may have.
    pub deepest: usize,
}

// SAFETY: it reads a list's store or a dict's table, and strings that are there.
unsafe impl Route<Obj> for ByName {
    #[inline(always)]
    fn step(self, level: &Obj, name: &Obj) -> Option<(Place, *mut Tcl_Obj)> {
        let wanted: &[u8] = name.cached_bytes()?;
        let Some(store) = Store::of(level) else {
            let value: *mut Tcl_Obj = level.as_dict()?.lend(name);
            return (!value.is_null()).then_some((Place::KEYED, value));
        };
        // SAFETY: the store is fresh from its object, and is not kept.
        let elements: &[Obj] = unsafe { store.elements() };
        if elements.len() % 2 == 1 || elements.len() > self.widest {
            return None;
        }
        let Scan::Found(position) = scan(elements, wanted) else { return None };
        Some((Place::at(position), elements[position].raw()))
    }

    #[inline(always)]
    fn accepts(self, names: &[Obj]) -> bool {
        match names {
            [name] => name.is_own_element(),
            _ => names.len() <= self.deepest,
        }
    }
}

/// Follows `steps` for as long as it can, and tells `visit` each place.
/// Returns the value that it got to and the number of steps used.
#[inline(always)]
pub fn start<S>(
    route: impl Route<S>,
    root: &Obj,
    steps: &[S],
    mut visit: impl FnMut(Place),
) -> (Obj, usize) {
    let (mut value, mut depth): (Obj, usize) = (root.clone(), 0);
    while let Some((place, inner)) = steps.get(depth).and_then(|step| route.step(&value, step)) {
        // SAFETY: the level holds what the step led to.
        (value, depth) = (unsafe { Obj::retain(inner) }, depth + 1);
        visit(place);
    }
    (value, depth)
}

/// The value at the end of `steps`.
#[inline(always)]
pub fn follow<S>(route: impl Route<S>, root: &Obj, steps: &[S]) -> Option<Obj> {
    let mut value: *mut Tcl_Obj = root.raw();
    // SAFETY: no step converts anything, so each level stays held by the one above it.
    unsafe {
        for step in steps {
            value = route.step(Obj::view(&value), step)?.1;
        }
        Some(Obj::retain(value))
    }
}

/// The value at the path that a command's `words` give: one list of steps, or separate steps.
#[inline(always)]
pub fn get(route: impl Route<Obj>, root: &Obj, words: &[Obj]) -> Option<Obj> {
    // SAFETY: following converts nothing.
    follow(route, root, unsafe { steps_in(route, words) }?)
}

/// As [`get`], in the value of the variable `name`.
#[inline(always)]
pub fn get_in(interp: &Interp, name: &Obj, route: impl Route<Obj>, words: &[Obj]) -> Option<Obj> {
    // SAFETY: no script runs while the variable's reference is in use.
    get(route, unsafe { &*slot::untraced_holder(interp, name)? }, words)
}

/// Replaces a value that exists in the variable `name`. Returns the variable's value.
#[inline(always)]
pub fn set_in(
    interp: &mut Interp,
    name: &Obj,
    route: impl Route<Obj>,
    words: &[Obj],
    value: &Obj,
) -> Option<Obj> {
    // SAFETY: no script runs, and nothing is converted. The level may be edited, and a dict's
    // key has its string, since it was found.
    unsafe {
        let root: &Obj = &*slot::untraced_holder(interp, name)?;
        let steps: &[Obj] = steps_in(route, words)?;
        let (level, place): (*mut Tcl_Obj, Place) = editable_place(route, root, steps)?;
        match place.position() {
            Some(position) => (*Store::of(Obj::view(&level))?.slots())[position] = value.clone(),
            None => {
                _ = stub!(tcl_DictObjPut(
                    std::ptr::null_mut(),
                    level,
                    steps.last()?.raw(),
                    value.raw()
                ))
            }
        }
        Some(root.clone())
    }
}

/// Moves the last element of a list, somewhere in the variable `from`, to the variable `to`.
#[inline(always)]
pub fn pop_in(interp: &mut Interp, from: &Obj, to: &Obj, words: &[Obj]) -> Option<()> {
    // SAFETY: no script runs, and nothing is converted once both variables have been looked
    // up. The level may be edited, and the variables differ, so `target` does not hold it.
    unsafe {
        let (source, target) =
            (slot::untraced_holder(interp, from)?, slot::untraced_holder(interp, to)?);
        let (level, place) = editable_place(ByIndex, &*source, steps_in(ByIndex, words)?)?;
        let store: Store = Store::of(Obj::view(&level))?;
        if source == target || place != Place::at(store.slots().len() - 1) {
            return None;
        }
        drop(mem::replace(&mut *target, store.pop()?));
    }
    Some(())
}

/// The steps that `words` stand for.
///
/// # Safety
/// The result is good only until some value is converted or edited.
#[inline(always)]
unsafe fn steps_in(route: impl Route<Obj>, words: &[Obj]) -> Option<&[Obj]> {
    if let [word] = words
        && let Some(store) = Store::of(word)
    {
        // SAFETY: the store is fresh from its object.
        let steps: &[Obj] = unsafe { store.elements() };
        return (steps.len() == 1 || route.accepts(steps)).then_some(steps);
    }
    route.accepts(words).then_some(words)
}

/// The last level on a path and the place in it, if no level is shared or has a string.
///
/// # Safety
/// The result is good only until some value is converted or edited.
#[inline(always)]
unsafe fn editable_place(
    route: impl Route<Obj>,
    root: &Obj,
    steps: &[Obj],
) -> Option<(*mut Tcl_Obj, Place)> {
    let (mut value, mut last): (*mut Tcl_Obj, Option<(*mut Tcl_Obj, Place)>) = (root.raw(), None);
    for step in steps {
        // SAFETY: each level is held by the one above it, and its store is fresh.
        let (place, inner) = unsafe {
            let level: &Obj = Obj::view(&value);
            if level.is_shared()
                || level.cached_bytes().is_some()
                || Store::of(level).is_some_and(|store| store.is_shared())
            {
                return None;
            }
            route.step(level, step)?
        };
        (value, last) = (inner, Some((value, place)));
    }
    last
}
