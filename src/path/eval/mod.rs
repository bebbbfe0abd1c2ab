//! Evaluating a path, by a few functions that call one another. They only read.
//!
//! - [`Eval::branches`] gives what one step selects in a value.
//! - [`Eval::places`] gives each place and each gap of a whole path. Counts, flat lists, tests, hops and
//!   edits are all made from that.
//! - [`Eval::get`] gives a path's result, with a list for each fan. A field is one too.
//! - `Eval::passes`, in `condition`, decides a clause.
//!
//! Everything happens in the order of the data, and no sooner than it has to. Most paths inside another
//! have at most one step, so `places` and `get` deal with those inline, in the loop over their fan.

mod condition;
mod gap;
mod node;

use std::ops::ControlFlow;

pub use gap::{Gap, MISSING};
pub use node::{Inside, Node};

use super::syntax::{Kind, Path, Step};
use crate::tcl::{Builder, Case, Error, Fan, Meter, Obj, Reps, Result, Selector};

/// How far down a node of a `recurse` may be.
const MAX_HOPS: usize = 1_000;

/// Making a list counts as so many steps. That bounds the memory that a vast result takes before it
/// is refused.
pub const STEPS_PER_LIST: usize = 8;

/// Whether to go on to the next branch.
pub type Flow = ControlFlow<()>;
pub const GO_ON: Flow = ControlFlow::Continue(());
pub const STOP: Flow = ControlFlow::Break(());

/// How a branch ends.
pub enum End<'e> {
    Place(&'e Node<'e>),
    Gap(Gap<'e>),
}

/// What stands in a result where its path meets a gap.
#[derive(Clone, Copy)]
pub enum Fill<'f> {
    /// Nothing: it is an error.
    Fail,
    /// Nothing: it is an error with the code [`MISSING`] and no message, unless it may not be passed over.
    FailQuietly,
    /// This value, unless it may not be passed over.
    Default(&'f Obj),
    /// This value, for what is missing. What is malformed is an error.
    IfMissing(&'f Obj),
}

/// Which malformed values may not be passed over. The word `null` always may.
#[derive(Clone, Copy, PartialEq)]
enum Strictness {
    /// None: these are the steps of an `exists` test.
    Lenient,
    /// The whole value, and each record.
    Records,
    /// All: this is inside a `not`, in an edit.
    Strict,
}

/// The rules by which a path, or a part of one, is being followed.
#[derive(Clone, Copy)]
pub struct Eval<'m> {
    pub meter: &'m Meter<'m>,
    reps: Reps,
    strictness: Strictness,
    is_edit: bool,
    /// Whether an odd level gets the short message, as in `lselect`.
    is_terse: bool,
}

impl<'m> Eval<'m> {
    pub fn for_read(meter: &'m Meter) -> Self {
        Self {
            meter,
            reps: Reps::Adapt,
            strictness: Strictness::Records,
            is_edit: false,
            is_terse: false,
        }
    }

    pub fn for_select(meter: &'m Meter) -> Self {
        Self { is_terse: true, ..Self::for_read(meter) }
    }

    pub fn for_edit(meter: &'m Meter) -> Self {
        Self { reps: Reps::Parse, is_edit: true, ..Self::for_read(meter) }
    }

    /// Tells `each` how every branch of `path` from `node` ends. The path has no `keep` and no `pick`.
    #[inline(always)]
    pub fn places(
        &self,
        path: &[Step],
        node: &Node,
        each: &mut impl FnMut(End) -> Result<Flow>,
    ) -> Result<Flow> {
        match path {
            [] => each(End::Place(node)),
            [step @ Step { kind: Kind::Select(selector), .. }] => {
                match self.child(step, selector, node) {
                    Ok(Some(child)) => each(End::Place(&child)),
                    other => each(End::Gap(Gap::of(node, path, other.err())?)),
                }
            }
            _ => self.meter.deeper(|| self.places_beyond(path, node, each)),
        }
    }

    #[inline(never)]
    fn places_beyond(
        &self,
        path: &[Step],
        node: &Node,
        each: &mut impl FnMut(End) -> Result<Flow>,
    ) -> Result<Flow> {
        let (step, rest) = path.split_first().expect("there is a step");
        match self.branches(step, node, |child| self.places(rest, child, each)) {
            Ok(Some(flow)) => Ok(flow),
            other => each(End::Gap(Gap::of(node, path, other.err())?)),
        }
    }

    /// What `path` leads to from `node`, with a list for each fan.
    #[inline(always)]
    pub fn get(&self, path: &[Step], node: &Node, fill: Fill) -> Result<Obj> {
        match path {
            [] => self.result(node),
            [step @ Step { kind: Kind::Select(selector), .. }] => {
                match self.child(step, selector, node) {
                    Ok(Some(child)) => self.result(&child),
                    other => self.fill(Gap::of(node, path, other.err())?, fill),
                }
            }
            _ => self.meter.deeper(|| self.get_beyond(path, node, fill)),
        }
    }

    #[inline(never)]
    fn get_beyond(&self, path: &[Step], node: &Node, fill: Fill) -> Result<Obj> {
        /// The room that a list starts with, if its length is not known.
        const SOME: usize = 8;
        let (step, rest) = path.split_first().expect("there is a step");
        if let Kind::Pick(fields) = &step.kind {
            let mut list = self.new_list(fields.len())?;
            return self.pick(fields, node, fill, &mut list).map(|()| list.finish());
        }
        let spreads = step.spreads();
        let mut list: Option<Builder> = None;
        let mut only = None;
        let outcome = self.branches(step, node, |child| {
            let value = self.get(rest, child, fill)?;
            match &mut list {
                Some(list) => list.push(value)?,
                None if spreads => {
                    let siblings = child.siblings.filter(|_| step.clause.is_none());
                    list.insert(self.new_list(siblings.map_or(SOME, |rest| rest.len() + 1))?)
                        .push(value)?;
                }
                None => only = Some(value),
            }
            Ok(GO_ON)
        });
        match outcome {
            Ok(Some(_)) => Ok(list.map(Builder::finish).or(only).unwrap_or_else(Obj::empty)),
            other => self.fill(Gap::of(node, path, other.err())?, fill),
        }
    }

