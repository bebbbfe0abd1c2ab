//! What an edit through fans does at each of its places.

use super::change::{Addition, Change, check_room};
use super::remove::{Pairs, remove};
use crate::path::syntax::Step;
use crate::path::walk::{Stop, walk};
use crate::tcl::{Editor, Obj};

/// What is done at a place.
#[derive(Clone, Copy)]
pub enum Action<'a> {
    /// The change is made, and the place is created if it is missing.
    Change(Change<'a>),
    /// The place is created with this value if it is missing, and else is left alone.
    Default(&'a Obj),
    /// The place gets the value that has its number, if there is one.
    Store(&'a [Option<Obj>]),
    /// The place is removed. If it is missing or malformed, it is passed over.
    Remove(Pairs),
}

impl<'a> Action<'a> {
    /// What creates a place that is missing.
    pub fn creation(self) -> Option<Change<'a>> {
        match self {
            Self::Change(change) => Some(change),
            Self::Default(value) => Some(Change::Set(value)),
            _ => None,
        }
    }
}

/// An action, and what it has done so far.
pub struct Progress<'a> {
    pub action: Action<'a>,
    /// The number of places that have been edited, or of the elements and pairs that are removed.
    pub count: usize,
    /// The value at the last place. It is known only for an editor that is not one of a batch.
    pub value: Option<Obj>,
    /// The missing end of the tail that was built last, and how many steps it has. Other places that
    /// lack as many share it, so it is built only once.
    addition: Option<(usize, Addition)>,
}

impl<'a> Progress<'a> {
    pub fn new(action: Action<'a>) -> Self {
        Self { action, count: 0, value: None, addition: None }
    }

    /// Acts on the `place` that `steps` lead to from the editor.
    #[inline(always)]
    pub fn act(&mut self, mut editor: Editor, steps: &[Step], place: usize) -> Result<(), Stop> {
        let change = match self.action {
            Action::Change(change) => change,
            Action::Default(value) => Change::Set(value),
            Action::Store(values) => match values.get(place) {
                Some(Some(value)) => Change::Set(value),
                _ => return Ok(()),
            },
            Action::Remove(pairs) => return self.remove(editor, steps, pairs),
        };
        match walk(&mut editor, steps) {
            Ok(()) if matches!(self.action, Action::Default(_)) => {
                self.value = Some(editor.level().clone());
                return Ok(());
            }
            Ok(()) => {
                if let Some(value) = change.apply(editor).map_err(Stop::at(steps.len()))? {
                    self.value = Some(value);
                }
            }
            Err(Stop { depth, error: None }) => self.create(editor, steps, depth, change)?,
            Err(stop) => return Err(stop),
        }
        self.count += 1;
        Ok(())
    }

    /// [`Progress::act`], outside the loop over a fan's places.
    #[inline(never)]
    pub fn act_once(&mut self, editor: Editor, steps: &[Step], place: usize) -> Result<(), Stop> {
        self.act(editor, steps, place)
    }

    fn remove(&mut self, editor: Editor, steps: &[Step], pairs: Pairs) -> Result<(), Stop> {
        // Without a step, this is the whole value, which nothing can remove.
        match if steps.is_empty() { Ok(0) } else { remove(editor, steps, pairs) } {
            Ok(count) => self.count += count,
            Err(stop) if stop.is_gap() => {}
            Err(stop) => return Err(stop),
        }
        Ok(())
    }

    fn create(
        &mut self,
        editor: Editor,
        steps: &[Step],
        depth: usize,
        change: Change,
    ) -> Result<(), Stop> {
        check_room(&editor, steps, depth)?;
        let addition = match &mut self.addition {
            Some((missing, addition)) if *missing == steps.len() - depth => addition,
            other => {
                &mut other.insert((steps.len() - depth, Addition::new(steps, depth, change)?)).1
            }
        };
        self.value = Some(addition.value.clone());
        addition.attach(editor, false).map_err(Stop::at(depth))
    }
}
