//! Comparing numbers exactly, and adding integers of any size.

use std::cmp::Ordering;

use super::big::Big;
use super::reading::Number;
use crate::tcl::value::{Error, Obj, Result};

impl Number {
    /// Whether this is a double that stands for no number.
    pub fn is_nan(&self) -> bool {
        matches!(self, Self::Double(double) if double.is_nan())
    }

    /// How this number compares with `other`. Neither may be NaN.
    pub fn order(&self, other: &Self) -> Result<Ordering> {
        let order = |this: f64, other: f64| this.partial_cmp(&other).expect("neither is NaN");
        Ok(match (self, other) {
            (Self::Int(this), Self::Int(other)) => this.cmp(other),
            (Self::Double(this), Self::Double(other)) => order(*this, *other),
            (Self::Double(_), _) | (Self::Int(_), Self::Big(_)) => other.order(self)?.reverse(),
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
        })
    }

    fn into_big(self) -> Result<Big> {
        match self {
            Self::Int(int) => Big::of(&Obj::int(int)),
            Self::Big(big) => Ok(big),
            Self::Double(double) => Big::truncating(double),
        }
    }
}

impl Obj {
    /// The integer that the value is. Fails as `incr` does on anything else.
    pub fn integer(&self) -> Result<Number> {
        match Number::of(self)? {
            // Tcl 9's wording varies with the rep, which must not show.
            None | Some(Number::Double(_)) => Err(Error::not_an_integer(&self.string_copy()?)),
            Some(integer) => Ok(integer),
        }
    }

    /// A new integer, the sum of two. Fails as `incr` does on anything else.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        let this = self.integer()?;
        let other = other.integer()?;
        if let (Number::Int(this), Number::Int(other)) = (&this, &other)
            && let Some(sum) = this.checked_add(*other)
        {
            return Ok(Self::int(sum));
        }
        this.into_big()?.plus(&other.into_big()?)
    }
}
