//! Finding what an index or a name selects in a level, whether that is a list, a dict or text.

use smallvec::SmallVec;

use super::text::Text;
use super::{Child, Fan, Key, List, Name, Pairs, Reps, Selector, View};
use crate::tcl::value::{Case, Elements, Error, Obj, Result, memory};

/// Searching this many elements takes no longer than a step.
const NARROW: usize = 64;

impl View {
    /// The value that `selector` selects in this level. If that takes a scan, a conversion or a long
    /// search, `before_effort` is called first.
    #[inline(always)]
    pub fn child(
        &self,
        selector: &Selector,
        reps: Reps,
        before_effort: impl FnOnce() -> Result<()>,
    ) -> Result<Option<Child>> {
        if let Some(found) = self.child_at_hand(selector) {
            return Ok(found.map(|(key, value)| Child { key, value: self.inner(value) }));
        }
        before_effort()?;
        self.find_child(selector, reps)
    }

    /// What `selector` selects, if a look into a list's store or a dict's table tells.
    #[inline(always)]
    fn child_at_hand(&self, selector: &Selector) -> Option<Option<(Key, Obj)>> {
        let level = self.whole()?;
        if let Some(store) = level.store() {
            // SAFETY: the store is fresh from its object, and nothing here converts that.
            let elements = unsafe { Obj::slice(store.slots()) };
            let found = |key: Key, position: usize| (key, elements[position].clone());
            return match selector {
                Selector::Index(index) => {
                    Some(index.within(elements.len()).map(|at| found(Key::Element(at), at)))
                }
                Selector::Name(name) if elements.len() < NARROW && elements.len() % 2 == 0 => {
                    Some(name.search(elements).ok()?.map(|at| found(Key::Pair(at), at)))
                }
                Selector::Name(_) => None,
            };
        }
        let Selector::Name(name @ Name { case: Case::Exact, .. }) = selector else { return None };
        // SAFETY: the table is fresh from its object.
        let found = unsafe { name.probe(level.table()?) };
        Some(found.map(|(name, value)| (Key::Name(name), value)))
    }

    #[cold]
    fn find_child(&self, selector: &Selector, reps: Reps) -> Result<Option<Child>> {
        match (Text::of(self, reps)?, selector) {
            (Some(text), Selector::Index(index)) => text.element(*index),
            (Some(text), Selector::Name(name)) => text.value(name),
            (None, Selector::Index(index)) => {
                let list = List::of(&self.obj, reps)?;
                let Some(position) = index.within(list.len()) else { return Ok(None) };
                let value = self.inner(list.get(position)?);
                Ok(Some(Child { key: Key::Element(position), value }))
            }
            (None, Selector::Name(name)) => Ok(self.named(name, Pairs::Last, reps)?.pop()),
        }
    }

    /// The values of the last pair called `name`, or of every one in order.
    pub fn named(&self, name: &Name, pairs: Pairs, reps: Reps) -> Result<SmallVec<[Child; 1]>> {
        if Text::of(self, reps)?.is_none() {
            let level = &self.obj;
            let is_exact = name.case == Case::Exact;
            // A hidden pair is never the last with its exact name.
            let mut needs_hidden = !(is_exact && pairs == Pairs::Last);
            if needs_hidden && reps != Reps::Lend {
                level.show_all_pairs()?;
                needs_hidden = false;
            }
            if level.has_dict_rep() {
                if is_exact && !(needs_hidden && level.cached_bytes().is_some()) {
                    let child =
                        |(name, value)| Child { key: Key::Name(name), value: self.inner(value) };
                    return Ok(level.dict_get(name)?.map(child).into_iter().collect());
                }
            } else if let List::Stored(elements) = List::of_pairs(level, reps)? {
                return self.named_in(&elements, name, pairs, reps);
            }
        }
        let mut found = SmallVec::new();
        let mut children = self.children(Fan::Values, reps)?;
        while let Some(child) = children.next()? {
            if children.name()?.equals(name.bytes, name.case)? {
                if pairs == Pairs::Last {
                    found.clear();
                }
                memory::ask_to_push(&found, found.capacity())?;
                found.push(child);
            }
        }
        Ok(found)
    }

    /// The same in a stored list, which is searched from its end, and may become a dict.
    fn named_in(
        &self,
        elements: &Elements,
        name: &Name,
        pairs: Pairs,
        reps: Reps,
    ) -> Result<SmallVec<[Child; 1]>> {
        let mut found = SmallVec::<[Child; 1]>::new();
        let mut unsearched = elements.len();
        while unsearched > 0 && (found.is_empty() || pairs == Pairs::Every) {
            let position = name.find_in(&elements[..unsearched])?;
            unsearched = position.map_or(0, |position| position - 1);
            if let Some(position) = position {
                memory::ask_to_push(&found, found.capacity())?;
                let value = self.inner(elements[position].clone());
                found.push(Child { key: Key::Pair(position), value });
            }
        }
        let searched = elements.len() - unsearched;
        let may_convert = name.case == Case::Exact && matches!(reps, Reps::Adapt | Reps::Parse);
        if may_convert
            && searched > NARROW
            && self.obj.count_search(searched / 2, elements.as_chunks().0)
        {
            // A key with a position would make an edit convert it back.
            found.iter_mut().for_each(|child| child.key = Key::Name(name_of(elements, child)));
        }
        found.reverse();
        Ok(found)
    }

    /// The number of elements. A dict stays one.
    pub fn len(&self, reps: Reps) -> Result<usize> {
        if let Some(len) = self.whole().and_then(Obj::stored_len) {
            return Ok(len);
        }
        if let Some(text) = Text::of(self, reps)? {
            return text.len();
        }
        self.obj.show_all_pairs()?;
        self.obj.rep_len().map_or_else(|| Ok(List::of(&self.obj, reps)?.len()), Ok)
    }

    /// Fails unless the value is a list of whole pairs.
    pub fn check_pairs(&self, reps: Reps) -> Result<()> {
        if self.whole().is_some_and(Obj::has_dict_rep) || self.len(reps)?.is_multiple_of(2) {
            Ok(())
        } else {
            Err(Error::odd(&self.to_obj()?))
        }
    }
}

fn name_of(elements: &[Obj], child: &Child) -> Obj {
    elements[child.key.position().expect("it was found in a list") - 1].clone()
}
