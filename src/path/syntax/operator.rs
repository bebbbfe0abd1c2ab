//! The operators of a test, each with its operand.

use std::cell::{Cell, OnceCell};
use std::cmp::Ordering;

use crate::tcl::{
    Budget, Case, Elements, Error, List, Number, Obj, Pattern, Reps, Result, Strings,
};

/// Whether a comparison is satisfied by less, by equal and by greater.
#[derive(Clone, Copy)]
pub struct Orders([bool; 3]);

impl Orders {
    /// Whether `order` satisfies the comparison.
    pub fn has(&self, order: Ordering) -> bool {
        self.0[(order as i8 + 1) as usize]
    }
}

/// What an operator does.
#[derive(Clone, Copy)]
pub enum Operator {
    /// Compares strings.
    Strings(Orders),
    /// Compares numbers.
    Numbers(Orders),
    /// Looks in a list, and is satisfied by this answer.
    Member(bool),
    Glob,
    Regexp,
}

impl Operator {
    /// The operator that is spelt `word`.
    #[inline]
    pub fn parse(word: &[u8]) -> Option<Self> {
        let orders = Orders(match word {
            b"in" | b"ni" => return Some(Self::Member(word == b"in")),
            b"glob" => return Some(Self::Glob),
            b"regexp" => return Some(Self::Regexp),
            b"eq" | b"==" => [false, true, false],
            b"ne" | b"!=" => [true, false, true],
            b"lt" | b"<" => [true, false, false],
            b"le" | b"<=" => [true, true, false],
            b"gt" | b">" => [false, false, true],
            b"ge" | b">=" => [false, true, true],
            _ => return None,
        });
        Some(if word[0] >= b'a' { Self::Strings(orders) } else { Self::Numbers(orders) })
    }
}

/// An operator with its operand: what one value is checked for.
#[repr(usize)] // A tag of its own is quicker to test than one that shares a field.
pub enum Check<'a> {
    Exists,
    /// That its string is this one, or if the flag is false that it is not.
    Equal(&'a [u8], Case, bool),
    Strings(&'a [u8], Case, Orders),
    Numbers(Number, Orders),
    /// That its string is among these, or if the flag is false that it is not.
    Member(Members, bool),
    /// That it matches. A match takes at most about the string's length to the given power.
    Matches(Pattern, u32),
}

/// The operand of `in` or `ni`. It is searched as a list until that has cost as much as hashing it.
pub struct Members {
    pub list: Elements,
    pub case: Case,
    /// How many elements the searches have compared.
    pub compared: Cell<usize>,
    pub set: OnceCell<Strings>,
}

impl<'a> Check<'a> {
    /// The code of the error for an operand that is no number.
    pub const NO_NUMBER: &'static str = "TCL VALUE NUMBER";

    /// Fails if `operand` does not suit the operator.
    #[inline(always)]
    pub fn new(
        operator: Operator,
        operand: &'a Obj,
        case: Case,
        budget: &Budget,
        reps: Reps,
    ) -> Result<Self> {
        let count = |wanted| {
            operand.bytes().map(|text| text.iter().filter(|&&byte| byte == wanted).count())
        };
        Ok(match operator {
            Operator::Strings(Orders([less, equal, greater])) if less == greater => {
                Self::Equal(operand.bytes()?, case, equal)
            }
            Operator::Strings(orders) => Self::Strings(operand.bytes()?, case, orders),
            Operator::Numbers(orders) => Self::Numbers(
                Number::of(operand, budget)?.ok_or_else(|| no_number(operand))?,
                orders,
            ),
            Operator::Member(wanted) => {
                let list = List::of(operand, budget, reps)?.into_elements(budget)?;
                let (compared, set) = Default::default();
                Self::Member(Members { list, case, compared, set }, wanted)
            }
            // Tcl tries each `*` at every position, except one that ends the pattern.
            Operator::Glob => {
                let stars = count(b'*')? - usize::from(operand.bytes()?.ends_with(b"*"));
                Self::Matches(Pattern::glob(operand, case)?, stars.max(1) as u32)
            }
            // Only a reference back to a group makes Tcl try the ways of matching one by one.
            Operator::Regexp => {
                let refers_back =
                    operand.bytes()?.windows(2).any(|two| matches!(two, [b'\\', b'1'..=b'9']));
                Self::Matches(
                    Pattern::regexp(operand, case)?,
                    if refers_back { u32::MAX } else { 2 },
                )
            }
        })
    }
}

#[cold]
fn no_number(operand: &Obj) -> Error {
    // An operand that is too long to be printed is refused for that.
    operand.bytes().err().unwrap_or_else(|| {
        Error::ours(Check::NO_NUMBER, [b"expected number but got ", &operand.quoted()[..]].concat())
    })
}
