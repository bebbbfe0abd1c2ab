//! Integers that are too large for a machine word.

use std::cmp::Ordering;
use std::mem::MaybeUninit;
use std::ptr::null_mut;

use crate::sys::{TCL_OK, mp_int, stub};
use crate::tcl::value::{Error, Obj, Result, memory};

/// An integer in Tcl's bignum library.
pub struct Big(mp_int);

impl Big {
    /// A copy of the integer that is the internal rep of `value`.
    pub(super) fn of(value: &Obj) -> Result<Self> {
        assert!(value.is_number());
        // For the copy, and for a sum that outgrows it.
        memory::ask(value.duplicate_cost())?;
        let mut big = MaybeUninit::<mp_int>::uninit();
        // SAFETY: the object is alive, and on success Tcl has put a copy of its value in `big`.
        unsafe {
            let code =
                stub!(tcl_GetBignumFromObj(null_mut(), value.raw(), big.as_mut_ptr().cast()));
            if code == TCL_OK { Ok(Self(big.assume_init())) } else { Err(Error::memory()) }
        }
    }

    /// The whole part of a finite number.
    pub(super) fn truncating(double: f64) -> Result<Self> {
        let mut big = MaybeUninit::<mp_int>::uninit();
        // SAFETY: on success Tcl has initialised `big`.
        unsafe {
            let code = stub!(tcl_InitBignumFromDouble(null_mut(), double, big.as_mut_ptr().cast()));
            if code == TCL_OK { Ok(Self(big.assume_init())) } else { Err(Error::memory()) }
        }
    }

    pub(super) fn order(&self, other: &Self) -> Ordering {
        // SAFETY: both are initialised.
        (unsafe { stub!(bignum tclBN_mp_cmp(&self.0, &other.0)) } as i32).cmp(&0)
    }

    pub(super) fn plus(mut self, other: &Self) -> Result<Obj> {
        let this = &raw mut self.0;
        // SAFETY: both are initialised, and a sum may replace an operand. The new object
        // takes the digits and leaves `self` with none, which is safe to clear again.
        unsafe {
            match stub!(bignum tclBN_mp_add(this, &other.0, this)) {
                0 => Ok(Obj::retain(stub!(tcl_NewBignumObj(this.cast())))),
                _ => Err(Error::memory()),
            }
        }
    }
}

impl Drop for Big {
    fn drop(&mut self) {
        // SAFETY: the integer is initialised, and is not used again.
        unsafe { stub!(bignum tclBN_mp_clear(&mut self.0)) };
    }
}
