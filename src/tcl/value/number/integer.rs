//! Integers of any size.

use std::cmp::Ordering;
use std::mem::MaybeUninit;
use std::ptr::null_mut;

use crate::sys::{TCL_OK, mp_int, stub};
use crate::tcl::layout::types::BIGNUM;
use crate::tcl::value::{Error, Obj, Result, memory};

impl Obj {
    /// Fails as `incr` does, unless the value is an integer.
    pub fn check_integer(&self) -> Result<()> {
        self.small_int()?.map_or_else(|| Big::of(self).map(drop), |_| Ok(()))
    }

    /// The sum of two integers. Fails as `incr` does on anything else.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        let small = match self.small_int()? {
            Some(this) => other.small_int()?.and_then(|other| this.checked_add(other)),
            None => None,
        };
        small.map_or_else(|| Big::of(self)?.plus(&Big::of(other)?), |sum| Ok(Self::int(sum)))
    }

    /// The value, if it parses as a machine integer.
    fn small_int(&self) -> Result<Option<i64>> {
        if !self.is_number() {
            self.bytes()?;
            // SAFETY: the object has its string. Only the rep that this leaves is of use: 8.6
            // also succeeds for a larger integer, which it wraps.
            unsafe { stub!(tcl_GetWideIntFromObj(null_mut(), self.raw(), &mut 0)) };
        }
        Ok(self.cached_int())
    }
}

/// An integer in Tcl's bignum library.
pub struct Big(mp_int);

impl Big {
    pub(super) fn of(value: &Obj) -> Result<Self> {
        if !value.is_number() {
            value.bytes()?;
        }
        // For the copy, and for a sum that outgrows it.
        memory::reserve(value.copy_cost())?;
        let mut big = MaybeUninit::<mp_int>::uninit();
        // SAFETY: the object is alive, and on success Tcl has put a copy of its value in `big`.
        unsafe {
            match stub!(tcl_GetBignumFromObj(null_mut(), value.raw(), big.as_mut_ptr().cast())) {
                TCL_OK => Ok(Self(big.assume_init())),
                _ if value.is(&BIGNUM) || value.cached_int().is_some() => Err(Error::memory()),
                // Tcl 9's wording varies with the rep, which must not show.
                _ => Err(Error::not_an_integer(&value.string_copy()?)),
            }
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

    fn plus(mut self, other: &Self) -> Result<Obj> {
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
