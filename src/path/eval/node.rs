//! A value, and how it was reached.

use std::cell::{Cell, OnceCell};
use std::iter;

use smallvec::SmallVec;

use crate::path::syntax::{Kind, Step};
use crate::tcl::{Builder, Child, Children, Index, Key, Obj, Reps, Result, Selector, View, memory};

/// A value that an evaluation has reached. It lives in the stack frame that reached it, so its key and
/// the way to it can be read off the chain of its parents.
pub struct Node<'p> {
    pub value: View,
    /// Where it is in its parent. There is none for the whole value, nor for what `key` or `length` gives.
    pub key: Option<Key>,
    /// The value in which a step has selected it, and that step.
    pub origin: Option<(&'p Node<'p>, &'p Step<'p>)>,
    /// The values of the fan that has selected it, if one has.
    pub siblings: Option<&'p Children<'p>>,
    /// What an edit has noted on going into this level.
    pub inside: Cell<Option<Nesting>>,
    /// The word for the step to it, once that has been spelt.
    word: OnceCell<Obj>,
}

/// What an edit knows of the values in a level that it will open.
#[derive(Clone, Copy)]
pub struct Nesting {
    /// How many levels are around them.
    pub depth: u32,
    /// Whether one of those will be copied, which makes all that is in it shared.
    pub is_copied: bool,
}

impl<'p> Node<'p> {
    pub fn new(value: View, key: Option<Key>, origin: Option<(&'p Self, &'p Step)>) -> Self {
        Self { value, key, origin, siblings: None, inside: Cell::new(None), word: OnceCell::new() }
    }

    /// The whole value.
    pub fn root(value: &Obj) -> Self {
        Self::new(value.clone().into(), None, None)
    }

    /// What `step` has selected in this value. A fan has selected it `among` others.
    pub fn child(&'p self, step: &'p Step, child: Child, among: Option<&'p Children>) -> Self {
        Self { siblings: among, ..Self::new(child.value, Some(child.key), Some((self, step))) }
    }

    /// Lets `follow` start so many `paths` from this node. If they are many, text is parsed for them.
    pub fn for_paths<T>(&self, paths: usize, follow: impl FnOnce(&Node) -> Result<T>) -> Result<T> {
        /// About so many scans of a level cost as much as parsing it.
        const WORTH_A_PARSE: usize = 8;
        let parsed;
        follow(if paths <= WORTH_A_PARSE {
            self
        } else {
            let node = Node::new(self.value.for_parsing()?, self.key.clone(), self.origin);
            parsed = Node { siblings: self.siblings, ..node };
            &parsed
        })
    }

    /// Whether `*` or a range has selected it, other than in a hop.
    pub fn is_record(&self) -> bool {
        matches!(self.origin, Some((_, Step { kind: Kind::Fan(_, true), .. })))
    }

    /// What `key` gives: its position, or its name as that is stored.
    pub(super) fn key_value(&self) -> Result<Option<View>> {
        let (Some(key), Some((parent, step))) = (&self.key, self.origin) else { return Ok(None) };
        Ok(Some(match (key, self.siblings, step.exact_name()) {
            (Key::Element(position), ..) => Obj::int(*position as i64).into(),
            (Key::Name(name), ..) => name.clone().into(),
            (_, Some(siblings), _) => siblings.name()?,
            (.., Some(name)) => name.to_obj()?.into(),
            (Key::Pair(position), ..) => {
                let name = Selector::Index(Index::at(position - 1));
                parent.value.find_child(name, Reps::Keep)?.expect("a value has a name").value
            }
        }))
    }

    /// The steps that lead to just this node, as a list: positions from 0, and names as they are stored.
    /// The `steps` that follow stand as they were written.
    pub fn way(&self, steps: &[Step]) -> Result<Obj> {
        let nodes = iter::successors(Some(self), |node| Some(node.origin?.0));
        let nodes: SmallVec<[_; 16]> =
            nodes.filter_map(|node| Some((node, node.origin?.1))).collect();
        memory::ask(nodes.len().saturating_mul(memory::ELEMENT))?;
        let mut way = Builder::new(nodes.len() + steps.len())?;
        nodes.into_iter().rev().try_for_each(|(node, step)| way.push(node.word(step)?))?;
        steps.iter().try_for_each(|step| way.extend(step.words)).map(|()| way.finish())
    }

    /// The word for the `step` that has led to this node.
    fn word(&self, step: &Step) -> Result<Obj> {
        if let Some(word) = self.word.get() {
            return Ok(word.clone());
        }
        let is_shadowed = || self.siblings.map_or(Ok(false), Children::is_shadowed);
        let word = match self.key.as_ref().filter(|_| step.exact_name().is_none()) {
            None => return Ok(step.words[0].clone()),
            Some(Key::Element(position)) => Obj::int(*position as i64),
            // Its name would lead to the later pair that hides it.
            Some(Key::Pair(position)) if is_shadowed()? => Obj::int(*position as i64),
            _ => self.key_value()?.expect("the node has a key").with_bytes(|name| {
                memory::ask(name.len()).and_then(|()| Obj::string(&[b".", name].concat()))
            })?,
        };
        Ok(self.word.get_or_init(|| word).clone())
    }
}
