//! Reading a dict as the name/value list that it is.

use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::ptr::null_mut;

use super::host::DICT;
use super::{Builder, Elements, Obj, Result, memory, parsing};
use crate::sys::{Size, Tcl_DictSearch, Tcl_Obj, stub};

/// A value whose internal rep was a dict when this view was taken.
///
/// Should the value be converted meanwhile, Tcl converts it back.
#[derive(Clone, Copy)]
pub struct Dict<'a>(&'a Obj);

impl Obj {
    /// Views the value as a dict, if that takes no conversion.
    #[inline]
    pub fn as_dict(&self) -> Option<Dict<'_>> {
        self.is(&DICT).then_some(Dict(self))
    }

    /// Turns a name/value list into a dict, unless a name repeats or memory is short.
    /// Says whether it did.
    ///
    /// Tcl's own conversion would print the whole list on meeting a repeat.
    #[cold]
    pub fn try_convert_to_dict(&self) -> bool {
        let Some(elements) = Elements::pin(self) else { return false };
        let (pairs, []) = elements.as_chunks::<2>() else { return false };
        if memory::reserve(pairs.len().saturating_mul(memory::ENTRY)).is_err() {
            return false;
        }
        // SAFETY: Tcl returns a new object.
        let dict: Self = unsafe { Self::retain(stub!(tcl_NewDictObj())) };
        for (count, [name, value]) in pairs.iter().enumerate() {
            if name.bytes().is_ok() {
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
        let mut len: Size = 0;
        // SAFETY: the object is alive.
        unsafe { stub!(tcl_DictObjSize(null_mut(), self.0.raw(), &mut len)) };
        len as usize
    }

    /// The value of the last pair called `name`.
    #[inline]
    pub fn get(self, name: &Obj) -> Result<Option<Obj>> {
        name.bytes()?;
        let value: *mut Tcl_Obj = self.lend(name);
        // SAFETY: the dict holds the value that it reports.
        Ok((!value.is_null()).then(|| unsafe { Obj::retain(value) }))
    }

    /// As [`Dict::get`] for a name that has its string, but uncounted, and null for none.
    #[inline]
    pub(super) fn lend(self, name: &Obj) -> *mut Tcl_Obj {
        let mut value: *mut Tcl_Obj = null_mut();
        // SAFETY: both objects are alive.
        unsafe { stub!(tcl_DictObjGet(null_mut(), self.0.raw(), name.raw(), &mut value)) };
        value
    }

    /// Whether the value has pairs that the dict lacks, as one made from `a 1 a 2` does.
    /// Editing such a dict would lose them. Takes O(n) if the value has a string.
    #[inline]
    pub fn hides_pairs(self) -> bool {
        self.0.cached_bytes().is_some_and(|bytes| parsing::count(bytes) != Some(2 * self.len()))
    }

    /// Every name and value, hidden pairs included. The dict is not converted.
    pub fn pairs(self) -> Result<Elements> {
        if self.hides_pairs() {
            return self.0.plain_copy()?.elements();
        }
        let mut list: Builder = Builder::new(2 * self.len())?;
        let mut search: MaybeUninit<Tcl_DictSearch> = MaybeUninit::uninit();
        let (mut name, mut value, mut done): (*mut Tcl_Obj, *mut Tcl_Obj, c_int) =
            (null_mut(), null_mut(), 1);
        let mut pushed: Result<()> = Ok(());
        // SAFETY: the dict is not edited during the search, which releases itself at its end.
        unsafe {
            let search: *mut Tcl_DictSearch = search.as_mut_ptr();
            stub!(tcl_DictObjFirst(
                null_mut(),
                self.0.raw(),
                search,
                &mut name,
                &mut value,
                &mut done
            ));
            while done == 0 {
                pushed =
                    pushed.and(list.push(Obj::retain(name))).and(list.push(Obj::retain(value)));
                stub!(tcl_DictObjNext(search, &mut name, &mut value, &mut done));
            }
        }
        pushed?;
        list.finish().elements()
    }
}
