//! Edits through fans. Each is a visitor of the one traversal, which adds to the editor's plan at
//! every place. Nothing changes until all the branches have been visited without a fault.

use super::change::{Addition, Change, check_creatable, check_room};
use super::remove::{Pairs, remove, remove_selected};
use super::route::{Leg, Route, Stretch};
use super::traversal::{Meter, Visitor, survey, traverse};
use super::walk::{Stop, walk};
use crate::tcl::{Editor, Result};

/// Plans the edits of `visitor` in the branches of the first `fans` fans, and commits them.
fn edit<'a>(
    editor: &mut Editor<'a>,
    route: &Route,
    fans: usize,
    visitor: &mut impl Visitor<Editor<'a>>,
) -> Result<()> {
    // A vast tree is refused before any of it is copied.
    if route.legs.len() > 1 {
        survey(route, route.legs.len(), editor.level().clone(), editor.budget())?;
    }
    editor.all_or_nothing(|editor| {
        traverse(route, fans, editor, visitor, &mut Meter::new(editor.budget()))
    })
}

/// Makes `change` at each place that `route` selects or can create, and counts them.
pub fn change_all(editor: &mut Editor, route: &Route, change: Change) -> Result<usize> {
    let mut changes = Changes { route, change, count: 0, addition: None };
    edit(editor, route, route.legs.len(), &mut changes).map(|()| changes.count)
}

struct Changes<'a> {
    route: &'a Route<'a>,
    change: Change<'a>,
    count: usize,
    /// What was last created, and after how many steps. All the places that lack it share it.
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
        self.count += 1;
        let changed = match walk(editor, &stretch.steps[..]) {
            Ok(()) => self.change.apply(editor).map_err(Stop::at(stretch.steps.len())),
            Err(Stop { depth, error: None }) => self.create(editor, stretch, depth),
            Err(stop) => Err(stop),
        };
        changed.map_err(|stop| stretch.in_route(stop))
    }

    /// Steps before a fan could be created, but then the fan would be over something missing. The
    /// error names the first step that is in the way.
    fn gap(&mut self, editor: &Editor, stop: Stop) -> Result<(), Stop> {
        let stretches = self.route.stretches().take(self.route.legs.len());
        let stretch =
            stretches.filter(|stretch| (stretch.depth..stretch.end()).contains(&stop.depth)).last();
        let (Some(stretch), None) = (stretch, &stop.error) else { return Err(stop) };
        let (steps, depth) = (&stretch.steps[..], stop.depth - stretch.depth);
        let in_the_way =
            check_room(editor, steps, depth).and_then(|()| check_creatable(steps, depth + 1));
        Err(stretch.in_route(in_the_way.err().unwrap_or(Stop::missing(steps.len()))))
    }
}

/// Removes what `route` selects, with every pair of a name, and counts that. Gaps are passed over.
pub fn remove_all(editor: &mut Editor, route: &Route) -> Result<usize> {
    let last_fan = route.legs.last().filter(|leg| leg.stretch.steps.is_empty());
    let mut removals = Removals { last_fan, count: 0 };
    edit(editor, route, route.legs.len() - usize::from(last_fan.is_some()), &mut removals)
        .map(|()| removals.count)
}

struct Removals<'a> {
    /// The fan that ends the route, if one does. It is not followed: what it selects goes at once.
    last_fan: Option<&'a Leg<'a>>,
    count: usize,
}

impl Visitor<Editor<'_>> for Removals<'_> {
    fn place(&mut self, editor: &mut Editor, stretch: &Stretch) -> Result<(), Stop> {
        self.count += match self.last_fan {
            Some(leg) => stretch
                .walk(editor)
                .and_then(|()| remove_selected(editor, leg, None).map_err(Stop::at(leg.depth)))?,
            None => remove(editor, &stretch.steps[..], Pairs::Every)
                .map_err(|stop| stretch.in_route(stop))?,
        };
        Ok(())
    }
}
