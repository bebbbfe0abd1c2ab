//! Reading a value as a number.
//!
//! Numbers are spelled as the host's `expr` has them, except that a leading zero never means octal.
//! Tcl 8.6 disagrees, and may have left `010` with the internal rep 8. So there such a string decides,
//! and it is given no rep that `expr` would then find.

use std::ptr::null_mut;

use super::big::Big;
use crate::sys::stub;
use crate::tcl::layout::types::{BIGNUM, DOUBLE};
use crate::tcl::value::{Elements, Obj, Result, memory};

/// A number of any kind.
pub enum Number {
    Int(i64),
    /// It may be NaN.
    Double(f64),
    Big(Big),
}

impl Obj {
    /// The value, if the internal rep is a machine integer that the string agrees with.
    pub fn decimal_int(&self) -> Option<i64> {
        let int = self.cached_int()?;
        match self.cached_bytes() {
            Some(text @ [..=b'0', _, ..]) if octal_zeros(text).is_some() => None,
            _ => Some(int),
        }
    }
}

impl Number {
    /// The number that `value` is. A mere string keeps that as its rep, as it would for `expr`. No
    /// other rep is changed, and neither a number nor a list of several elements is printed.
    pub fn of(value: &Obj) -> Result<Option<Self>> {
        value.decimal_int().map_or_else(|| Self::of_any(value), |int| Ok(Some(Self::Int(int))))
    }

    fn of_any(value: &Obj) -> Result<Option<Self>> {
        if let Some(text) = value.cached_bytes().filter(|text| octal_zeros(text).is_some()) {
            return Self::parse(text);
        }
        if value.is_number() {
            return Self::held_by(value);
        }
        if value.is_mere_string() && octal_zeros(value.bytes()?).is_none() {
            return Self::convert(value);
        }
        let mut inner = value.clone();
        while let Some(len) = inner.rep_len() {
            match Elements::pin(&inner) {
                _ if len != 1 => return Ok(None),
                Some(elements) => inner = elements[0].clone(),
                None => break,
            }
        }
        Self::parse(value.printed()?.bytes()?)
    }

    /// The number that a string spells.
    pub fn parse(text: &[u8]) -> Result<Option<Self>> {
        if let Some(number) = Self::short(text) {
            return Ok(Some(number));
        }
        memory::ask(text.len().saturating_mul(2))?;
        Self::convert(&match octal_zeros(text) {
            Some((start, count)) => Obj::text([&text[..start], &text[start + count..]].concat()),
            None => Obj::text(text),
        })
    }

    /// Short decimals mean the same in Tcl and in Rust, which is much quicker to parse them.
    fn short(text: &[u8]) -> Option<Self> {
        let digits = text.strip_prefix(b"-").unwrap_or(text);
        let is_short =
            digits.len() <= 15 && digits.iter().all(|&byte| byte.is_ascii_digit() || byte == b'.');
        let text = is_short.then(|| str::from_utf8(text).ok())??;
        text.parse().map(Self::Int).ok().or_else(|| text.parse().map(Self::Double).ok())
    }

    /// Has Tcl parse a mere string, which gets a new rep if it is a number.
    fn convert(text: &Obj) -> Result<Option<Self>> {
        memory::ask(text.bytes()?.len())?;
        // SAFETY: the object has its string. Only the rep that this leaves is of use.
        unsafe { stub!(tcl_GetDoubleFromObj(null_mut(), text.raw(), &mut 0.0)) };
        Self::held_by(text)
    }

    fn held_by(value: &Obj) -> Result<Option<Self>> {
        if value.is(&DOUBLE) {
            // SAFETY: the type says which field of the union is in use.
            Ok(Some(Self::Double(unsafe { (*value.raw()).internalRep.doubleValue })))
        } else if value.is(&BIGNUM) {
            Ok(Some(Self::Big(Big::of(value)?)))
        } else {
            Ok(value.cached_int().map(Self::Int))
        }
    }
}

/// Where `text` has the leading zeros that this host would take for a sign of octal, and how many.
fn octal_zeros(text: &[u8]) -> Option<(usize, usize)> {
    if cfg!(tcl9) {
        return None;
    }
    let start = text.iter().position(|byte| !matches!(byte, b' ' | b'\t'..=b'\r' | b'+' | b'-'))?;
    let is_leading = |two: &&[u8]| two[0] == b'0' && two[1].is_ascii_digit();
    let count = text[start..].windows(2).take_while(is_leading).count();
    // What is left of `00x1` must not become hexadecimal.
    let has_prefix =
        matches!(text[start + count..], [b'0', letter, ..] if b"xXoObB".contains(&letter));
    (count > 0 && !has_prefix).then_some((start, count))
}
