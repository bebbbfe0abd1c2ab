//! Integers of any size.

use std::mem::MaybeUninit;
use std::ptr;

use super::host::{BIGNUM, DOUBLE, INT};
use super::{Error, Obj, Result};
use crate::sys::{TCL_OK, Tcl_WideInt, mp_int, stub};

impl Obj {
    /// A new integer.
    #[inline]
    pub fn int(value: i64) -> Self {
        // SAFETY: Tcl returns a new object.
        unsafe { Self::retain(stub!(tcl_NewWideIntObj(value))) }
    }

    /// The value, if the internal rep is a machine integer.
    #[inline]
    pub(super) fn cached_int(&self) -> Option<i64> {
        // SAFETY: the type says which field of the union is in use.
        self.is(&INT).then(|| unsafe {
            let rep = &(*self.raw()).internalRep;
            if cfg!(tcl9) { rep.wideValue } else { rep.longValue as Tcl_WideInt }
        })
    }

    /// Whether the internal rep is a number.
    #[inline]
    pub(super) fn is_number(&self) -> bool {
        self.is(&INT) || self.is(&DOUBLE) || self.is(&BIGNUM)
    }

    /// An upper bound on the length of a number's string.
    pub(super) fn digits_bound(&self) -> usize {
        const MACHINE_NUMBER: usize = 25;
        let words: usize = match self.is(&BIGNUM).then(|| Big::of(self)) {
            Some(Ok(big)) => big.0.used as usize,
            _ => 1,
        };
        words.saturating_mul(MACHINE_NUMBER)
    }

    /// The sum of two integers. Fails as `incr` does on anything else.
    #[inline]
    pub fn sum(&self, other: &Self) -> Result<Self> {
        let small: Option<i64> =
            self.cached_int().zip(other.cached_int()).and_then(|(a, b)| a.checked_add(b));
        small.map_or_else(|| Big::of(self)?.plus(&Big::of(other)?), |sum| Ok(Self::int(sum)))
    }
}

/// An integer in Tcl's bignum library.
struct Big(mp_int);

impl Big {
    /// As a side effect, a value that fits gets the machine integer rep.
    fn of(value: &Obj) -> Result<Self> {
        if !value.is_number() {
            value.bytes()?;
        }
        let mut big: MaybeUninit<mp_int> = MaybeUninit::uninit();
        // SAFETY: the object is alive, and on success Tcl has put a copy of its value in `big`.
        unsafe {
            match stub!(tcl_GetBignumFromObj(ptr::null_mut(), value.raw(), big.as_mut_ptr().cast()))
            {
                TCL_OK => Ok(Self(big.assume_init())),
                // Tcl 9's wording varies with the rep, which must not show.
                _ => Err(Error::not_an_integer(&value.plain_copy()?)),
            }
        }
    }

    fn plus(mut self, other: &Self) -> Result<Obj> {
        let this: *mut mp_int = &raw mut self.0;
        // SAFETY: both are initialised, and a sum may replace an operand. The new object
        // takes the digits and leaves `self` with none, which is safe to clear again.
        unsafe {
            match stub!(tclTomMathStubsPtr.tclBN_mp_add(this, &other.0, this)) {
                0 => Ok(Obj::retain(stub!(tcl_NewBignumObj(this.cast())))),
                _ => Err(Error::memory()),
            }
        }
    }
}

impl Drop for Big {
    fn drop(&mut self) {
        // SAFETY: the integer is initialised, and is not used again.
        unsafe { stub!(tclTomMathStubsPtr.tclBN_mp_clear(&mut self.0)) };
    }
}
