//! Edits at the end of an index path. Each is found and checked first, and made later.

use std::slice;

use super::walk::{check, walk};
use crate::tcl::{AsIndex, Builder, Editor, Error, List, Obj, Reading, Result, Trail};

/// A place that `lset` can store to.
#[derive(Default)]
pub struct Slot {
    /// The positions of the part of the path that exists.
    trail: Trail<usize>,
    /// How many indices follow that part. Each appends to its list.
    appends: usize,
}

impl Slot {
    /// Finds the place in `list`, with the errors of the host's `lset`.
    pub fn find(&mut self, list: &Obj, path: &[Obj]) -> Result<()> {
        self.trail.prepare(path.len())?;
        let (last, depth): (Obj, usize) =
            walk(list, path, Reading::Owning, |position| self.trail.push(position))?;
        self.appends = path.len() - depth;
        if self.appends == 0 { Ok(()) } else { check_appends(&last, &path[depth..]) }
    }

    /// Stores `value`. `list` has the value that the place was found in.
    pub fn store(&self, list: &mut Obj, value: &Obj) -> Result<()> {
        if self.appends > 0 {
            return self.append(list, value);
        }
        match self.trail.split_last() {
            Some((&position, above)) => open(list, above)?.set(position, value),
            None => {
                *list = value.clone();
                Ok(())
            }
        }
    }

    fn append(&self, list: &mut Obj, value: &Obj) -> Result<()> {
        let nested: Obj =
            (1..self.appends).try_fold(value.clone(), |inner, _| Builder::copy(&[inner], 1))?;
        open(list, &self.trail)?.push(slice::from_ref(&nested)).map(drop)
    }
}

fn check_appends(list: &Obj, path: &[Obj]) -> Result<()> {
    let mut len: usize = List::of(list)?.len();
    for word in path {
        if !word.index()?.appends(len) {
            return Err(Error::out_of_range(word));
        }
        len = 0;
    }
    Ok(())
}

/// The place of an element that is being taken.
#[derive(Default)]
pub struct Taken(Trail<usize>);

impl Taken {
    /// Finds the element. There is none if the path runs off a list or meets a non-list.
    pub fn find(&mut self, list: &Obj, path: &[Obj]) -> Result<Option<Obj>> {
        if path.is_empty() {
            return Ok((!list.is_empty_string()?).then(|| list.clone()));
        }
        self.0.prepare(path.len())?;
        match walk(list, path, Reading::Owning, |position| self.0.push(position)) {
            Ok((element, depth)) if depth == path.len() => Ok(Some(element)),
            Err(error) if !error.is_not_a_list() => Err(error),
            _ => check(path).map(|()| None),
        }
    }

    /// Removes the element. `list` has the value that it was found in.
    pub fn remove(&self, list: &mut Obj) -> Result<()> {
        match self.0.split_last() {
            Some((&position, above)) => open(list, above)?.remove(position..position + 1),
            None => {
                *list = Obj::empty();
                Ok(())
            }
        }
    }
}

fn open<'a>(list: &'a mut Obj, positions: &[usize]) -> Result<Editor<'a>> {
    let mut editor: Editor = Editor::new(list)?;
    for &position in positions {
        editor.enter(position)?;
    }
    Ok(editor)
}
