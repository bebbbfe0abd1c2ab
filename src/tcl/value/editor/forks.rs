//! Coming back to a level, to edit in its next branch.

use super::cursor::{Editor, Mark};

/// The places on an editor's way that it will return to, each with a note.
pub struct Forks<'e, 'a, T> {
    editor: &'e mut Editor<'a>,
    stack: Vec<(Mark, T)>,
}

impl<'e, 'a, T> Forks<'e, 'a, T> {
    /// None yet.
    pub fn new(editor: &'e mut Editor<'a>) -> Self {
        Self { editor, stack: Vec::new() }
    }

    /// The editor, wherever it is.
    pub fn editor(&self) -> &Editor<'a> {
        self.editor
    }

    /// Makes a fork of the place where the editor is.
    pub fn push(&mut self, note: T) {
        self.stack.push((self.editor.mark(), note));
    }

    /// Forgets the last fork.
    pub fn pop(&mut self) {
        self.stack.pop();
    }

    /// Brings the editor back to the last fork.
    #[inline(always)]
    pub fn resume(&mut self) -> Option<(&mut Editor<'a>, &mut T)> {
        let (mark, note) = self.stack.last_mut()?;
        // SAFETY: the cursor goes up only to the last fork, and so has not been above this one.
        unsafe { self.editor.return_to(*mark) };
        Some((self.editor, note))
    }

    /// The notes, from the first fork to the last.
    pub fn notes(&self) -> impl Iterator<Item = &T> {
        self.stack.iter().map(|(_, note)| note)
    }
}
