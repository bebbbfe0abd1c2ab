//! Checking an edit at all the places of a path of `lpath`.

use super::change::Change;
use super::join::Overlap;
use super::plan::Plan;
use crate::path::eval::{End, Eval, Flow, Gap, MISSING, Nesting, Node};
use crate::path::syntax::{Kind, Parsed, Step, selector};
use crate::path::walk::Stop;
use crate::tcl::{Builder, Error, Meter, Obj, Pairs, Result, deeper};

impl Plan<'_> {
    /// Checks the change at each place that `path` selects in `root`, or can create there.
    pub fn check(&mut self, root: &Obj, path: &mut Parsed, meter: &Meter) -> Result<()> {
        if let Parsed::Selectors(words) = *path {
            match self.follow(root, words, selector) {
                Ok(()) => return Ok(()),
                Err(Stop { error: None, .. }) if self.change.removes() => return Ok(()),
                // Only the evaluator knows what may be passed over, and how to word what may not.
                Err(_) => *self = Self::new(self.change),
            }
        }
        self.check_tree(root, path.tree()?, meter)
    }

    #[inline(never)]
    fn check_tree(&mut self, root: &Obj, path: &[Step], meter: &Meter) -> Result<()> {
        let eval = Eval::for_edit(meter);
        self.has_one_place = !path.iter().any(Step::spreads);
        if matches!(self.change, Change::Take) && !self.has_one_place {
            self.taken = Some(Builder::new(0)?);
        }
        eval.places(path, &Node::root(root), &mut |end| {
            match end {
                End::Place(node) => self.check_place(node, meter)?,
                End::Gap(gap) => self.check_gap(gap, eval)?,
            }
            self.branch += 1;
            Ok(Flow::GoOn)
        })?;
        if let Change::Splice(.., []) | Change::Merge([]) = self.change {
            // No moves are noted for the places that these leave as they are.
            check_overlap(root, path, meter)?;
        }
        self.value = self.taken.take().map(Builder::finish).or(self.value.take());
        let overlap = if ways_may_cross(path) { self.join(root)? } else { None };
        overlap.map_or(Ok(()), |overlap| Err(overlap_error(overlap, root, path)?))
    }

    #[inline(always)]
    fn check_place(&mut self, node: &Node, meter: &Meter) -> Result<()> {
        let locate = |error| node.locate(&[], error);
        match self.change {
            Change::Set(_) | Change::Incr(_) => {}
            Change::Default(_) => {
                self.set_answer(node.value.object());
                return Ok(());
            }
            Change::Store(values) if matches!(values.get(self.branch as usize), Some(Some(_))) => {}
            Change::Store(_) => return Ok(()),
            // No step has reached the whole value, so none can remove it.
            Change::Remove(_) | Change::Take if node.origin.is_none() => return Ok(()),
            Change::Remove(_) | Change::Take => {}
            _ => {
                meter.work(node.value.effort(matches!(self.change, Change::Merge(_))))?;
                if self.skip_no_op(&node.value).map_err(locate)? {
                    return Ok(());
                }
            }
        }
        let inside = self.level_around(node, 0)?;
        if let (Change::Remove(Pairs::Every), Some((parent, step))) = (&self.change, node.origin)
            && let Kind::Select(selector) = step.kind
        {
            self.note_repeats(inside, &parent.value, selector)?;
        }
        if let Some(key) = &node.key {
            self.note_move(inside.depth, key.clone(), false)?;
        }
        self.note_place(inside, &node.value).map_err(locate)
    }

    /// Notes the moves to the level in which `node` lies, unless an earlier place has done that. This
    /// recurses up the node's parents, of which `depth` have been passed.
    #[inline(always)]
    fn level_around(&mut self, node: &Node, depth: u32) -> Result<Nesting> {
        let Some((parent, _)) = node.origin else { return Ok(Nesting::ROOT) };
        match parent.inside.get() {
            Some(inside) => Ok(inside),
            None => deeper(depth, || self.open_node(parent, node.siblings.is_some(), depth + 1)),
        }
    }

    /// Notes the moves to a `level` that no earlier place is in. `is_pinned` is as for [`Plan::note_level`].
    fn open_node(&mut self, level: &Node, is_pinned: bool, depth: u32) -> Result<Nesting> {
        let outside = self.level_around(level, depth)?;
        if let Some(key) = &level.key {
            self.note_move(outside.depth, key.clone(), false)?;
        }
        let inside = self.note_level(outside, level.value.object(), is_pinned);
        inside.inspect(|&inside| level.inside.set(Some(inside)))
    }

    /// Passes over a gap if the change is a removal, and else creates what is missing there.
    #[inline(never)]
    fn check_gap(&mut self, gap: Gap, eval: Eval) -> Result<()> {
        let Gap { node, rest, .. } = gap;
        if self.change.removes() {
            return eval.pass_over(gap).map(drop);
        } else if gap.error.is_some() || rest[0].is_fan() {
            return Err(eval.error(gap));
        }
        eval.meter.spend(2 * rest.len())?;
        let inside = node.inside.get().map_or_else(|| self.open_node(node, false, 0), Ok)?;
        let mut selectors = rest.iter().map_while(|step| step.selector_to_create().transpose());
        self.create(inside, &node.value, &mut selectors).map_err(|stop| match stop.error {
            Some(error) => node.locate(&rest[..stop.depth], error),
            None => gap.missing(stop.depth),
        })?;
        // A fan has nothing to select in a level that was only just created.
        let Some(fan) = rest.iter().find(|step| step.is_fan()).map(Step::keyword) else {
            return Ok(());
        };
        let reason = [b", so ", &fan.quoted()[..], b" has nothing to select"].concat();
        Err(Error::about(MISSING, &fan, [gap.missing(0).message(), &reason].concat()))
    }
}

