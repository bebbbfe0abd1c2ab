//! Edits of a level as a name/value list, which keep its directory. A dict must hide no pairs.

use std::slice;

use super::cursor::{Editor, Mode};
use super::open::{Edited, Form, Open, put};
use super::operation::{Operation, length};
use crate::tcl::value::{Obj, Place, Result, level, memory};

impl<'a> Editor<'a> {
    /// Adds names and values at the end of the level. A dict becomes a list, unless `keep_dict`.
    /// In that case the names must be new to the dict.
    #[inline(always)]
    pub fn add_pairs(self, pairs: &[Obj], keep_dict: bool) -> Result<Edited<'a>> {
        self.edit((Operation::AddPairs, pairs), |editor| editor.add_any(pairs, keep_dict))
    }

    #[inline(never)]
    fn add_any(self, pairs: &[Obj], keep_dict: bool) -> Result<Edited<'a>> {
        let mut level = self.open_pairs(pairs.len() / 2, keep_dict)?;
        level.add_pairs(pairs)?;
        level.0.finish()
    }

    /// Removes the pair whose value is at `place`.
    #[inline(always)]
    pub fn remove_pair(self, place: &Place) -> Result<Edited<'a>> {
        match *place {
            Place::At(at) => {
                self.edit((Operation::RemovePair(at), &[]), |editor| editor.remove_any(place))
            }
            Place::Key(_) => self.remove_any(place),
        }
    }

    #[inline(never)]
    fn remove_any(self, place: &Place) -> Result<Edited<'a>> {
        let mut level = self.open_pairs(1, matches!(place, Place::Key(_)))?;
        level.remove_pair(place)?;
        level.0.finish()
    }

    /// Removes the pairs whose values are at `places`, which go from the last to the first.
    #[inline(never)]
    pub fn remove_pairs(mut self, places: &[Place]) -> Result<Edited<'a>> {
        /// Removing up to so many pairs of a list one by one keeps its directory.
        const FEW: usize = 8;
        let mut ranges = Vec::new();
        ranges.try_reserve_exact(places.len())?;
        ranges.extend(places.iter().rev().filter_map(|place| match place {
            Place::At(at) => Some(at - 1..at + 1),
            Place::Key(_) => None,
        }));
        assert!(ranges.is_sorted_by(|a, b| a.end <= b.start));
        self.start_plan();
        let mut level = self.open_pairs(places.len().min(FEW), ranges.is_empty())?;
        if ranges.len() > FEW {
            level.remove(ranges)?;
        } else {
            places.iter().try_for_each(|place| level.remove_pair(place))?;
        }
        level.0.finish()
    }

    /// Replaces the values at some places of the level, and adds `pairs` with new names.
    pub fn merge(mut self, values: &[(Place, &Obj)], pairs: &[Obj]) -> Result<Edited<'a>> {
        self.start_plan();
        let mut open = self.open_pairs(pairs.len() / 2, true)?;
        // SAFETY: the level stays where it is until the plan is committed or dropped.
        let (level, plan) =
            (unsafe { Obj::uncounted(open.0.level.raw()) }, &mut open.0.start_plan().plan);
        plan.invalidate(&level)?;
        for (place, value) in values {
            assert!(!matches!(place, Place::At(at) if at % 2 == 0), "that is a name");
            put(plan, &level, place, value)?;
        }
        if !pairs.is_empty() {
            open.add_pairs(pairs)?;
        }
        open.0.finish()
    }

    /// Opens the level for an edit that adds or removes so many `pairs`.
    #[inline(always)]
    fn open_pairs(self, pairs: usize, keep_dict: bool) -> Result<Open<'a>> {
        let is_dict = keep_dict && self.level().as_dict().is_some();
        let level = self.open(if is_dict { Form::Dict } else { Form::List(2 * pairs) })?;
        // A directory that grew during a commit would use up the memory that was reserved for Tcl.
        // Growing it may move the level's store, so that has to come before the plan points into it.
        if !matches!(level.0.mode, Mode::Immediate) {
            level::reserve_pairs(level.0.level(), pairs);
        }
        Ok(level)
    }
}

impl Open<'_> {
    /// Adds names and values at the end of a list, or to a dict.
    #[inline(always)]
    pub fn add_pairs(&mut self, pairs: &[Obj]) -> Result<()> {
        let level = self.0.level();
        let cost = match level.as_dict() {
            Some(dict) => {
                pairs.iter().step_by(2).try_for_each(|name| name.bytes().map(drop))?;
                memory::dict_growth(dict.len(), pairs.len() / 2)
            }
            None => level.resize_cost(length(level) + pairs.len())?,
        };
        self.change(&Operation::AddPairs, pairs, cost)
    }

    /// Removes the pair whose value is at `place`.
    #[inline(always)]
    pub fn remove_pair(&mut self, place: &Place) -> Result<()> {
        let level = self.0.level();
        match *place {
            Place::Key(ref key) => {
                assert!(level.as_dict().is_some() && key.cached_bytes().is_some());
                self.change(&Operation::RemoveKey, slice::from_ref(key), 0)
            }
            Place::At(at) => {
                assert!((1..length(level)).contains(&at));
                let mut cost = level.resize_cost(length(level) - 2)?;
                const SHORT: usize = 64;
                // A long list may lose several pairs in one plan, and shrink at any of them.
                if cfg!(tcl9) && !matches!(self.0.mode, Mode::Immediate) && length(level) > SHORT {
                    cost = cost.max(memory::list(length(level)));
                }
                self.change(&Operation::RemovePair(at), &[], cost)
            }
        }
    }
}
