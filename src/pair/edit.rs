//! Edits at a node. Each is found and checked first, and made later.

use std::slice;

use super::level;
use super::node::{Lookup, Node};
use crate::tcl::{Builder, Case, Editor, List, Name, Obj, Place, Result, Trail};

/// Where a node is in some value, or would be.
///
/// The `root` that an edit is given has the value that the node was looked for in; for a
/// missing variable, that is the empty string.
pub struct Spot<'a> {
    node: Node<'a>,
    /// The places of the names that exist.
    trail: Trail<Place>,
}

impl<'a> Spot<'a> {
    /// A spot that has yet to be found.
    #[inline]
    pub fn new(node: Node<'a>) -> Self {
        Self { node, trail: Trail::default() }
    }

    /// Finds the node. The value that it returns counts as a holder until it is dropped.
    pub fn find(&mut self, root: Option<&Obj>) -> Result<Lookup> {
        self.trail.prepare(self.node.names.len())?;
        self.node.walk(root, |place| self.trail.push(place))
    }

    /// Finds the node for [`Spot::lappend`]: if it exists, it must be a list.
    pub fn find_list(&mut self, root: Option<&Obj>) -> Result<()> {
        let Some(value) = self.find(root)?.value() else { return Ok(()) };
        self.node.noting(List::of(&value).and_then(|list| list.check_visitable()))
    }

    /// Finds the end of the node's level, where [`Spot::set`] then adds a pair even if the
    /// name is there. The node must not be the root.
    pub fn find_end(&mut self, root: Option<&Obj>) -> Result<()> {
        let (_, parent): (&Obj, Node) = self.node.split_last().expect("the node is not the root");
        self.trail.prepare(parent.names.len())?;
        match parent.walk(root, |place| self.trail.push(place))? {
            Lookup::Found(level) => parent.noting(level::check(&level)),
            Lookup::Missing(_) => Ok(()),
        }
    }

    /// Stores `value`, creating the node and its parents if need be.
    pub fn set(&self, root: &mut Obj, value: &Obj) -> Result<()> {
        if !self.exists() {
            return self.create(root, value);
        }
        let Some((name, parent)) = self.node.split_last() else {
            *root = value.clone();
            return Ok(());
        };
        let editor: Editor = self.open(root, parent.names.len())?;
        match self.position(&editor, parent.names.len())? {
            Some(position) => editor.set(position, value),
            None => editor.put(name, value),
        }
    }

    /// Appends to the node's string, and returns its new value.
    pub fn append(&self, root: &mut Obj, suffix: &Obj) -> Result<Obj> {
        if self.exists() {
            return self.open(root, self.trail.len())?.append(suffix);
        }
        self.create(root, suffix).map(|()| suffix.clone())
    }

    /// Appends an element to the node's list, and returns its new value.
    pub fn lappend(&self, root: &mut Obj, element: &Obj) -> Result<Obj> {
        let elements: &[Obj] = slice::from_ref(element);
        if self.exists() {
            return self.node.noting(self.open(root, self.trail.len())?.push(elements));
        }
        let list: Obj = Builder::copy(elements, 1)?;
        self.create(root, &list).map(|()| list)
    }

    /// Removes the node's pair, or `all` that have its name. It must exist, and not be the root.
    pub fn remove(&self, root: &mut Obj, all: bool) -> Result<()> {
        let depth: usize = self.trail.len() - 1;
        let (editor, name): (Editor, &Obj) = (self.open(root, depth)?, &self.node.names[depth]);
        match self.position(&editor, depth)? {
            None => editor.delete(name),
            Some(position) if !all => editor.remove(position - 1..position + 1),
            Some(_) => {
                let kept: Builder =
                    level::without(editor.level(), Name::of(name, self.node.case)?)?;
                editor.assign(kept);
                Ok(())
            }
        }
    }

    /// Whether the node was found.
    #[inline]
    pub fn exists(&self) -> bool {
        self.trail.len() == self.node.names.len()
    }

    /// Builds what is missing of the node apart, and then adds it as one pair.
    fn create(&self, root: &mut Obj, value: &Obj) -> Result<()> {
        let (name, below): (&Obj, &[Obj]) =
            self.node.names[self.trail.len()..].split_first().expect("a name is missing");
        let value: Obj = below
            .iter()
            .try_rfold(value.clone(), |inner, name| Builder::copy(&[name.clone(), inner], 2))?;
        let editor: Editor = self.open(root, self.trail.len())?;
        match level::whole_dict(editor.level()) {
            Some(dict) if dict.get(name)?.is_none() => editor.insert(name, &value),
            _ => editor.push(&[name.clone(), value]).map(drop),
        }
    }

    /// Opens an edit of the level that the first `depth` names lead to.
    fn open<'r>(&self, root: &'r mut Obj, depth: usize) -> Result<Editor<'r>> {
        let mut editor: Editor = Editor::new(root)?;
        for step in 0..depth {
            match self.position(&editor, step)? {
                Some(position) => editor.enter(position)?,
                None => editor.enter_key(&self.node.names[step])?,
            }
        }
        Ok(editor)
    }

    /// The position of a step's value in the editor's level, or `None` to edit that as a dict.
    fn position(&self, editor: &Editor, step: usize) -> Result<Option<usize>> {
        match self.trail[step].position() {
            None if level::whole_dict(editor.level()).is_none() => {
                find_again(editor.level(), &self.node.names[step])
            }
            position => Ok(position),
        }
    }
}

/// A name that was found in a dict is sought again if the dict hides pairs, or is one no longer.
#[cold]
fn find_again(level: &Obj, name: &Obj) -> Result<Option<usize>> {
    let position: Option<usize> = Name::of(name, Case::Exact)?.find_in(&level.elements()?)?;
    Ok(Some(position.expect("the value is the one that had the name")))
}
