//! Reading a dict as the name/value list that it is, and turning one into the other.

use std::iter;
use std::ptr::null_mut;

use super::name::Name;
use crate::sys::stub;
use crate::tcl::layout::dict::{Entry, Mark};
use crate::tcl::layout::types::DICT;
use crate::tcl::value::rep::{Entries, parsing};
use crate::tcl::value::string::compare::Case;
use crate::tcl::value::{Builder, Elements, Obj, Result, memory};

/// A value whose internal rep was a dict when this view was taken. A view must not be kept
/// across a conversion of the value: its methods may then panic.
#[derive(Clone, Copy)]
pub struct Dict<'a>(&'a Obj);

impl Obj {
    /// Views the value as a dict, if that takes no conversion.
    pub fn as_dict(&self) -> Option<Dict<'_>> {
        self.is(&DICT).then_some(Dict(self))
    }

    /// Turns a name/value list into a dict and says so, unless a name repeats, one would have
    /// `max_bucket` others in its bucket, or memory is short.
    ///
    /// Tcl's own conversion would print the whole list on meeting a repeat.
    #[cold]
    pub fn try_convert_to_dict(&self, max_bucket: usize) -> bool {
        let Some(elements) = Elements::pin(self) else { return false };
        let (pairs, []) = elements.as_chunks() else { return false };
        // SAFETY: Tcl returns a new object.
        let dict = unsafe { Self::retain(stub!(tcl_NewDictObj())) };
        for (count, [name, value]) in pairs.iter().enumerate() {
            if Name::of(name, Case::Exact)
                .is_ok_and(|name| Dict(&dict).neighbours(name) < max_bucket)
                && memory::reserve(memory::dict_growth(count, 1)).is_ok()
            {
                // SAFETY: the dict is unshared, and the name has its string.
                unsafe { stub!(tcl_DictObjPut(null_mut(), dict.raw(), name.raw(), value.raw())) };
            }
            if Dict(&dict).len() == count {
                return false;
            }
        }
        // SAFETY: with every pair in it, the new dict has the list's value.
        unsafe { self.adopt_rep(dict) };
        true
    }
}

impl<'a> Dict<'a> {
    /// The number of distinct names.
    pub fn len(self) -> usize {
        self.0.table_len().expect("the value is still a dict")
    }

    /// The name as a value, and the value of the last pair called `name`, which is exact.
    pub fn get(self, name: Name) -> Result<Option<(Obj, Obj)>> {
        // SAFETY: the table is fresh from its object, and holds what is in its entries. Otherwise
        // the value is a dict, the key has its string, and the dict holds what Tcl reports.
        unsafe {
            if let Some(table) = self.0.table() {
                let pair = |entry: Entry| (Obj::retain(entry.name), Obj::retain(*entry.value));
                return Ok(name.probe(table).found().map(pair));
            }
            assert!(self.0.is(&DICT), "the value is still a dict");
            let (key, mut value) = (name.to_obj()?, null_mut());
            stub!(tcl_DictObjGet(null_mut(), self.0.raw(), key.raw(), &mut value));
            Ok((!value.is_null()).then(|| (key, Obj::retain(value))))
        }
    }

    /// Shows `is_enough` the names from the last to the first, until it says so. Each has its string.
    ///
    /// # Safety
    /// `is_enough` converts nothing.
    #[inline(always)]
    pub(super) unsafe fn names_backwards(
        self,
        mut is_enough: impl FnMut(&Obj) -> bool,
    ) -> Result<()> {
        match self.0.table() {
            // SAFETY: the table is fresh from its object, and holds its names.
            Some(table) => unsafe {
                table.backwards().any(|entry| is_enough(&Obj::uncounted(entry.name)))
            },
            None => {
                Elements::pin(&self.names()?).expect("it is a list").iter().rev().any(is_enough)
            }
        };
        Ok(())
    }

    /// How many names share the bucket that `name` falls in, as far as can be seen.
    pub fn neighbours(self, name: Name) -> usize {
        // SAFETY: the table is fresh from its object.
        self.0.table().map_or(0, |table| unsafe { table.bucket(name.table_hash()).count() })
    }

    /// Whether the value has pairs that the table lacks, as one made from `a 1 a 2` does.
    /// Editing such a dict would lose them. To find out, its string is read, but only once if the
    /// answer is no: the only other string that it can get is one printed from the table.
    #[cold]
    pub(super) fn hides_pairs(self) -> bool {
        let (Some(bytes), table) = (self.0.cached_bytes(), self.0.table()) else { return false };
        // SAFETY: the table is fresh from its object.
        if table.is_some_and(|table| unsafe { table.has(Mark::HidesNoPairs) }) {
            return false;
        }
        let hides_pairs = parsing::count(bytes) != Some(2 * self.len());
        if let (Some(table), false) = (table, hides_pairs) {
            // SAFETY: counting has converted nothing.
            unsafe { table.set(Mark::HidesNoPairs) };
        }
        hides_pairs
    }

    /// The distinct names in order, as a list.
    pub fn names(self) -> Result<Obj> {
        let (mut names, mut entries) = (Builder::new(self.len())?, self.entries());
        names.extend(iter::from_fn(|| entries.advance().then(|| entries.name())))?;
        Ok(names.finish())
    }

    /// The entries of the table.
    pub fn entries(self) -> Entries<'a> {
        Entries::of(self.0)
    }

    /// A new dict with the same table, and no string.
    pub(in crate::tcl) fn copy(self) -> Result<Obj> {
        memory::reserve((self.len() + 4).saturating_mul(memory::ENTRY))?;
        let copy = Obj::empty();
        // SAFETY: the value is a dict, and the new object has neither a rep nor a string by then.
        unsafe {
            stub!(tcl_InvalidateStringRep(copy.raw()));
            (*DICT.get()).dupIntRepProc.expect("dicts can be copied")(self.0.raw(), copy.raw());
        }
        Ok(copy)
    }

    /// A new list of every pair, hidden ones included. It holds each value that the dict does.
    pub fn to_list(self) -> Result<Obj> {
        if !self.hides_pairs() {
            return self.0.table_as_list();
        }
        let parsed = parsing::parse(self.0.bytes()?)?.and_then(|list| Elements::pin(&list));
        let parsed = parsed.expect("the string of a dict is a list");
        let mut list = Builder::new(parsed.len())?;
        for [name, value] in parsed.as_chunks().0 {
            // A value that came from this string has its own, so nothing is printed.
            let held = self.get(Name::of(name, Case::Exact)?)?.map(|(_, held)| held);
            let held = held.filter(|held| held.bytes().ok() == value.cached_bytes());
            list.push(name.clone())?;
            list.push(held.unwrap_or_else(|| value.clone()))?;
        }
        Ok(list.finish())
    }

    /// Makes the value a list. Unlike Tcl's conversion, this keeps the values that it holds.
    pub fn convert_to_list(self) -> Result<()> {
        // SAFETY: the new list has the same value.
        unsafe { self.0.adopt_rep(self.to_list()?) };
        Ok(())
    }
}
