//! The reads of `lpath`, and `lselect`.

use super::eval::{End, Eval, Fill, Flow, MISSING, Node, STEPS_PER_LIST};
use super::syntax::{Kind, Parsed, Path, Step, selector};
use super::walk::{Stop, walk};
use crate::tcl::{Builder, Error, Meter, Obj, Reps, Result, View};

/// What `path` leads to in `root`, with a list for each fan. A `default` stands at each gap.
#[inline(always)]
pub fn get(root: &Obj, path: &mut Parsed, default: Option<&Obj>, meter: &Meter) -> Result<Obj> {
    let mut start: fn(Obj) -> View = View::from;
    if let Parsed::Selectors(words) = *path {
        match (walk(root.clone(), words, selector, Reps::Adapt), default) {
            (Ok(value), _) => return value.into_obj(),
            (Err(Stop { error: None, .. }), Some(default)) => return Ok(default.clone()),
            // Only the evaluator knows what may be passed over, and how to word what may not.
            (Err(_), _) => start = View::again,
        }
    }
    let root = Node::new(start(root.clone()), None, None);
    Eval::for_read(meter).get(path.tree()?, &root, &default.map_or(Fill::Fail, Fill::Default))
}

/// Whether [`get`] would succeed without a default, and a `where` of the path's own would leave a place.
pub fn exists(root: &Obj, path: &Parsed, meter: &Meter) -> Result<bool> {
    let outcome = match path {
        Parsed::Selectors(words) => match walk(root.clone(), words, selector, Reps::Adapt) {
            Err(Stop { error: Some(error), .. }) => Err(error),
            found => Ok(found.is_ok()),
        },
        Parsed::Tree(path) => exists_by_tree(root, path, meter),
    };
    outcome.or_else(|error| {
        let is_gap = [Error::ODD.0, MISSING].iter().any(|code| error.has_code(code));
        if is_gap || error.is_malformed() { Ok(false) } else { Err(error) }
    })
}

#[inline(never)]
fn exists_by_tree(root: &Obj, path: &[Step], meter: &Meter) -> Result<bool> {
    let eval = Eval::for_read(meter);
    let (steps, fields) = split_pick(path);
    let mut needs_place = steps.iter().any(|step| !step.condition.is_empty() && step.spreads());
    let flow = eval.places(steps, &Node::root(root), &mut |end| {
        let End::Place(node) = end else { return Ok(Flow::Stop) };
        needs_place = false;
        if let Some(fields) = fields {
            eval.pick(fields, node, &Fill::FailQuietly, &mut Builder::new(fields.len())?)?;
        }
        Ok(Flow::GoOn)
    })?;
    Ok(flow == Flow::GoOn && !needs_place)
}

/// The number of places that `path` leads to in `root`.
pub fn count(root: &Obj, path: &[Step], meter: &Meter) -> Result<usize> {
    let mut count = 0;
    for_each_place(Eval::for_read(meter), path, &Node::root(root), |_| {
        count += 1;
        Ok(())
    })?;
    Ok(count)
}

/// What is at each of those places, in one flat list. A `pick` gives a list of its fields.
pub fn values(root: &Obj, path: &[Step], meter: &Meter) -> Result<Obj> {
    let eval = Eval::for_read(meter);
    // After the last fan, `get` gives one value. Where that is the blank itself, there is no place.
    let (steps, rest) = path.split_at(path.iter().rposition(Step::is_fan).map_or(0, |fan| fan + 1));
    let blank = Obj::empty();
    let mut values = Builder::new(0)?;
    for_each_place(eval, steps, &Node::root(root), |node| {
        let value = eval.get(rest, node, &Fill::Default(&blank))?;
        if value.raw() == blank.raw() { Ok(()) } else { values.push(value) }
    })?;
    Ok(values.finish())
}

/// For each of those places, a list of the steps that lead to just that one.
pub fn paths(root: &Obj, path: &[Step], meter: &Meter) -> Result<Obj> {
    let mut paths = Builder::new(0)?;
    for_each_place(Eval::for_read(meter), path, &Node::root(root), |node| {
        let way = node.way(&[])?;
        meter.spend(STEPS_PER_LIST + 2 * way.elements()?.len())?;
        paths.push(way)
    })?;
    Ok(paths.finish())
}

