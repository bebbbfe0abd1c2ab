//! Finding what an index or a name selects in a level, whether that is a list, a dict or text.

use smallvec::SmallVec;

use super::{Child, Fan, Key, List, Name, Pairs, Reps, Selector, View};
use crate::tcl::value::{Case, Obj, Result, memory};

/// Searching this many elements takes no longer than a step. It is a power of two.
const NARROW: usize = 64;

type Found = SmallVec<[Child; 1]>;

impl View {
    /// The value that `selector` selects in this level.
    #[inline(always)]
    pub fn child(&self, selector: &Selector, reps: Reps) -> Result<Option<Child>> {
        self.child_at_hand(selector).map_or_else(|| self.find_child(*selector, reps), Ok)
    }

    /// The same, if a look into a list's store or a dict's table tells. `None` if it would take a scan,
    /// a conversion or a long search.
    #[inline(always)]
    pub fn child_at_hand(&self, selector: &Selector) -> Option<Option<Child>> {
        let level = self.whole()?;
        let (key, value) = match (level.store(), selector) {
            (Some(store), _) => {
                // SAFETY: the store is fresh from its object, and nothing here converts that.
                let elements = unsafe { Obj::slice(store.slots) };
                let found = match selector {
                    Selector::Index(index) => index.within(elements.len()).map(Key::Element),
                    // One test for a length that is odd or too great.
                    Selector::Name(_) if elements.len() & !(NARROW - 2) != 0 => return None,
                    Selector::Name(name) => name.search(elements).ok()?.map(Key::Pair),
                };
                let Some(key) = found else { return Some(None) };
                let value = elements[key.position()?].clone();
                (key, value)
            }
            // SAFETY: the table is fresh from its object.
            (None, Selector::Name(name)) if name.case == Case::Exact => unsafe {
                let Some((name, slot)) = level.table()?.find(name.hash(), name.bytes) else {
                    return Some(None);
                };
                (Key::Name(Obj::retain(name)), Obj::retain(*slot))
            },
            _ => return None,
        };
        Some(Some(Child { key, value: self.inner(value) }))
    }

    /// The same for any level. This may scan it, convert it or search all of it.
    #[cold]
    pub fn find_child(&self, selector: Selector, reps: Reps) -> Result<Option<Child>> {
        match (self.to_scan(reps)?, selector) {
            (Some(text), Selector::Index(index)) => text.scan_for_index(index),
            (Some(text), Selector::Name(name)) => text.scan_for_name(&name),
            (None, Selector::Index(index)) => {
                let list = List::of(&self.obj, reps)?;
                let Some(position) = index.within(list.len()) else { return Ok(None) };
                let value = self.inner(list.get(position)?);
                Ok(Some(Child { key: Key::Element(position), value }))
            }
            (None, Selector::Name(name)) => Ok(self.named(&name, Pairs::Last, reps)?.pop()),
        }
    }

    /// The values of the last pair called `name`, or of every one in order.
    pub fn named(&self, name: &Name, pairs: Pairs, reps: Reps) -> Result<Found> {
        let mut found = Found::new();
        if self.to_scan(reps)?.is_none() {
            match (name.case, pairs, reps) {
                // A hidden pair is never the last with its exact name.
                (Case::Exact, Pairs::Last, _) => {}
                (Case::Exact, _, Reps::Parse) => self.obj.unhide_for_edit()?,
                _ => self.obj.unhide_for_read()?,
            }
            if !self.obj.has_dict_rep() {
                if let List::Stored(elements) = List::of_pairs(&self.obj, reps)? {
                    return self.named_in(&elements, name, pairs, reps);
                }
            } else if name.case == Case::Exact {
                let child =
                    |(name, value)| Child { key: Key::Name(name), value: self.inner(value) };
                return Ok(self.obj.dict_get(name)?.map(child).into_iter().collect());
            }
        }
        let mut children = self.children(Fan::Values, reps)?;
        while let Some(child) = children.next()? {
            if children.name()?.equals(name.bytes, name.case)? {
                found.truncate(if pairs == Pairs::Last { 0 } else { found.len() });
                memory::ask_to_push(&found, found.capacity())?;
                found.push(child);
            }
        }
        Ok(found)
    }

    /// The same in a stored list, which is searched from its end, and may become a dict.
    fn named_in(&self, list: &[Obj], name: &Name, pairs: Pairs, reps: Reps) -> Result<Found> {
        let mut found = Found::new();
        let mut rest = list.len();
        while found.is_empty() || pairs == Pairs::Every {
            let position = name.find_in(&list[..rest])?;
            rest = position.map_or(0, |position| position - 1);
            let Some(position) = position else { break };
            memory::ask_to_push(&found, found.capacity())?;
            let value = self.inner(list[position].clone());
            found.push(Child { key: Key::Pair(position), value });
        }
        let may_convert = name.case == Case::Exact && matches!(reps, Reps::Adapt | Reps::Parse);
        let searched = list.len() - rest;
        if may_convert && searched > NARROW && self.obj.maybe_convert_to_dict(searched, list) {
            // A key with a position would make an edit convert it back.
            return self.named(name, pairs, reps);
        }
        found.reverse();
        Ok(found)
    }

    /// The number of elements. Text is counted, and an abstract list is not expanded.
    pub fn len(&self, reps: Reps) -> Result<usize> {
        if let Some(len) = self.whole().and_then(Obj::stored_len) {
            return Ok(len);
        }
        if let Some(text) = self.to_scan(reps)? {
            return text.scan_len();
        }
        self.obj.unhide_for_read()?;
        self.obj.rep_len().map_or_else(|| Ok(List::of(&self.obj, reps)?.len()), Ok)
    }

    /// Fails unless the value is a list of whole pairs.
    pub fn check_pairs(&self, reps: Reps) -> Result<()> {
        if self.is_dict() { Ok(()) } else { self.check_even(self.len(reps)?).map(drop) }
    }

    /// Whether the value is held as a dict.
    pub fn is_dict(&self) -> bool {
        self.whole().is_some_and(Obj::has_dict_rep)
    }
}
