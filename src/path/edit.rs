//! Edits through fans. Each is a visitor of the one traversal, which adds to the editor's plan at
//! every place. Nothing changes until all the branches have been visited without a fault.

use std::slice;

use super::change::{Addition, Change, check_creatable, check_room};
use super::meter::Meter;
use super::remove::{Pairs, Taken, remove, remove_selected, take_last};
use super::route::{Route, Stretch};
use super::traversal::{survey, traverse};
use super::visitor::Visitor;
use super::walk::{Stop, walk};
use crate::tcl::{Editor, Obj, Result};

/// Plans the edits of `visitor` in the branches of the first `legs` legs, and commits them.
fn edit<'a>(
    editor: &mut Editor<'a>,
    route: &Route,
    legs: usize,
    visitor: &mut impl Visitor<Editor<'a>>,
) -> Result<()> {
    // A vast tree is refused before any of it is copied.
    if route.fans().count() > 1 {
        survey(route, route.legs.len(), editor.level().clone(), editor.budget())?;
    }
    editor.all_or_nothing(|editor| {
        traverse(route, legs, editor, visitor, &mut Meter::new(editor.budget()))
    })
}

/// What an edit has done.
pub struct Changed {
    /// The number of places.
    pub count: usize,
    /// Unless the route has a fan, the value that is now at its one place.
    pub value: Option<Obj>,
}

/// Makes `change` at each place that `route` selects or can create. With `only_missing`, places
/// that exist are left alone.
pub fn change_all(
    editor: &mut Editor,
    route: &Route,
    change: Change,
    only_missing: bool,
) -> Result<Changed> {
    let mut changes = Changes { route, change, only_missing, count: 0, addition: None };
    edit(editor, route, route.legs.len(), &mut changes)?;
    let created = changes.addition.map(|(_, addition)| addition.value);
    let value = (!route.has_fan()).then(|| created.unwrap_or_else(|| editor.level().clone()));
    Ok(Changed { count: changes.count, value })
}

struct Changes<'a> {
    route: &'a Route<'a>,
    change: Change<'a>,
    only_missing: bool,
    count: usize,
    /// The missing end of the path that was built last, and how many steps came before it. Other
    /// branches that end as early share it, so it is built only once.
    addition: Option<(usize, Addition)>,
}

impl Changes<'_> {
    fn create(&mut self, editor: &mut Editor, stretch: &Stretch, depth: usize) -> Result<(), Stop> {
        check_room(editor, &stretch.steps[..], depth)?;
        let addition = match &mut self.addition {
            Some((made_at, addition)) if *made_at == depth => addition,
            other => {
                &mut other.insert((depth, Addition::new(&stretch.steps[..], depth, self.change)?)).1
            }
        };
        addition.attach(editor, false).map_err(Stop::at(depth))
    }
}

impl Visitor<Editor<'_>> for Changes<'_> {
    #[inline(always)]
    fn place(&mut self, editor: &mut Editor, stretch: &Stretch) -> Result<(), Stop> {
        let changed = match walk(editor, &stretch.steps[..]) {
            Ok(()) if self.only_missing => return Ok(()),
            Ok(()) => self.change.apply(editor).map_err(Stop::at(stretch.steps.len())),
            Err(Stop { depth, error: None }) => self.create(editor, stretch, depth),
            Err(stop) => Err(stop),
        };
        self.count += 1;
        changed.map_err(|stop| stretch.in_route(stop))
    }

    /// A gap before a fan is always an error: a fan has nothing to select in a level that was only
    /// just created. The error names the first step that could not be created, or else the fan.
    fn gap(&mut self, editor: &Editor, stop: Stop) -> Result<(), Stop> {
        let mut stretches = self.route.stretches().zip(&self.route.legs);
        let before_fan =
            stretches.find(|(stretch, _)| (stretch.depth..stretch.end()).contains(&stop.depth));
        let (Some((stretch, leg)), None) = (before_fan, &stop.error) else { return Err(stop) };
        let (steps, depth) = (&stretch.steps[..], stop.depth - stretch.depth);
        let in_the_way =
            check_room(editor, steps, depth).and_then(|()| check_creatable(steps, depth + 1));
        Err(in_the_way.map_or_else(|stop| stretch.in_route(stop), |()| leg.missing()))
    }
}

/// Stores `values` at the places of `route`, which has no gaps, in order. A place is left as it is
/// for `None`, and so are those after the last value.
pub fn store(editor: &mut Editor, route: &Route, values: &[Option<Obj>]) -> Result<()> {
    edit(editor, route, route.legs.len(), &mut Store(values.iter()))
}

struct Store<'a>(slice::Iter<'a, Option<Obj>>);

impl Visitor<Editor<'_>> for Store<'_> {
    #[inline(always)]
    fn place(&mut self, editor: &mut Editor, stretch: &Stretch) -> Result<(), Stop> {
        let Some(Some(value)) = self.0.next() else { return Ok(()) };
        stretch.walk(editor)?;
        editor.replace(value).map_err(Stop::at(stretch.end()))
    }

    fn gap(&mut self, _: &Editor, stop: Stop) -> Result<(), Stop> {
        Err(stop)
    }

    fn is_done(&self) -> bool {
        self.0.len() == 0
    }
}

/// Removes what `route` selects, with every pair of a name, and counts that. Gaps are passed over.
pub fn remove_all(editor: &mut Editor, route: &Route) -> Result<usize> {
    Removals::run(editor, route, false).map(|removals| removals.count)
}

/// Removes what [`get`](super::get) would return, for a route in which only the last step may be a
/// fan, and hands it over. `None` at a gap, or if nothing is selected.
pub fn take_all(editor: &mut Editor, route: &Route) -> Result<Option<Taken>> {
    Removals::run(editor, route, true).map(|removals| removals.taken)
}

struct Removals<'a> {
    route: &'a Route<'a>,
    /// Counts the steps of the tests in a fan that ends the route.
    meter: Meter<'a>,
    is_take: bool,
    count: usize,
    taken: Option<Taken>,
}

impl<'a> Removals<'a> {
    /// A fan that ends the route is not followed: all that it selects in a level goes in one edit.
    fn run<'e: 'a>(editor: &mut Editor<'e>, route: &'a Route, is_take: bool) -> Result<Self> {
        let mut removals =
            Self { route, meter: Meter::new(editor.budget()), is_take, count: 0, taken: None };
        let legs = route.legs.len() - usize::from(route.closing_leg().is_some());
        edit(editor, route, legs, &mut removals).map(|()| removals)
    }
}

impl Visitor<Editor<'_>> for Removals<'_> {
    fn place(&mut self, editor: &mut Editor, stretch: &Stretch) -> Result<(), Stop> {
        match self.route.closing_leg() {
            _ if self.is_take => {
                self.taken = take_last(editor, self.route, stretch, &mut self.meter)?
            }
            Some(leg) => {
                stretch.walk(editor)?;
                self.count += remove_selected(editor, leg, &mut self.meter, None)
                    .map_err(Stop::at(leg.depth))?;
            }
            None => {
                self.count += remove(editor, &stretch.steps[..], Pairs::Every)
                    .map_err(|stop| stretch.in_route(stop))?
            }
        }
        Ok(())
    }
}
