//! Reading a dict as the name/value list that it is, and turning one into the other.
//!
//! A dict that was parsed from `a 1 a 2` *hides* a pair, which only its string still has.

use std::cell::Cell;
use std::ptr::null_mut;

use super::name::Name;
use crate::sys::stub;
use crate::tcl::layout::types::DICT;
use crate::tcl::value::rep::parsing;
use crate::tcl::value::{Builder, Case, Elements, Obj, Result, memory};

impl Obj {
    /// The name as a value, and the value of the last pair called `name`, which is exact, in a dict.
    pub(in crate::tcl) fn dict_get(&self, name: &Name) -> Result<Option<(Self, Self)>> {
        assert!(self.is(&DICT));
        // SAFETY: the table is fresh from its object. Otherwise the key has its string, and the dict
        // holds the value that Tcl reports.
        unsafe {
            if let Some(table) = self.table() {
                let found = table.find(name.hash(), name.bytes);
                return Ok(found.map(|(name, slot)| (Self::retain(name), Self::retain(*slot))));
            }
            let key = name.to_obj()?;
            let mut value = null_mut();
            stub!(tcl_DictObjGet(null_mut(), self.raw(), key.raw(), &mut value));
            Ok((!value.is_null()).then(|| (key, Self::retain(value))))
        }
    }

    /// Makes a dict that hides pairs a list. An edit of the dict would lose them.
    #[inline(always)]
    pub fn unhide_for_edit(&self) -> Result<()> {
        let may_hide = self.is(&DICT) && self.cached_bytes().is_some();
        if may_hide && self.hides_pairs() { self.elements().map(drop) } else { Ok(()) }
    }

    /// The same, before a read that needs every pair. To tell whether a dict hides any, its whole
    /// string has to be scanned. So that a loop does not keep doing that, a long one becomes a list anyway.
    pub(super) fn unhide_for_read(&self) -> Result<()> {
        const LONG: usize = 1 << 10;
        match self.cached_bytes() {
            Some(bytes) if bytes.len() > LONG && self.is(&DICT) => self.elements().map(drop),
            _ => self.unhide_for_edit(),
        }
    }

    fn hides_pairs(&self) -> bool {
        let len = self.table_len().map(|entries| 2 * entries);
        self.cached_bytes().is_some_and(|bytes| parsing::count(bytes) != len)
    }

    /// A new list of every pair of a dict, hidden ones included. Unlike Tcl's conversion, it holds each
    /// value that the dict does.
    pub(super) fn dict_as_list(&self) -> Result<Self> {
        if !self.hides_pairs() {
            return self.table_as_list();
        }
        let parsed = parsing::parse(self.bytes()?)?.and_then(|list| Elements::pin(&list));
        let parsed = parsed.expect("the string of a dict is a list");
        let mut list = Builder::new(parsed.len())?;
        for [name, value] in parsed.as_chunks().0 {
            // A value that came from this string has its own, so nothing is printed.
            let held = self.dict_get(&Name::of(name, Case::Exact)?)?.map(|(_, held)| held);
            let held = held.filter(|held| held.bytes().ok() == value.cached_bytes());
            list.push(name.clone())?;
            list.push(held.unwrap_or_else(|| value.clone()))?;
        }
        Ok(list.finish())
    }

    /// Counts a search by exact name through `searched` of this list's `elements`. Once in a while, that
    /// makes it a dict, and then this returns true.
    ///
    /// Conversions are drawn at random, with a chance in proportion to the search. So they cost a list
    /// about what its own searches have, and no count has to be kept for any one list.
    pub(super) fn maybe_convert_to_dict(&self, searched: usize, elements: &[Self]) -> bool {
        /// A conversion to a dict and back costs about this many full searches.
        const PRICE: u64 = 32;
        /// A full search counts as this many parts.
        const PARTS: u64 = 1 << 16;
        thread_local! {
            /// The parts that are left until the next conversion.
            static COUNTDOWN: Cell<u64> = const { Cell::new(PRICE * PARTS) };
            static RANDOM: Cell<u64> = const { Cell::new(1) };
        }
        let parts = (searched as u64 * PARTS).div_ceil(elements.len() as u64);
        if let Some(left) = COUNTDOWN.get().checked_sub(parts) {
            COUNTDOWN.set(left);
            return false;
        }
        // A fixed countdown would fall on the same lists in each round of a loop.
        RANDOM.set(RANDOM.get().wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
        COUNTDOWN.set(PRICE * (PARTS / 2 + (RANDOM.get() >> 32) % PARTS));
        self.try_convert_to_dict(elements.as_chunks().0)
    }

    /// Makes a list of these `pairs` a dict and says so, unless a name repeats or memory is short.
    /// Tcl's own conversion would print the whole list on meeting a repeat.
    #[cold]
    fn try_convert_to_dict(&self, pairs: &[[Self; 2]]) -> bool {
        if memory::ask(pairs.len().saturating_mul(2 * memory::ELEMENT)).is_err() {
            return false;
        }
        // Tcl's hash is easy to collide, and then the conversion would take quadratic time.
        let mut collisions = vec![0_u8; pairs.len().next_power_of_two()];
        // SAFETY: the new dict is unshared, and each name has its string. With every pair in it, it has
        // the list's value.
        unsafe {
            let dict = Self::retain(stub!(tcl_NewDictObj()));
            for (count, [key, value]) in pairs.iter().enumerate() {
                let Ok(name) = Name::of(key, Case::Exact) else { return false };
                let bucket = name.hash() as usize % collisions.len();
                let Some(more) = collisions[bucket].checked_add(1) else { return false };
                collisions[bucket] = more;
                stub!(tcl_DictObjPut(null_mut(), dict.raw(), key.raw(), value.raw()));
                if dict.table_len() == Some(count) {
                    return false;
                }
            }
            self.adopt_rep(dict);
        }
        true
    }
}
