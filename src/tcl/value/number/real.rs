//! Numbers of any kind, compared exactly.

use std::cmp::Ordering;
use std::ptr::null_mut;

use super::integer::Big;
use crate::sys::stub;
use crate::tcl::layout::types::{BIGNUM, DOUBLE};
use crate::tcl::value::{Elements, Obj, Result};

/// A number as `expr` would read it, other than NaN.
pub enum Number {
    Int(i64),
    Double(f64),
    Big(Big),
}

impl Number {
    /// The number that `value` is. Its rep is not changed, and a number is not printed.
    #[inline(always)]
    pub fn of(value: &Obj) -> Result<Option<Self>> {
        value.cached_int().map_or_else(|| Self::of_any(value), |int| Ok(Some(Self::Int(int))))
    }

    fn of_any(value: &Obj) -> Result<Option<Self>> {
        if value.is_number() {
            return Self::held_by(value);
        }
        if value.as_dict().is_some() || Elements::pin(value).is_some_and(|list| list.len() != 1) {
            return Ok(None);
        }
        Self::parse(value.bytes()?)
    }

    /// The number that a string spells.
    pub fn parse(text: &[u8]) -> Result<Option<Self>> {
        // Short decimals mean the same in every Tcl, and in Rust. A leading zero may mean octal.
        let digits = text.strip_prefix(b"-").unwrap_or(text);
        if digits.len() <= 15
            && !matches!(digits, [b'0', b'0'..=b'9', ..])
            && digits.iter().all(|&byte| byte.is_ascii_digit() || byte == b'.')
            && let Ok(text) = str::from_utf8(text)
        {
            return Ok(text
                .parse()
                .map(Self::Int)
                .ok()
                .or_else(|| text.parse().map(Self::Double).ok()));
        }
        let copy = Obj::string(text)?;
        // SAFETY: the object has its string. Only the rep that this leaves is of use.
        unsafe { stub!(tcl_GetDoubleFromObj(null_mut(), copy.raw(), &mut 0.0)) };
        Self::held_by(&copy)
    }

    fn held_by(value: &Obj) -> Result<Option<Self>> {
        if value.is(&DOUBLE) {
            // SAFETY: the type says which field of the union is in use.
            let double = unsafe { (*value.raw()).internalRep.doubleValue };
            return Ok((!double.is_nan()).then_some(Self::Double(double)));
        }
        if value.is(&BIGNUM) {
            Ok(Some(Self::Big(Big::of(value)?)))
        } else {
            Ok(value.cached_int().map(Self::Int))
        }
    }

    /// How this number compares with `other`.
    #[inline(always)]
    pub fn order(&self, other: &Self) -> Result<Ordering> {
        match (self, other) {
            (Self::Int(this), Self::Int(other)) => Ok(this.cmp(other)),
            _ => self.order_mixed(other),
        }
    }

    fn order_mixed(&self, other: &Self) -> Result<Ordering> {
        let order = |this: f64, other: f64| this.partial_cmp(&other).expect("neither is NaN");
        Ok(match (self, other) {
            (Self::Double(this), Self::Double(other)) => order(*this, *other),
            (Self::Double(_), _) | (Self::Int(_), Self::Big(_)) => {
                other.order_mixed(self)?.reverse()
            }
            // Rounding keeps the order of unequal numbers. Where it makes them equal, both are whole.
            (Self::Int(this), Self::Double(other)) => {
                order(*this as f64, *other).then(i128::from(*this).cmp(&(*other as i128)))
            }
            (Self::Big(_), Self::Double(other)) if other.is_infinite() => order(0.0, *other),
            (Self::Big(this), Self::Double(other)) => {
                this.order(&Big::truncating(*other)?).then(order(0.0, other.fract()))
            }
            (Self::Big(this), Self::Int(other)) => this.order(&Big::of(&Obj::int(*other))?),
            (Self::Big(this), Self::Big(other)) => this.order(other),
            (Self::Int(this), Self::Int(other)) => this.cmp(other),
        })
    }
}
