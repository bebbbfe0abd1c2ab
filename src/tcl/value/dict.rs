//! Reading a dict as the name/value list that it is, and turning one into the other.

use std::ptr::null_mut;

use super::elements::{Builder, Elements};
use super::error::{Error, Result};
use super::name::{Case, Name};
use super::obj::Obj;
use super::{memory, parsing};
use crate::sys::{TCL_OK, stub};
use crate::tcl::layout::types::{DICT, LIST};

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
    /// `crowd` others in its bucket, or memory is short.
    ///
    /// Tcl's own conversion would print the whole list on meeting a repeat.
    #[cold]
    pub fn try_convert_to_dict(&self, crowd: usize) -> bool {
        let Some(elements) = Elements::pin(self) else { return false };
        let (pairs, []) = elements.as_chunks() else { return false };
        if memory::reserve(pairs.len().saturating_mul(memory::ENTRY)).is_err() {
            return false;
        }
        // SAFETY: Tcl returns a new object.
        let dict = unsafe { Self::retain(stub!(tcl_NewDictObj())) };
        for (count, [name, value]) in pairs.iter().enumerate() {
            if Name::of(name, Case::Exact).is_ok_and(|name| Dict(&dict).neighbours(name) < crowd) {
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

impl Dict<'_> {
    /// The number of distinct names.
    pub fn len(self) -> usize {
        self.0.table_len().expect("the value is still a dict")
    }

    /// The value of the last pair called `name`, which is exact.
    #[inline(always)]
    pub fn get(self, name: Name) -> Result<Option<Obj>> {
        match self.0.table() {
            // SAFETY: the table is fresh from its object, and holds the value of each entry.
            Some(table) => unsafe {
                Ok(name.probe(table).found().map(|value| Obj::retain(*value)))
            },
            None => get_plainly(self.0.clone(), name.to_obj()?),
        }
    }

    /// How many names share the bucket that `name` falls in, as far as can be seen.
    pub fn neighbours(self, name: Name) -> usize {
        // SAFETY: the table is fresh from its object.
        self.0.table().map_or(0, |table| unsafe { table.bucket(name.table_hash()).count() })
    }

    /// How the last pair that `name` matches is spelt.
    pub fn last_spelling(self, name: Name) -> Result<Option<Obj>> {
        let by_order = || {
            let pairs = self.pairs()?;
            Ok(name.find_in(&pairs)?.map(|position| pairs[position - 1].clone()))
        };
        let Some(table) = self.0.table() else { return by_order() };
        let mut last = None;
        // SAFETY: the table is fresh and holds its names, and comparing them converts nothing.
        for spelling in unsafe { table.backwards().map(|entry| Obj::uncounted(entry.name)) } {
            if name.matches(&spelling)? {
                // Among several spellings, a hidden pair may be the last.
                if last.replace(Obj::clone(&spelling)).is_some() {
                    return by_order();
                }
                if self.0.cached_bytes().is_none() {
                    break;
                }
            }
        }
        Ok(last)
    }

    /// Whether the value has pairs that the table lacks, as one made from `a 1 a 2` does.
    /// Editing such a dict would lose them. Takes O(n) if the value has a string.
    pub fn hides_pairs(self) -> bool {
        self.0.cached_bytes().is_some_and(|bytes| parsing::count(bytes) != Some(2 * self.len()))
    }

    /// The distinct names, in order.
    pub fn names(self) -> Result<Vec<Obj>> {
        let mut names = Vec::new();
        names.try_reserve_exact(self.len())?;
        let Some(table) = self.0.table() else {
            let pairs = Elements::pin(&self.0.table_as_list()?).expect("it is a list");
            names.extend(pairs.iter().step_by(2).cloned());
            return Ok(names);
        };
        // SAFETY: the table is fresh from its object, and holds its names.
        names.extend(unsafe { table.backwards().map(|entry| Obj::retain(entry.name)) });
        names.reverse();
        Ok(names)
    }

    /// Every name and value, hidden pairs included. The dict is not converted.
    pub fn pairs(self) -> Result<Elements> {
        Ok(Elements::pin(&self.to_list()?).expect("it is a list"))
    }

    /// A new list of every pair, which holds each value that the dict does.
    pub fn to_list(self) -> Result<Obj> {
        if !self.hides_pairs() {
            return self.0.table_as_list();
        }
        let parsed = self.0.plain_copy()?;
        parsing::reserve(parsed.bytes()?)?;
        // SAFETY: the object is alive, and the type is Tcl's own.
        if unsafe { stub!(tcl_ConvertToType(null_mut(), parsed.raw(), LIST.get())) } != TCL_OK {
            return Err(Error::memory());
        }
        let parsed = Elements::pin(&parsed).expect("just converted to a list");
        let mut list = Builder::new(parsed.len())?;
        for [name, value] in parsed.as_chunks().0 {
            // A value that came from this string has its own, so nothing is printed.
            let held = self.get(Name::of(name, Case::Exact)?)?;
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

#[cold]
fn get_plainly(dict: Obj, name: Obj) -> Result<Option<Obj>> {
    assert!(dict.is(&DICT), "the value is still a dict");
    let mut value = null_mut();
    // SAFETY: both objects are alive, the name has its string, and the dict holds what it reports.
    unsafe {
        stub!(tcl_DictObjGet(null_mut(), dict.raw(), name.raw(), &mut value));
        Ok((!value.is_null()).then(|| Obj::retain(value)))
    }
}
