//! Evaluating a path, by a few functions that call one another. They only read.
//!
//! - `branches` gives what one step selects in a value.
//! - `places` tells how each branch of a whole path ends. Counts, flat lists, tests, hops and edits are
//!   all made from that.
//! - `get` gives a path's result, with a list for each fan. A field is one too.
//! - `passes`, in `condition`, decides a clause.
//!
//! Everything happens in the order of the data, and no sooner than it has to. Most paths inside another
//! have at most one step. So `places` and `get` are inlined for those into the loop over their fan, which
//! halves the cost of each value, and call a function for the rest.

mod condition;
mod gap;
mod node;

pub use gap::{Fill, Gap, MISSING};
pub use node::{Nesting, Node};

use super::syntax::{Kind, Path, Step};
use crate::tcl::{Builder, Case, Child, Error, Fan, Meter, Obj, Reps, Result, Selector, View};
use gap::Strictness;

/// How far down a node of a `recurse` may be.
const MAX_HOPS: usize = 1_000;

/// Making a list counts as so many steps. That bounds the memory that a vast result takes before it
/// is refused.
pub const STEPS_PER_LIST: usize = 8;

/// Whether to go on to the next branch.
#[derive(Clone, Copy, PartialEq)]
#[repr(usize)] // As wide as an error, so that a `Result` of it travels in registers.
pub enum Flow {
    GoOn,
    Stop,
}

/// How a branch ends.
pub enum End<'e> {
    Place(&'e Node<'e>),
    Gap(Gap<'e>),
}

/// A function that is told how each branch ends.
pub trait OnEnd: FnMut(End) -> Result<Flow> {}
impl<F: FnMut(End) -> Result<Flow>> OnEnd for F {}

/// A function that is given each value that a step selects.
trait OnNode: FnMut(&Node) -> Result<Flow> {}
impl<F: FnMut(&Node) -> Result<Flow>> OnNode for F {}

/// The rules by which a path, or a part of one, is being followed.
#[derive(Clone, Copy)]
pub struct Eval<'m> {
    pub meter: &'m Meter<'m>,
    reps: Reps,
    strictness: Strictness,
    is_edit: bool,
    /// Whether an odd level gets the short message, as in `lselect`.
    pub is_terse: bool,
}

impl<'m> Eval<'m> {
    pub fn for_read(meter: &'m Meter) -> Self {
        let strictness = Strictness::Records;
        Self { meter, reps: Reps::Adapt, strictness, is_edit: false, is_terse: false }
    }

    pub fn for_edit(meter: &'m Meter) -> Self {
        Self { reps: Reps::Parse, is_edit: true, ..Self::for_read(meter) }
    }

    /// Tells `each` how every branch of `path` from `node` ends. The path has no `keep` and no `pick`.
    #[inline(always)]
    pub fn places(&self, path: &[Step], node: &Node, each: &mut impl OnEnd) -> Result<Flow> {
        match path {
            [] => each(End::Place(node)),
            [step @ Step { kind: Kind::Select(selector), .. }] => {
                match self.child(selector, node) {
                    Ok(Some(child)) => each(End::Place(&node.child(step, child, None))),
                    other => report_gap(node, path, other.err(), each),
                }
            }
            _ => self.meter.deeper(|| self.places_beyond(path, node, each)),
        }
    }

    #[inline(never)]
    fn places_beyond(&self, path: &[Step], node: &Node, each: &mut impl OnEnd) -> Result<Flow> {
        let (step, rest) = path.split_first().expect("there is a step");
        match self.branches(
            step,
            node,
            #[inline(always)]
            |child| self.places(rest, child, each),
        ) {
            Ok(Some(flow)) => Ok(flow),
            other => report_gap(node, path, other.err(), each),
        }
    }

    /// What `path` leads to from `node`, with a list for each fan.
    #[inline(always)]
    pub fn get(&self, path: &[Step], node: &Node, fill: &Fill) -> Result<Obj> {
        match path {
            [] => self.result(node.value.clone()),
            [Step { kind: Kind::Select(selector), .. }] => match self.child(selector, node) {
                Ok(Some(child)) => self.result(child.value),
                other => self.fill(Gap::of(node, path, other.err())?, fill),
            },
            _ => self.meter.deeper(|| self.get_beyond(path, node, fill)),
        }
    }

    #[inline(never)]
    fn get_beyond(&self, path: &[Step], node: &Node, fill: &Fill) -> Result<Obj> {
        /// The room that a list starts with, if its length is not known.
        const SOME_ROOM: usize = 8;
        let (step, rest) = path.split_first().expect("there is a step");
        if let Kind::Pick(fields) = &step.kind {
            let mut list = self.new_list(fields.len())?;
            return self.pick(fields, node, fill, &mut list).map(|()| list.finish());
        }
        let mut list: Option<Builder> = None;
        let mut only = None;
        let outcome = self.branches(
            step,
            node,
            #[inline(always)]
            |child| {
                let value = self.get(rest, child, fill)?;
                match &mut list {
                    Some(list) => list.push(value)?,
                    None if step.spreads() => {
                        let siblings = child.siblings.filter(|_| step.condition.is_empty());
                        let room = siblings.map_or(SOME_ROOM, |later| later.len() + 1);
                        list.insert(self.new_list(room)?).push(value)?;
                    }
                    None => only = Some(value),
                }
                Ok(Flow::GoOn)
            },
        );
        match outcome {
            Ok(Some(_)) => Ok(list.map(Builder::finish).or(only).unwrap_or_else(Obj::empty)),
            other => self.fill(Gap::of(node, path, other.err())?, fill),
        }
    }

