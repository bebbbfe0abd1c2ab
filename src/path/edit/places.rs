//! Checking an edit at all the places of a path of `lpath`.

use super::change::Change;
use super::join::Overlap;
use super::plan::{Plan, object};
use crate::path::eval::{End, Eval, GO_ON, Gap, Inside, MISSING, Node, STOP};
use crate::path::syntax::{Kind, Parsed, Step, selector};
use crate::path::walk::Stop;
use crate::tcl::{Builder, Case, Error, Meter, Name, Obj, Result, Selector, deeper};

impl Plan<'_> {
    /// Checks the change at each place that `path` selects in `root`, or can create there.
    #[inline]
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
        self.is_alone = !path.iter().any(Step::spreads);
        let _ = eval.places(path, &Node::whole(root.clone().into()), &mut |end| {
            match end {
                End::Place(node) => self.check_place(node, meter)?,
                End::Gap(gap) => self.check_gap(gap, &eval)?,
            }
            self.branch += 1;
            Ok(GO_ON)
        })?;
        if ways_may_cross(path)
            && let Some(overlap) = self.join(root)?
        {
            return Err(overlap_error(overlap, root, path)?);
        }
        Ok(())
    }

    #[inline(always)]
    fn check_place(&mut self, node: &Node, meter: &Meter) -> Result<()> {
        match self.change {
            Change::Default(_) if self.is_alone => return self.keep_value(object(&node.value)),
            Change::Default(_) => return Ok(()),
            Change::Store(values) if !matches!(values.get(self.branch as usize), Some(Some(_))) => {
                return Ok(());
            }
            // No step has reached the whole value, so none can remove it.
            Change::Remove(_) | Change::Take if node.origin.is_none() => return Ok(()),
            Change::Set(_) | Change::Incr(_) | Change::Store(_) | Change::Take => {}
            // These may parse the value or print it.
            _ => meter.work(node.value.effort(matches!(self.change, Change::Merge(_))))?,
        }
        let inside = self.level_around(node, 0)?;
        if let Some((parent, Step { kind: Kind::Select(selector), .. })) = node.origin {
            self.remove_earlier_pairs(inside, &parent.value, selector)?;
        }
        self.enter_node(inside, node)?;
        self.place(inside, &node.value).map_err(|error| node.locate(&[], error))
    }

    /// Sees that the level in which `node` lies is noted to be opened. This is a recursion, at `depth`.
    #[inline(always)]
    fn level_around(&mut self, node: &Node, depth: u32) -> Result<Inside> {
        let Some((parent, _)) = node.origin else { return Ok(Inside::ROOT) };
        match parent.inside.get() {
            Some(inside) => Ok(inside),
            None => deeper(depth, || self.open_node(parent, node.siblings.is_some(), depth + 1)),
        }
    }

    /// Notes the moves to a `level` that no earlier place has been in, with `is_pinned` as for [`Plan::open`].
    fn open_node(&mut self, level: &Node, is_pinned: bool, depth: u32) -> Result<Inside> {
        let outside = self.level_around(level, depth)?;
        self.enter_node(outside, level)?;
        let inside = self.open(outside, &level.value, is_pinned)?;
        level.inside.set(Some(inside));
        Ok(inside)
    }

    #[inline(always)]
    fn enter_node(&mut self, inside: Inside, node: &Node) -> Result<()> {
        node.key.clone().map_or(Ok(()), |key| self.enter(inside.depth, key, false))
    }

    /// Passes over a gap if the change is a removal, and else creates what is missing there.
    #[inline(never)]
    fn check_gap(&mut self, gap: Gap, eval: &Eval) -> Result<()> {
        if self.change.removes() {
            return eval.pass_over(gap).map(drop);
        } else if gap.error.is_some()
            || gap.rest[0].is_fan()
            || matches!(self.change, Change::Store(_))
        {
            return Err(eval.error(gap));
        }
        eval.meter.spend(gap.rest.len() * 2)?;
        let inside =
            gap.node.inside.get().map_or_else(|| self.open_node(gap.node, false, 0), Ok)?;
        let selectors = gap.rest.iter().map_while(|step| match step.kind {
            Kind::Select(selector) => Some(Ok(selector)),
            _ => None,
        });
        self.create(inside, &gap.node.value, selectors).map_err(
            |Stop { depth, error }| match error {
                Some(error) => gap.node.locate(&gap.rest[..depth], error),
                None => gap.missing(depth),
            },
        )?;
        // A fan has nothing to select in a level that was only just created.
        let Some(fan) = gap.rest.iter().find(|step| step.is_fan()) else { return Ok(()) };
        let word = if fan.is_first() { Obj::text("first") } else { fan.words[0].clone() };
        let message =
            [gap.missing(0).message(), b", so ", &word.quoted(), b" has nothing to select"]
                .concat();
        Err(Error::about(MISSING, &word, message))
    }
}

