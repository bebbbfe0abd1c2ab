//! Edits of a level as a name/value list, which keep its directory. A dict must hide no pairs.

use std::slice;

use super::cursor::Editor;
use super::open::Form;
use super::verb::{Verb, length};
use crate::tcl::value::wide::{self, NARROW};
use crate::tcl::value::{Obj, Place, Result, memory};

impl Editor<'_> {
    /// Adds names and values at the end of the level. A dict becomes a list, unless `keep_dict`.
    /// In that case the names must be new to the dict, and must have their strings.
    #[inline(always)]
    pub fn add_pairs(&mut self, pairs: &[Obj], keep_dict: bool) -> Result<()> {
        let len = self.level().stored_len().unwrap_or(0);
        if self.splice_at_end(&(len..len), pairs) {
            Ok(())
        } else {
            self.add_by_host(pairs, keep_dict)
        }
    }

    /// Removes the pair whose value is at `place`.
    #[inline(always)]
    pub fn remove_pair(&mut self, place: Place) -> Result<()> {
        match place {
            Place::At(at) if self.splice_at_end(&(at - 1..at + 1), &[]) => Ok(()),
            place => self.remove_by_host(place),
        }
    }

    /// Replaces the values at some places of the level, and adds `pairs` with new names, in one edit.
    pub fn merge(&mut self, values: &[(Place, &Obj)], pairs: &[Obj]) -> Result<()> {
        if values.is_empty() && pairs.is_empty() {
            return Ok(());
        }
        self.all_or_nothing(|editor| {
            editor.open_to_add(pairs, true)?;
            // SAFETY: the level stays where it is until the plan is committed or dropped.
            let (level, is_copy) =
                (unsafe { Obj::uncounted(editor.level().raw()) }, editor.is_on_copy());
            editor.plan().drop_string(&level)?;
            // These come first in the plan, since adding pairs may move the level's elements.
            values.iter().try_for_each(|(place, value)| {
                editor.put_in(&level, is_copy, place.clone(), value)
            })?;
            if pairs.is_empty() { Ok(()) } else { editor.add_to_open(pairs) }
        })
    }

    #[inline(never)]
    fn add_by_host(&mut self, pairs: &[Obj], keep_dict: bool) -> Result<()> {
        self.open_to_add(pairs, keep_dict).and_then(|()| self.add_to_open(pairs))
    }

    fn open_to_add(&mut self, pairs: &[Obj], keep_dict: bool) -> Result<()> {
        let is_dict = keep_dict && self.level().as_dict().is_some();
        self.open(if is_dict { Form::Dict } else { Form::List(pairs.len()) })?;
        self.reserve_directory(pairs.len() / 2);
        Ok(())
    }

    fn add_to_open(&mut self, pairs: &[Obj]) -> Result<()> {
        let cost = match self.level().table_len() {
            Some(names) => memory::dict_growth(names, pairs.len() / 2),
            None => self.level().resize_cost(length(self.level()) + pairs.len())?,
        };
        self.change(Verb::AddPairs, pairs, cost)
    }

    #[inline(never)]
    fn remove_by_host(&mut self, place: Place) -> Result<()> {
        self.open(if let Place::Key(_) = place { Form::Dict } else { Form::List(0) })?;
        self.reserve_directory(1);
        match place {
            Place::Key(key) => self.change(Verb::RemoveKey, slice::from_ref(&key), 0),
            Place::At(at) => {
                let len = length(self.level());
                let mut cost = self.level().resize_cost(len - 2)?;
                // A wide list may lose several pairs in one plan, and shrink at any of them.
                if cfg!(tcl9) && self.is_planning() && len > NARROW {
                    cost = cost.max(memory::list(len));
                }
                self.change(Verb::RemovePair(at), &[], cost)
            }
        }
    }

    /// Grows the level's directory now. If it grew during the commit, it would use up the memory
    /// that was reserved for Tcl's own allocations, and Tcl would abort.
    fn reserve_directory(&self, pairs: usize) {
        if self.is_planning() {
            wide::reserve(self.level(), pairs);
        }
    }
}
