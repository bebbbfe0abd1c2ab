//! A value, and how it was reached.

use std::cell::{Cell, OnceCell};
use std::iter;

use crate::path::syntax::{Kind, Step};
use crate::tcl::{
    Builder, Case, Child, Children, Index, Key, Name, Obj, Reps, Result, Selector, View, memory,
};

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
    pub inside: Cell<Option<Inside>>,
    /// The word for the step to it, once that has been spelt.
    word: OnceCell<Obj>,
}

/// What an edit knows of the values in a level that it will open.
#[derive(Clone, Copy)]
pub struct Inside {
    /// How many levels are around them.
    pub depth: u32,
    /// Whether one of those will be copied, which makes all that is in it shared.
    pub is_copied: bool,
}

impl<'p> Node<'p> {
    /// The value that a path starts from.
    #[inline]
    pub fn whole(value: View) -> Self {
        Self {
            value,
            key: None,
            origin: None,
            siblings: None,
            inside: Cell::new(None),
            word: OnceCell::new(),
        }
    }

    /// What `step` has selected in this value.
    #[inline(always)]
    pub(super) fn child(&'p self, step: &'p Step<'p>, Child { key, value }: Child) -> Self {
        Self { key: Some(key), origin: Some((self, step)), ..Self::whole(value) }
    }

    /// What `key` or `length` has made of `parent`.
    pub(super) fn derived(value: View, parent: &'p Self, step: &'p Step<'p>) -> Self {
        Self { origin: Some((parent, step)), ..Self::whole(value) }
    }

    /// The same node, to be parsed if it is text and so many `paths` that start from it would each scan it.
    #[inline]
    pub fn parsed_for(&self, paths: usize) -> Result<Option<Self>> {
        /// About so many scans of a level cost as much as parsing it.
        const WORTH_A_PARSE: usize = 8;
        if paths <= WORTH_A_PARSE {
            return Ok(None);
        }
        let Self { origin, siblings, .. } = *self;
        Ok(Some(Self {
            key: self.key.clone(),
            origin,
            siblings,
            ..Self::whole(self.value.parsed()?)
        }))
    }

    /// Whether `*` or a range has selected it, other than in a hop.
    pub fn is_record(&self) -> bool {
        matches!(self.origin, Some((_, Step { kind: Kind::Fan(_, true), .. })))
    }

    /// What `key` gives: its position, or its name as that is stored.
    pub(super) fn key_value(&self) -> Result<Option<View>> {
        let (Some(key), Some((parent, step))) = (&self.key, self.origin) else { return Ok(None) };
        Ok(Some(match (key, &step.kind, self.siblings) {
            (Key::Element(position), ..) => Obj::int(*position as i64).into(),
            (Key::Name(name), ..) => name.clone().into(),
            (Key::Pair(_), _, Some(siblings)) => siblings.name()?,
            (_, Kind::Select(Selector::Name(name @ Name { case: Case::Exact, .. })), _) => {
                name.to_obj()?.into()
            }
            (Key::Pair(position), ..) => {
                let index = Selector::Index(Index::at(position - 1));
                parent
                    .value
                    .child(&index, Reps::Keep, || Ok(()))?
                    .expect("a value has a name")
                    .value
            }
        }))
    }

    /// The steps that lead to this node alone, as a list: positions from 0, and names as they are stored.
    /// The `steps` that follow stand as they were written.
    pub fn way(&self, steps: &[Step]) -> Result<Obj> {
        let nodes = || iter::successors(Some(self), |node| Some(node.origin?.0));
        let depth = nodes().count() - 1;
        memory::ask(depth.saturating_mul(memory::ELEMENT))?;
        let words: smallvec::SmallVec<[_; 16]> =
            nodes().take(depth).map(Self::word).collect::<Result<_>>()?;
        let mut way = Builder::new(depth + steps.len())?;
        words.into_iter().rev().try_for_each(|word| way.push(word.clone()))?;
        steps.iter().try_for_each(|step| way.extend(step.words))?;
        Ok(way.finish())
    }

    /// The word for the step to a node that has a parent.
    fn word(&self) -> Result<&Obj> {
        let (_, step) = self.origin.expect("the node has a parent");
        if let Some(word) = self.word.get() {
            return Ok(word);
        }
        let word = match (&self.key, &step.kind) {
            (None, _) | (_, Kind::Select(Selector::Name(Name { case: Case::Exact, .. }))) => {
                return Ok(&step.words[0]);
            }
            (Some(Key::Element(position)), _) => Obj::int(*position as i64),
            // Its name would lead to the later pair that hides it.
            (Some(Key::Pair(position)), _)
                if self.siblings.map_or(Ok(false), Children::is_hidden)? =>
            {
                Obj::int(*position as i64)
            }
            _ => self.key_value()?.expect("the node has a key").with_bytes(|name| {
                memory::ask(name.len())?;
                Obj::string(&[b".", name].concat())
            })?,
        };
        Ok(self.word.get_or_init(|| word))
    }
}