impl Parsed<'_> {
    /// Refuses a path that begins with a fan, for an edit of a variable that is missing.
    pub fn check_without_value(&self) -> Result<()> {
        match self {
            Self::Tree(path) if path.first().is_some_and(Step::is_fan) => {
                Err(Gap::of(&Node::whole(Obj::empty().into()), path, None)?.missing(0))
            }
            _ => Ok(()),
        }
    }
}

/// Whether the ways to two places of `path` could meet again once they have parted.
fn ways_may_cross(path: &[Step]) -> bool {
    fn exact_name<'s>(step: Option<&'s Step>) -> Option<&'s [u8]> {
        match step?.kind {
            Kind::Select(Selector::Name(Name { bytes, case: Case::Exact, .. })) => Some(bytes),
            _ => None,
        }
    }
    path.iter().enumerate().any(|(at, step)| {
        let Kind::Recurse(hop) = &step.kind else { return false };
        exact_name(hop.first())
            .zip(exact_name(path.get(at + 1)))
            .is_none_or(|(down, along)| down == along)
    })
}

#[cold]
fn overlap_error(overlap: Overlap, root: &Obj, path: &[Step]) -> Result<Error> {
    let name = |branch| -> Result<_> {
        let way = way_to(root, path, branch as usize)?;
        Ok(if way.is_empty_string()? { b"the whole value".to_vec() } else { way.quoted() })
    };
    let cure = b", which overlaps it; a step to a field of each node, or a clause, avoids that";
    let message = [
        &b"can't edit "[..],
        &name(overlap.outer)?[..],
        b" and also ",
        &name(overlap.inner)?[..],
        cure,
    ]
    .concat();
    Ok(Error::ours("LISTX PATH OVERLAP", message))
}

/// The steps that lead to the place of the `branch` with this number, as a list.
#[cold]
pub fn way_to(root: &Obj, path: &[Step], mut branch: usize) -> Result<Obj> {
    let mut way = Obj::empty();
    let meter = Meter::uninterrupted();
    let _ = Eval::for_edit(&meter).places(path, &Node::whole(root.clone().into()), &mut |end| {
        if branch > 0 {
            branch -= 1;
            return Ok(GO_ON);
        }
        way = match end {
            End::Place(node) => node.way(&[])?,
            End::Gap(gap) => gap.node.way(gap.rest)?,
        };
        Ok(STOP)
    })?;
    Ok(way)
}

/// The values at the places of `path`, for which a [`Change::Store`] will have new ones. A gap is an
/// error, and so is a place inside another.
pub fn map_values(root: &Obj, path: &[Step], meter: &Meter) -> Result<Obj> {
    let eval = Eval::for_edit(meter);
    let mut values = Builder::new(0)?;
    let _ = eval.places(path, &Node::whole(root.clone().into()), &mut |end| match end {
        End::Place(node) => values.push(eval.result(node)?).map(|()| GO_ON),
        End::Gap(gap) => Err(eval.error(gap)),
    })?;
    if ways_may_cross(path) {
        Plan::new(Change::Set(root)).check_tree(root, path, meter)?;
    }
    Ok(values.finish())
}