    /// Adds the `fields` of `node` to a list.
    pub fn pick(&self, fields: &[Path], node: &Node, fill: &Fill, to: &mut Builder) -> Result<()> {
        self.meter.spend(fields.len())?;
        node.for_paths(fields.len(), |node| {
            fields.iter().try_for_each(|field| to.push(self.get(field, node, fill)?))
        })
    }

    /// Gives `each` every value that `step` selects in `node`. `None` if that is something missing.
    #[inline(always)]
    fn branches(&self, step: &Step, node: &Node, mut each: impl OnNode) -> Result<Option<Flow>> {
        self.meter.spend(1)?;
        let value = match &step.kind {
            Kind::Select(selector) => {
                let Some(child) = self.child(selector, node)? else { return Ok(None) };
                return each(&node.child(step, child, None)).map(Some);
            }
            Kind::Fan(fan, _) => {
                let is_converted = matches!(fan, Fan::Range(..)) && node.value.is_dict();
                self.meter.work(node.value.effort(is_converted))?;
                let mut children = node.value.children(*fan, self.reps)?;
                while let Some(child) = children.next()? {
                    let child = node.child(step, child, Some(&children));
                    if let Some(flow) = self.choose(step, &child, &mut each)? {
                        return Ok(Some(flow));
                    }
                }
                return Ok((!step.is_first).then_some(Flow::GoOn));
            }
            Kind::Recurse(hop) => {
                let mut last = None;
                self.tree(hop, node, 0, &mut |node| {
                    last = self.choose(step, node, &mut each)?;
                    Ok(if last.is_some() { Flow::Stop } else { Flow::GoOn })
                })?;
                return Ok(last.or((!step.is_first).then_some(Flow::GoOn)));
            }
            Kind::Key => node.key_value()?,
            Kind::Length => {
                self.meter.work(node.value.effort(false))?;
                Some(Obj::int(node.value.len(self.reps)? as i64).into())
            }
            Kind::Keep(_) | Kind::Pick(_) => unreachable!("the caller deals with these"),
        };
        value.map(|value| each(&Node::new(value, None, Some((node, step))))).transpose()
    }

    /// Gives `each` a `value` of the fan `step`, if that passes its clause. The result is `None` while the
    /// fan goes on, and otherwise says whether the fans around it do.
    #[inline(always)]
    fn choose(&self, step: &Step, value: &Node, each: &mut impl OnNode) -> Result<Option<Flow>> {
        self.meter.spend(1)?;
        if !step.condition.is_empty() && !self.passes(&step.condition, value)? {
            return Ok(None);
        }
        match each(value)? {
            Flow::GoOn if !step.is_first => Ok(None),
            flow => Ok(Some(flow)),
        }
    }

    /// Gives `each` a `node` that is so many `hops` down a tree, and then every node below it.
    fn tree(&self, hop: &[Step], node: &Node, hops: usize, each: &mut dyn OnNode) -> Result<Flow> {
        if hops > MAX_HOPS {
            return Err(Error::too_many("hops down a tree", MAX_HOPS));
        } else if each(node)? == Flow::Stop {
            return Ok(Flow::Stop);
        }
        self.places(hop, node, &mut |end| match end {
            End::Place(child) => self.meter.deeper(|| self.tree(hop, child, hops + 1, each)),
            End::Gap(gap) => self.pass_over(gap),
        })
    }

    /// What an index or a name selects in `node`.
    #[inline(always)]
    fn child(&self, selector: &Selector, node: &Node) -> Result<Option<Child>> {
        node.value.child_at_hand(selector).map_or_else(|| self.find_child(selector, node), Ok)
    }

    #[cold]
    fn find_child(&self, selector: &Selector, node: &Node) -> Result<Option<Child>> {
        let is_search = match selector {
            Selector::Name(name) => !node.value.is_dict() || name.case == Case::Folded,
            Selector::Index(_) => node.value.is_dict(),
        };
        self.meter.work(node.value.effort(is_search))?;
        node.value.find_child(*selector, self.reps)
    }

    /// A `value` as an object, for a result.
    pub fn result(&self, value: View) -> Result<Obj> {
        if value.whole().is_none() {
            self.meter.work(value.effort(false))?;
        }
        value.into_obj()
    }

    /// An empty list with room for `capacity` elements.
    pub fn new_list(&self, capacity: usize) -> Result<Builder> {
        self.meter.spend(STEPS_PER_LIST).and_then(|()| Builder::new(capacity))
    }
}

#[inline(never)]
fn report_gap(at: &Node, rest: &[Step], why: Option<Error>, each: &mut impl OnEnd) -> Result<Flow> {
    each(End::Gap(Gap::of(at, rest, why)?))
}