impl Parsed<'_> {
    /// Refuses a path that begins with a fan, for an edit of a variable that is missing.
    pub fn check_for_missing_variable(&self) -> Result<()> {
        match self {
            Self::Tree(rest) if rest.first().is_some_and(Step::is_fan) => {
                Err(Gap { node: &Node::root(&Obj::empty()), rest, error: None }.missing(0))
            }
            _ => Ok(()),
        }
    }
}

/// Whether the ways to two places of `path` could meet again once they have parted. They cannot if the
/// hop of its `recurse` and the steps after that begin with different names.
fn ways_may_cross(path: &[Step]) -> bool {
    path.iter().enumerate().any(|(at, step)| {
        let Kind::Recurse(hop) = &step.kind else { return false };
        let names = hop[0].exact_name().zip(path.get(at + 1).and_then(Step::exact_name));
        names.is_none_or(|(down, along)| down.bytes == along.bytes)
    })
}

/// Fails if one place of `path` lies inside another.
fn check_overlap(root: &Obj, path: &[Step], meter: &Meter) -> Result<()> {
    // Any change would do, as the plan is not applied.
    let mut plan = Plan::new(Change::Set(root));
    if ways_may_cross(path) { plan.check_tree(root, path, meter) } else { Ok(()) }
}

fn overlap_error([outer, inner]: Overlap, root: &Obj, path: &[Step]) -> Result<Error> {
    let mut message = b"can't edit ".to_vec();
    for (branch, then) in [(outer, " and also "), (inner, ", which overlaps it")] {
        let way = way_to(root, path, branch as usize)?;
        let way = if way.is_empty_string()? { b"the whole value".to_vec() } else { way.quoted() };
        message.extend([&way, then.as_bytes()].concat());
    }
    message.extend(b"; a step to a field of each node, or a clause, avoids that");
    Ok(Error::ours("LISTX PATH OVERLAP", message))
}

/// The steps that lead to the place of the `branch` with this number, as a list.
pub fn way_to(root: &Obj, path: &[Step], branch: usize) -> Result<Obj> {
    let mut way = Obj::empty();
    let mut earlier = 0..branch;
    Eval::for_edit(&Meter::uninterrupted()).places(path, &Node::root(root), &mut |end| {
        way = match end {
            _ if earlier.next().is_some() => return Ok(Flow::GoOn),
            End::Place(node) => node.way(&[])?,
            End::Gap(gap) => gap.node.way(gap.rest)?,
        };
        Ok(Flow::Stop)
    })?;
    Ok(way)
}

/// The values at the places of `path`, for which a [`Change::Store`] will have new ones. A gap is an
/// error, and so is a place inside another.
pub fn map_values(root: &Obj, path: &[Step], meter: &Meter) -> Result<Obj> {
    let eval = Eval::for_edit(meter);
    let mut values = Builder::new(0)?;
    eval.places(path, &Node::root(root), &mut |end| match end {
        End::Place(node) => values.push(node.value.object().clone()).map(|()| Flow::GoOn),
        End::Gap(gap) => Err(eval.error(gap)),
    })?;
    check_overlap(root, path, meter).map(|()| values.finish())
}