/// For each of those places, a list: the fields that were kept on the way, and then what is there.
pub fn rows(root: &Obj, path: &[Step], meter: &Meter) -> Result<Obj> {
    let mut rows = Rows { done: Builder::new(0)?, kept: Vec::new() };
    rows.add(Eval::for_read(meter), path, &Node::root(root), &Fill::Default(&Obj::empty()))?;
    Ok(rows.done.finish())
}

struct Rows {
    done: Builder,
    /// The fields that were kept on the way to the current node.
    kept: Vec<Obj>,
}

impl Rows {
    /// Adds the rows of `path` from `node`. `fill` is for the gaps in fields.
    fn add(&mut self, eval: Eval, path: &[Step], node: &Node, fill: &Fill) -> Result<()> {
        for (at, step) in path.iter().enumerate() {
            let Kind::Keep(field) = &step.kind else { continue };
            return for_each_place(eval, &path[..at], node, |node| {
                eval.meter.spend(1)?;
                self.kept.push(eval.get(field, node, fill)?);
                let added = eval.meter.deeper(|| self.add(eval, &path[at + 1..], node, fill));
                added.map(|()| drop(self.kept.pop()))
            });
        }
        let (steps, fields) = split_pick(path);
        for_each_place(eval, steps, node, |node| {
            let mut row = eval.new_list(self.kept.len() + fields.map_or(1, <[Path]>::len))?;
            eval.meter.spend(self.kept.len())?;
            row.extend(&self.kept)?;
            match fields {
                Some(fields) => eval.pick(fields, node, fill, &mut row)?,
                None => row.push(eval.result(node.value.clone())?)?,
            }
            self.done.push(row.finish())
        })
    }
}

/// The matches in `list` of each of the `paths`, which come with their words, in one flat list.
pub fn select(list: &Obj, paths: &[(&[Obj], Path)], meter: &Meter) -> Result<Obj> {
    let mut eval = Eval::for_read(meter);
    eval.is_terse = true;
    let mut matches = Builder::new(paths.len())?;
    Node::root(list).for_paths(paths.len(), |root| {
        paths.iter().try_for_each(|(words, path)| {
            let note =
                |error: Error| Err(error.noting("in path", &Builder::copy(words, words.len())?));
            add_matches(eval, path, root, &mut matches).map(drop).or_else(note)
        })
    })?;
    Ok(matches.finish())
}

fn add_matches(eval: Eval, path: &[Step], root: &Node, matches: &mut Builder) -> Result<Flow> {
    let (steps, fields) = split_pick(path);
    let blank = Obj::empty();
    eval.places(steps, root, &mut |end| {
        match (end, fields) {
            (End::Place(node), None) => matches.push(eval.result(node.value.clone())?)?,
            (End::Place(node), Some(fields)) => {
                eval.pick(fields, node, &Fill::IfMissing(&blank), matches)?
            }
            (End::Gap(gap), _) if gap.error.is_some() => return Err(eval.error(gap)),
            // What is missing counts as the empty string, as for `lindex`, and a fan selects nothing in that.
            (End::Gap(gap), _) if gap.rest.iter().any(Step::spreads) => {}
            (End::Gap(_), _) => {
                let blanks = fields.map_or(1, <[Path]>::len);
                eval.meter.spend(blanks - 1)?;
                (0..blanks).try_for_each(|_| matches.push(blank.clone()))?;
            }
        }
        Ok(Flow::GoOn)
    })
}

/// Gives `each` every place that `path` leads to from `node`, and passes over the gaps.
fn for_each_place(
    eval: Eval,
    path: &[Step],
    node: &Node,
    mut each: impl FnMut(&Node) -> Result<()>,
) -> Result<()> {
    let flow = eval.places(path, node, &mut |end| match end {
        End::Place(node) => each(node).map(|()| Flow::GoOn),
        End::Gap(gap) => eval.pass_over(gap),
    });
    flow.map(drop)
}

/// The steps of `path` that lead to its places, and the fields of its `pick`, if it ends in one.
fn split_pick<'p, 'a>(path: &'p [Step<'a>]) -> (&'p [Step<'a>], Option<&'p [Path<'a>]>) {
    match path {
        [steps @ .., Step { kind: Kind::Pick(fields), .. }] => (steps, Some(fields)),
        steps => (steps, None),
    }
}
