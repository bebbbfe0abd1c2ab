//! Taking editors down the ways to an edit's places.

use smallvec::{SmallVec, smallvec};

use super::action::Progress;
use super::junction::{Exit, Failure, Goal, Junction, Remainder, Ways, pairs_of};
use super::places::{Link, Places};
use crate::path::syntax::Step;
use crate::path::walk::{Cursor, walk};
use crate::tcl::{Editor, Place, Result, level, memory};

/// Acts on all the `places`, each of which ends in `tail`, or fails with nothing changed.
pub fn descend(
    editor: Editor,
    places: &Places,
    tail: &[Step],
    progress: &mut Progress,
) -> Result<(), Failure> {
    let ways = &mut Ways { places, tail, progress, exits: Vec::new() };
    let start = ways.toward(&[], 0);
    let Some((editor, junction)) = follow(ways, editor, smallvec![start])? else { return Ok(()) };
    // Each junction is a fork of the batch.
    let mut batch = editor.batch(junction.by_position)?;
    let mut junctions = vec![junction];
    while let Some(&Junction { outer_exits, .. }) = junctions.last() {
        if ways.exits.len() == outer_exits {
            batch.close(junctions.pop().and_then(|junction| junction.edit))?;
            continue;
        }
        let Exit { range, width, rest } = ways.exits.pop().expect("there is an exit");
        let mut together: SmallVec<[Remainder; 2]> = smallvec![rest];
        while ways.exits[outer_exits..].last().is_some_and(|next| next.range.end == range.end) {
            together.extend(ways.exits.pop().map(|exit| exit.rest));
        }
        if let (Goal::Place(mut place), 1) = (rest.goal, together.len()) {
            // A run of places that no other way shares.
            let mut end = range.start + width;
            while end <= range.end {
                let acted = ways.progress.act(batch.enter(end - 1)?, rest.steps, place);
                acted
                    .map_err(|stop| Remainder { goal: Goal::Place(place), ..rest }.failure(stop))?;
                (place, end) = (place + 1, end + width);
            }
        } else if let Some((editor, junction)) =
            follow(ways, batch.enter(range.end - 1)?, together)?
        {
            editor.fork(junction.by_position)?;
            memory::append(&mut junctions, junction)?;
        }
    }
    Ok(batch.commit()?)
}

/// Follows some ways from the editor's value for as long as they are one, and acts on the place if
/// that one reaches it. Where they part, it hands back the editor, with the junction.
fn follow<'a, 'e>(
    ways: &mut Ways<'a, '_, '_>,
    mut editor: Editor<'e>,
    mut together: SmallVec<[Remainder<'a>; 2]>,
) -> Result<Option<(Editor<'e>, Junction)>, Failure> {
    while let [way] = together[..] {
        let number = match way.goal {
            Goal::Place(place) => {
                let acted = ways.progress.act_once(editor, way.steps, place);
                return acted.map(|()| None).map_err(|stop| way.failure(stop));
            }
            Goal::Waypoint(number) => number,
        };
        walk(&mut editor, way.steps).map_err(|stop| way.failure(stop))?;
        together[0] = ways.toward(&[], number);
        let (waypoints, child) = (&ways.places.waypoints, number + 1);
        let has_one_child =
            waypoints[number].end > child && waypoints[child].end == waypoints[number].end;
        if let Goal::Place(_) = together[0].goal {
            continue;
        } else if !has_one_child || waypoints[number].place.is_some() {
            break;
        }
        together[0] = match waypoints[child].link {
            Link::Steps(steps) => ways.toward(steps, child),
            Link::Elements { ref range, width } => {
                let rest = ways.toward(&[], child);
                if range.len() > width || ways.is_removed(rest) {
                    break;
                }
                editor.enter(place_at(&editor, range.end - 1, width)?)?;
                rest
            }
        };
    }
    Ok(ways.junction(&editor, together)?.map(|junction| (editor, junction)))
}

/// The place of the value at `position`, which a fan of this `width` has selected in the editor's level.
fn place_at(editor: &Editor, position: usize, width: usize) -> Result<Place> {
    level::unhide(editor.level())?;
    if width == 1 || editor.level().as_dict().is_none() {
        return editor.len().map(|_| Place::At(position));
    }
    let mut pairs = pairs_of(editor)?;
    while pairs.advance(editor.budget())? && pairs.position() < position {}
    pairs.name()?.into_obj().map(Place::Key)
}
