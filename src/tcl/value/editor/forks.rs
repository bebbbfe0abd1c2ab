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

    /// The note of the last fork.
    pub fn last(&self) -> Option<&T> {
        self.stack.last().map(|(_, note)| note)
    }

    /// Lets `visit` start from the last fork again and again, until it fails, or says that there
    /// was no branch left. That ends the fork.
    #[inline(always)]
    pub fn exhaust<E>(
        &mut self,
        mut visit: impl FnMut(&mut Editor<'a>, &mut T) -> Result<bool, E>,
    ) -> Result<(), E> {
        let Some(&mut (mark, ref mut note)) = self.stack.last_mut() else { return Ok(()) };
        let editor = &mut *self.editor;
        loop {
            // SAFETY: the cursor goes up only to the last fork, and so has not been above this one.
            unsafe { editor.return_to(mark) };
            if !visit(editor, note)? {
                self.stack.pop();
                return Ok(());
            }
        }
    }

    /// The notes, from the first fork to the last.
    pub fn notes(&self) -> impl Iterator<Item = &T> {
        self.stack.iter().map(|(_, note)| note)
    }
}