    /// Adds the `fields` of `node` to `list`.
    #[inline]
    pub fn pick(&self, fields: &[Path], node: &Node, fill: Fill, list: &mut Builder) -> Result<()> {
        self.meter.spend(fields.len())?;
        let parsed = node.parsed_for(fields.len())?;
        let node = parsed.as_ref().unwrap_or(node);
        fields.iter().try_for_each(|field| list.push(self.get(field, node, fill)?))
    }

    /// Gives `each` every value that `step` selects in `node`. `None` if that is something missing.
    #[inline(always)]
    fn branches(
        &self,
        step: &Step,
        node: &Node,
        mut each: impl FnMut(&Node) -> Result<Flow>,
    ) -> Result<Option<Flow>> {
        self.meter.spend(1)?;
        let mut after_first = None;
        let mut choose = |child: &Node| {
            if let Some(clause) = &step.clause
                && !self.passes(&clause.condition, child)?
            {
                return Ok(GO_ON);
            }
            let flow = each(child)?;
            if !step.is_first() {
                return Ok(flow);
            }
            after_first = Some(flow);
            Ok(STOP)
        };
        let flow = match &step.kind {
            Kind::Fan(fan, _) => self.fan(step, *fan, node, &mut choose)?,
            Kind::Recurse(hop) => self.tree(hop, node, 0, &mut choose)?,
            _ => return self.single(step, node)?.map(|child| each(&child)).transpose(),
        };
        Ok(if step.is_first() { after_first } else { Some(flow) })
    }

    /// What a step that is no fan selects in `node`.
    #[inline(always)]
    fn single<'n>(&self, step: &'n Step, node: &'n Node) -> Result<Option<Node<'n>>> {
        let value = match &step.kind {
            Kind::Select(selector) => return self.child(step, selector, node),
            Kind::Key => node.key_value()?,
            Kind::Length => {
                self.meter.work(node.value.effort(false))?;
                Some(Obj::int(node.value.len(self.reps)? as i64).into())
            }
            _ => unreachable!("whoever takes keep and pick has dealt with them"),
        };
        Ok(value.map(|value| Node::derived(value, node, step)))
    }

    /// What an index or a name selects in `node`.
    #[inline(always)]
    fn child<'n>(
        &self,
        step: &'n Step,
        selector: &Selector,
        node: &'n Node,
    ) -> Result<Option<Node<'n>>> {
        let child = node.value.child(selector, self.reps, || self.count_search(selector, node))?;
        Ok(child.map(|child| node.child(step, child)))
    }

    /// Tells the meter of the work that it takes to find what `selector` selects.
    #[cold]
    fn count_search(&self, selector: &Selector, node: &Node) -> Result<()> {
        let is_dict = node.value.whole().is_some_and(Obj::has_dict_rep);
        let is_search = match selector {
            Selector::Name(name) => !is_dict || name.case == Case::Folded,
            Selector::Index(_) => is_dict,
        };
        self.meter.work(node.value.effort(is_search))
    }

    /// Gives `each` every value that `fan` selects in `node`.
    #[inline(always)]
    fn fan(
        &self,
        step: &Step,
        fan: Fan,
        node: &Node,
        each: &mut impl FnMut(&Node) -> Result<Flow>,
    ) -> Result<Flow> {
        let makes_list =
            matches!(fan, Fan::Range(..)) && node.value.whole().is_some_and(Obj::has_dict_rep);
        self.meter.work(node.value.effort(makes_list))?;
        let mut children = node.value.children(fan, self.reps)?;
        while let Some(child) = children.next()? {
            self.meter.spend(1)?;
            let mut child = node.child(step, child);
            child.siblings = Some(&children);
            if each(&child)?.is_break() {
                return Ok(STOP);
            }
        }
        Ok(GO_ON)
    }

    /// Gives `each` a `node` that is so many `hops` down a tree, and then every node below it.
    fn tree(
        &self,
        hop: &[Step],
        node: &Node,
        hops: usize,
        each: &mut dyn FnMut(&Node) -> Result<Flow>,
    ) -> Result<Flow> {
        if hops > MAX_HOPS {
            return Err(Error::too_many("hops down a tree", MAX_HOPS));
        }
        self.meter.spend(1)?;
        if each(node)?.is_break() {
            return Ok(STOP);
        }
        self.meter.deeper(|| {
            self.places(hop, node, &mut |end| match end {
                End::Place(child) => self.tree(hop, child, hops + 1, each),
                End::Gap(gap) => self.pass_over(gap),
            })
        })
    }

    /// The value of `node` as an object.
    #[inline]
    pub fn result(&self, node: &Node) -> Result<Obj> {
        if node.value.whole().is_none() {
            self.meter.work(node.value.effort(false))?;
        }
        node.value.to_obj()
    }

    /// An empty list with room for `capacity` elements.
    #[inline]
    pub fn new_list(&self, capacity: usize) -> Result<Builder> {
        self.meter.spend(STEPS_PER_LIST)?;
        Builder::new(capacity)
    }
}
