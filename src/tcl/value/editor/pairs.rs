//! Edits of a level as a name/value list, which keep its directory. A dict must hide no pairs.

use std::slice;

use super::cursor::Editor;
use super::open::Form;
use super::splice;
use super::verb::{Verb, length};
use crate::tcl::value::wide::{self, NARROW};
use crate::tcl::value::{Obj, Place, Result, memory};

impl Editor<'_> {
    /// Adds names and values at the end of the level. A dict stays one if `may_hash`, and then it
    /// must not have those names, which must have their strings.
    #[inline(always)]
    pub fn add_pairs(&mut self, pairs: &[Obj], may_hash: bool) -> Result<()> {
        let len = self.level().stored_len().unwrap_or(0);
        if self.splice_at_end(&(len..len), pairs) {
            Ok(())
        } else {
            self.add_by_host(pairs, may_hash)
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

    #[inline(never)]
    fn add_by_host(&mut self, pairs: &[Obj], may_hash: bool) -> Result<()> {
        let names = self.level().table_len().filter(|_| may_hash);
        self.open(if names.is_some() { Form::Dict } else { Form::List(pairs.len()) })?;
        self.reserve_directory(pairs.len() / 2);
        let cost = match names {
            Some(names) => dict_cost(names, pairs.len() / 2),
            None => {
                let len = length(self.level());
                splice::cost(self.level(), len..len, pairs.len())?
            }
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
                let (len, mut cost) =
                    (length(self.level()), splice::cost(self.level(), at - 1..at + 1, 0)?);
                // A wide list may lose several pairs in one plan, and shrink at any of them.
                if cfg!(tcl9) && self.is_planning() && len > NARROW {
                    cost = cost.max(splice::new_store(len));
                }
                self.change(Verb::RemovePair(at), &[], cost)
            }
        }
    }

    /// A directory that grew during a commit would take memory that Tcl has been promised.
    fn reserve_directory(&self, pairs: usize) {
        if self.is_planning() {
            wide::reserve(self.level(), pairs);
        }
    }
}

/// The most that Tcl allocates to add `more` entries to a dict that has `len`.
fn dict_cost(len: usize, more: usize) -> usize {
    // Tcl quadruples the buckets, a power of two, when each has three entries.
    let grows = (len / 3).checked_ilog2() != ((len + more) / 3).checked_ilog2();
    let buckets = if grows && len + more >= 12 { 2 * (len + more) * size_of::<Obj>() } else { 0 };
    more.saturating_mul(memory::ENTRY).saturating_add(2 * buckets)
}
