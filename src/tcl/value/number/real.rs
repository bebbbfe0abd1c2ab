//! Numbers of any kind, compared exactly.

use std::cmp::Ordering;
use std::ptr::null_mut;

use super::integer::Big;
use crate::sys::stub;
use crate::tcl::layout::types::{BIGNUM, DOUBLE, INT, WIDE_INT};
use crate::tcl::value::{Budget, Elements, Obj, Result, memory};

/// A number as `expr` would read it, other than NaN.
pub enum Number {
    Int(i64),
    Double(f64),
    Big(Big),
}

impl Number {
    /// The number that `value` is. A mere string keeps that as its rep, as it would for `expr`. No
    /// other rep is changed, and neither a number nor a list of several elements is printed.
    #[inline(always)]
    pub fn of(value: &Obj, budget: &Budget) -> Result<Option<Self>> {
        match value.cached_int() {
            Some(int) => Ok(Some(Self::Int(int))),
            None => Self::of_any(value, budget),
        }
    }

    fn of_any(value: &Obj, budget: &Budget) -> Result<Option<Self>> {
        if value.is_number() {
            return Self::held_by(value);
        }
        if value.is_mere_string() {
            let Some(number) = Self::short(value.bytes()?) else { return Self::convert(value) };
            number.store_in(value);
            return Ok(Some(number));
        }
        let mut inner = value.clone();
        while let Some(len) = inner.rep_len() {
            budget.spend(1)?;
            match Elements::pin(&inner) {
                _ if len != 1 => return Ok(None),
                Some(elements) => inner = elements[0].clone(),
                None => break,
            }
        }
        Self::parse(value.bytes()?)
    }

    /// The number that a string spells.
    pub fn parse(text: &[u8]) -> Result<Option<Self>> {
        Self::short(text)
            .map_or_else(|| Self::convert(&Obj::string(text)?), |short| Ok(Some(short)))
    }

    /// Short decimals mean the same in every Tcl, and in Rust. A leading zero may mean octal.
    fn short(text: &[u8]) -> Option<Self> {
        let digits = text.strip_prefix(b"-").unwrap_or(text);
        let is_short = digits.len() <= 15
            && !matches!(digits, [b'0', b'0'..=b'9', ..])
            && digits.iter().all(|&byte| byte.is_ascii_digit() || byte == b'.');
        let text = is_short.then(|| str::from_utf8(text).ok())??;
        text.parse().map(Self::Int).ok().or_else(|| text.parse().map(Self::Double).ok())
    }

    /// Has Tcl parse a mere string, which gets a new rep if it is a number.
    fn convert(text: &Obj) -> Result<Option<Self>> {
        memory::reserve(text.bytes()?.len())?;
        // SAFETY: the object has its string. Only the rep that this leaves is of use.
        unsafe { stub!(tcl_GetDoubleFromObj(null_mut(), text.raw(), &mut 0.0)) };
        Self::held_by(text)
    }

    /// Makes this the rep of a mere string that spells it.
    fn store_in(&self, text: &Obj) {
        // SAFETY: the new rep has the value that the string has.
        unsafe {
            let (kind, rep) = (&raw mut (*text.raw()).typePtr, &raw mut (*text.raw()).internalRep);
            match *self {
                Self::Double(double) => {
                    text.free_rep();
                    (*kind, (*rep).doubleValue) = (DOUBLE.get(), double);
                }
                // Where the host has two types for integers, it is left to choose.
                Self::Int(int) if INT.get() == WIDE_INT.get() => {
                    text.free_rep();
                    (*kind, (*rep).wideValue) = (INT.get(), int);
                }
                _ => {}
            }
        }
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
