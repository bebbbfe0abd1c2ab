//! Removing what the last step of a path selects.

use super::fan::Selection;
use super::meter::Meter;
use super::route::{Leg, Route, Stretch};
use super::step::{Parent, Path, Step};
use super::walk::{Stop, locate, step_for, walk};
use crate::tcl::{Builder, Editor, List, Name, Obj, Place, Places, Reps, Result, level, memory};

/// Which of the pairs with a name go.
#[derive(Clone, Copy)]
pub enum Pairs {
    /// The one that a walk would find.
    Last,
    /// All of them.
    Every,
}

/// What a take removed.
pub struct Taken {
    /// The value, or for a fan the list of them.
    pub value: Obj,
    /// The number of elements or pairs.
    pub count: usize,
}

/// Removes what is at the end of `path`, which has a step, and counts the elements or pairs.
/// If there are none, that step is missing.
#[inline(always)]
pub fn remove<'p>(editor: &mut Editor, path: impl Path<'p>, pairs: Pairs) -> Result<usize, Stop> {
    let depth = path.len() - 1;
    walk(editor, Parent(path))?;
    let count = match (step_for(editor, path, depth)?, pairs) {
        (Step::Name(name), Pairs::Every) => remove_every(editor, name),
        (step, _) => locate(editor, step)
            .and_then(|place| place.map_or(Ok(0), |place| cut(editor, step, place).map(|()| 1))),
    };
    Some(count.map_err(Stop::at(depth))?).filter(|&count| count > 0).ok_or(Stop::missing(depth))
}

/// As [`remove`] with [`Pairs::Last`], and hands over what it removed.
#[inline(always)]
pub fn take<'p>(editor: &mut Editor, path: impl Path<'p>) -> Result<Taken, Stop> {
    let (depth, fail) = (path.len() - 1, Stop::at(path.len() - 1));
    walk(editor, Parent(path))?;
    let step = step_for(editor, path, depth)?;
    let place = locate(editor, step).map_err(&fail)?.ok_or(Stop::missing(depth))?;
    let value = place.value_in(editor.level(), editor.budget()).map_err(&fail)?;
    cut(editor, step, place).map(|()| Taken { value, count: 1 }).map_err(fail)
}

/// Removes the element or the pair that `step` has selected at `place`.
#[inline(always)]
fn cut(editor: &mut Editor, step: Step, place: Place) -> Result<()> {
    match (step, place) {
        (Step::Index(_), Place::At(position)) => editor.splice(position..position + 1, &[]),
        (_, place) => editor.remove_pair(place),
    }
}

#[inline(always)]
fn remove_every(editor: &mut Editor, name: Name) -> Result<usize> {
    level::unhide(editor.level())?;
    let mut places = level::find_all(editor.level(), name, editor.budget(), Reps::Adapt)?;
    match places.len() {
        1 => editor.remove_pair(places.pop().expect("there is one")).map(|()| 1),
        count => cut_all(editor, &places, 2).map(|()| count),
    }
}

/// Removes the values at `places`, which go from the last to the first. Each is the last of `width`
/// elements that go.
fn cut_all(editor: &mut Editor, places: &[Place], width: usize) -> Result<()> {
    /// Removing up to so many pairs one by one keeps the level's directory.
    const FEW: usize = 8;
    // A dict's pairs, and a list's few, go one by one.
    let (Some(&Place::At(last)), Some(&Place::At(first)), true) =
        (places.first(), places.last(), width == 1 || places.len() > FEW)
    else {
        return editor.all_or_nothing(|editor| {
            places.iter().try_for_each(|place| editor.remove_pair(place.clone()))
        });
    };
    // One splice, which puts back what lies between the places.
    let (list, span) =
        (List::of(editor.level(), editor.budget(), Reps::Adapt)?, first + 1 - width..last + 1);
    let (mut kept, mut next) = (Builder::new(span.len() - width * places.len())?, span.start);
    for place in places.iter().rev() {
        let &Place::At(position) = place else { unreachable!("places are of one kind") };
        (next..position + 1 - width).try_for_each(|position| kept.push(list.get(position)?))?;
        next = position + 1;
    }
    drop(list);
    editor.splice(span, &kept.finish().elements(editor.budget())?)
}

/// Removes what `leg` selects in the editor's level, and counts it. The values are appended to
/// `values`.
pub fn remove_selected(
    editor: &mut Editor,
    leg: &Leg,
    meter: &mut Meter,
    mut values: Option<&mut Builder>,
) -> Result<usize> {
    level::unhide(editor.level())?;
    // A number is read as a list of itself. If it went into `values` it would become shared, and
    // could not be edited. So it is first made a real list.
    if editor.level().is_own_element() {
        editor.level().elements(editor.budget())?;
    }
    let mut selection = Selection::new(leg.fan, editor.level(), editor.budget(), Reps::Adapt)?;
    let (span, count, mut places) = (selection.rest(), selection.len(), Places::new());
    while (leg.filter.is_some() || values.is_some()) && leg.advance(&mut selection, meter)? {
        meter.budget.spend(1)?;
        values.as_mut().map_or(Ok(()), |values| values.push(selection.value()?.into_obj()?))?;
        leg.filter.as_ref().map_or(Ok(()), |_| memory::push(&mut places, selection.place()))?;
    }
    drop(selection);
    if leg.filter.is_none() && count > 0 {
        return editor.splice(span, &[]).map(|()| count);
    }
    places.reverse();
    cut_all(editor, &places, leg.fan.width()).map(|()| places.len())
}

/// Plans the removal of what the last step or fan of `route` selects, from the end of the
/// `stretch` before it, and hands that over. `None` if it selects nothing.
pub fn take_last(
    editor: &mut Editor,
    route: &Route,
    stretch: &Stretch,
    meter: &mut Meter,
) -> Result<Option<Taken>, Stop> {
    let Some(leg) = route.closing_leg() else {
        return take(editor, &stretch.steps[..]).map(Some).map_err(|stop| stretch.in_route(stop));
    };
    stretch.walk(editor)?;
    let mut take = || {
        let mut values = Builder::new(0)?;
        let (count, values) =
            (remove_selected(editor, leg, meter, Some(&mut values))?, values.finish());
        let value = if leg.is_first {
            values.elements(meter.budget)?.first().cloned()
        } else {
            Some(values)
        };
        Ok(value.filter(|_| count > 0).map(|value| Taken { value, count }))
    };
    take().map_err(Stop::at(leg.depth))
}
