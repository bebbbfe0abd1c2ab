//! The edits of `lpath`, at all the places of a path.

use super::action::{Action, Progress};
use super::change::{Change, change};
use super::descent::descend;
use super::junction::Failure;
use super::places::{Gaps, Places, Waypoint};
use super::remove::{Pairs, Taken, remove, take};
use crate::path::fault::{MISSING, quoted};
use crate::path::read::{explain, explain_steps, way_to};
use crate::path::syntax::{Parsed, Route};
use crate::path::walk::Stop;
use crate::tcl::{Budget, Builder, Error, Obj, Result, Root};

/// What an edit has done.
pub struct Changed {
    /// The number of places.
    pub count: usize,
    /// Unless the path has a fan, the value that is now at its one place.
    pub value: Option<Obj>,
}

/// Makes `how` at each place that `path` selects or can create.
#[inline(always)]
pub fn change_all(mut root: Root, path: &Parsed, how: Change) -> Result<Changed> {
    match *path {
        Parsed::Steps(steps) => match change(root.editor(), steps, how) {
            Ok(value) => Ok(Changed { count: 1, value: Some(value) }),
            Err(stop) => Err(explain_steps(stop, root.value(), steps.0, root.budget)),
        },
        Parsed::Route(ref route) => edit(root, route, Action::Change(how), None),
    }
}

/// Stores `value` at each place of `route` that is missing.
pub fn default_all(root: Root, route: &Route, value: &Obj) -> Result<Changed> {
    edit(root, route, Action::Default(value), None)
}

/// Stores `values` at the places of `route`, which has no gaps, in order. A place is left as it is
/// for `None`, and so are those after the last value.
pub fn store(root: Root, route: &Route, values: &[Option<Obj>]) -> Result<()> {
    edit(root, route, Action::Store(values), None).map(drop)
}

/// Fails if one place of `route` lies inside another, which is all that a [`store`] of no values does.
pub fn check_for_map(root: &Obj, route: &Route, budget: &Budget) -> Result<()> {
    if route.has_recurse() {
        store(Root::new(&mut root.clone(), budget), route, &[])
    } else {
        Ok(())
    }
}

/// Removes what `path` selects, with every pair of a name, and counts that. Gaps are passed over.
#[inline(always)]
pub fn remove_all(mut root: Root, path: &Parsed) -> Result<usize> {
    match *path {
        Parsed::Steps(steps) => remove(root.editor(), steps, Pairs::Every).or_else(|stop| {
            if stop.is_gap() {
                Ok(0)
            } else {
                Err(explain_steps(stop, root.value(), steps.0, root.budget))
            }
        }),
        Parsed::Route(ref route) => {
            edit(root, route, Action::Remove(Pairs::Every), None).map(|done| done.count)
        }
    }
}

/// Removes what `get` would return, for a path in which only the last step may be a fan, and hands
/// it over. `None` at a gap, or if nothing is selected.
#[inline(always)]
pub fn take_all(mut root: Root, path: &Parsed) -> Result<Option<Taken>> {
    #[inline(never)]
    fn take_along(root: Root, route: &Route) -> Result<Option<Taken>> {
        let (budget, mut values) = (root.budget, Builder::new(0)?);
        let Changed { count, .. } =
            edit(root, route, Action::Remove(Pairs::Last), Some(&mut values))?;
        let values = values.finish();
        let value =
            if route.has_fan() { Some(values) } else { values.elements(budget)?.first().cloned() };
        Ok(value.filter(|_| count > 0).map(|value| Taken { value, count }))
    }
    match *path {
        Parsed::Steps(steps) => match take(root.editor(), steps) {
            Err(stop) if !stop.is_gap() => {
                Err(explain_steps(stop, root.value(), steps.0, root.budget))
            }
            taken => Ok(taken.ok()),
        },
        Parsed::Route(ref route) => take_along(root, route),
    }
}

/// Does `action` at each place of `route`. The values that were there are added to `values`.
#[inline(never)]
fn edit(
    mut root: Root,
    route: &Route,
    action: Action,
    values: Option<&mut Builder>,
) -> Result<Changed> {
    let gaps = if let Action::Remove(_) = action { Gaps::PassOver } else { Gaps::Fail };
    let (places, found) = Places::find(root.value(), route, (gaps, values), root.budget);
    // After a gap, the places before it are tried without a commit, since the error of an earlier
    // one comes first.
    match found {
        Err(ref error)
            if error.is_malformed() || error.has_code(MISSING) || error.has_code(Error::ODD.0) =>
        {
            root = root.dry_run()
        }
        Err(error) => return Err(error),
        Ok(()) => {}
    }
    let (tail, whole) = (route.steps(route.last()), &places.waypoints[..]);
    if let (true, Action::Change(_), [], [Waypoint { place: Some(_), .. }]) =
        (root.is_fixed, action, tail, whole)
    {
        return Err(Error::ours("LISTX API", "an edit cannot replace its container"));
    }
    let mut progress = Progress::new(action);
    let edited = descend(root.editor(), &places, tail, &mut progress);
    edited
        .or_else(|failure| Err(error_for(failure, root.value(), route, root.budget)?))
        .and(found)?;
    Ok(Changed { count: progress.count, value: progress.value.filter(|_| !route.has_fan()) })
}

/// The error for a `failure` of an edit of `root`. It finds the way to the places again.
#[cold]
fn error_for(failure: Failure, root: &Obj, route: &Route, budget: &Budget) -> Result<Error> {
    let end = route.last().end();
    Ok(match failure {
        Failure::Other(error) => error,
        Failure::At { place, steps_left, error } => {
            explain(Stop { depth: end - steps_left, error }, root, route, place, budget)
        }
        Failure::Overlap(outer, inner) => {
            let name = |place| {
                let way = way_to(root, route, (place, end), budget)?;
                Ok::<_, Error>(if way.is_empty() {
                    b"the whole value".to_vec()
                } else {
                    quoted(&way)
                })
            };
            let cure = b"; a step to a field of each node, or a clause, avoids that";
            let message = [
                &b"can't edit "[..],
                &name(outer)?[..],
                b" and also ",
                &name(inner)?[..],
                b", which overlaps it",
                cure,
            ];
            Error::ours("LISTX PATH OVERLAP", message.concat())
        }
    })
}
