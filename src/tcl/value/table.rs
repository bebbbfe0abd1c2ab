//! What is in a dict's table, whatever its string may hold besides.

use std::mem::MaybeUninit;
use std::ptr::null_mut;

use super::elements::Builder;
use super::error::Result;
use super::obj::Obj;
use crate::sys::stub;
use crate::tcl::layout::types::DICT;

impl Obj {
    /// The number of entries, if the internal rep is a dict.
    pub(super) fn table_len(&self) -> Option<usize> {
        // SAFETY: the object is alive, and its table is fresh.
        unsafe {
            self.table().map(|table| table.len()).or_else(|| {
                let mut len = 0;
                self.is(&DICT).then(|| stub!(tcl_DictObjSize(null_mut(), self.raw(), &mut len)))?;
                Some(len as usize)
            })
        }
    }

    /// A new list of the names and values in the table of a dict, in order.
    pub(super) fn table_as_list(&self) -> Result<Self> {
        let mut list = Builder::new(2 * self.table_len().expect("the value is a dict"))?;
        let (mut search, mut name, mut value) = (MaybeUninit::uninit(), null_mut(), null_mut());
        let (search, mut done, mut pushed) = (search.as_mut_ptr(), 1, Ok(()));
        // SAFETY: the dict is not edited during the search, which releases itself at its end.
        unsafe {
            stub!(tcl_DictObjFirst(
                null_mut(),
                self.raw(),
                search,
                &mut name,
                &mut value,
                &mut done
            ));
            while done == 0 {
                pushed =
                    pushed.and(list.push(Self::retain(name))).and(list.push(Self::retain(value)));
                stub!(tcl_DictObjNext(search, &mut name, &mut value, &mut done));
            }
        }
        pushed.map(|()| list.finish())
    }
}
