//! The operators of a test, each with its operand.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use crate::tcl::{Budget, Case, Error, List, Number, Obj, Pattern, Reps, Result, Strings, View};

/// What an operator does.
#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    /// Compares strings, and is satisfied by the orders that are listed.
    Strings(&'static [Ordering]),
    /// Compares numbers, likewise.
    Numbers(&'static [Ordering]),
    /// Looks in a list, and is satisfied by this answer.
    Member(bool),
    Glob,
    Regexp,
}

impl Operator {
    /// The operator that is spelt `word`.
    pub fn parse(word: &[u8]) -> Option<Self> {
        let orders: &[Ordering] = match word {
            b"in" | b"ni" => return Some(Self::Member(word == b"in")),
            b"glob" => return Some(Self::Glob),
            b"regexp" => return Some(Self::Regexp),
            b"eq" | b"==" => &[Equal],
            b"ne" | b"!=" => &[Less, Greater],
            b"lt" | b"<" => &[Less],
            b"le" | b"<=" => &[Less, Equal],
            b"gt" | b">" => &[Greater],
            b"ge" | b">=" => &[Equal, Greater],
            _ => return None,
        };
        Some(if word[0].is_ascii_alphabetic() {
            Self::Strings(orders)
        } else {
            Self::Numbers(orders)
        })
    }
}

/// Whether a check is satisfied by less, by equal and by greater.
type Accepts = [bool; 3];

fn accepted(accepts: &Accepts, order: Ordering) -> bool {
    accepts[(order as i8 + 1) as usize]
}

/// Reading no more than this many bytes is part of the step that led to them.
const SHORT: usize = 64;

/// What a test asks of a value.
pub enum Check<'a> {
    Exists,
    /// That its string is this one, or if the flag is false that it is not.
    Equal(&'a [u8], Case, bool),
    Strings(&'a [u8], Case, Accepts),
    Numbers(Number, Accepts),
    Member(Strings, bool),
    Matches(Pattern),
}

impl<'a> Check<'a> {
    /// Fails if `operand` does not suit the operator.
    pub fn new(operator: Operator, operand: &'a Obj, case: Case, budget: &Budget) -> Result<Self> {
        let accepts =
            |orders: &[Ordering]| [Less, Equal, Greater].map(|order| orders.contains(&order));
        Ok(match operator {
            Operator::Strings(orders) => match accepts(orders) {
                [less, equal, greater] if less == greater => {
                    Self::Equal(operand.bytes()?, case, equal)
                }
                accepts => Self::Strings(operand.bytes()?, case, accepts),
            },
            Operator::Numbers(orders) => {
                let refusal = || {
                    Error::ours(
                        "TCL VALUE NUMBER",
                        [b"expected number but got ", &operand.quoted()[..]].concat(),
                    )
                };
                Self::Numbers(Number::of(operand)?.ok_or_else(refusal)?, accepts(orders))
            }
            Operator::Member(wanted) => Self::Member(members(operand, case, budget)?, wanted),
            Operator::Glob => Self::Matches(Pattern::glob(operand, case)?),
            Operator::Regexp => Self::Matches(Pattern::regexp(operand, case)?),
        })
    }

    /// As [`Check::holds`], with the commonest cases first. `None` stands for an error.
    #[inline(always)]
    pub fn holds_for(&self, value: Obj, budget: &Budget) -> Option<bool> {
        let short = || value.cached_bytes().filter(|bytes| bytes.len() < SHORT);
        let quickly = match self {
            Self::Equal(operand, Case::Exact, wanted) => {
                short().map(|bytes| Case::Exact.equal(bytes, operand) == *wanted)
            }
            Self::Numbers(Number::Int(operand), accepts) => {
                value.cached_int().map(|int| accepted(accepts, int.cmp(operand)))
            }
            Self::Member(members, wanted) => {
                short().map(|bytes| members.contains(bytes) == *wanted)
            }
            _ => None,
        };
        quickly.or_else(|| self.holds(&value.into(), budget).ok())
    }

    /// Whether `value` satisfies the check. It keeps its internal rep.
    #[inline(never)]
    pub fn holds(&self, value: &View, budget: &Budget) -> Result<bool> {
        // Reading bytes is quick, but printing them is not.
        let is_printed = value.cached_bytes().is_some();
        let bytes = || {
            let bytes = value.bytes()?;
            let len = bytes.len().saturating_sub(SHORT);
            if is_printed { budget.spend_bytes(len) } else { budget.spend(len) }.map(|()| bytes)
        };
        Ok(match self {
            Self::Exists => true,
            Self::Equal(operand, case, wanted) => {
                let unprinted = value.whole().filter(|_| !is_printed);
                let may_equal =
                    unprinted.map_or(Ok(true), |value| value.may_equal(operand, *case))?;
                (may_equal && case.equal(bytes()?, operand)) == *wanted
            }
            Self::Strings(operand, case, accepts) => {
                accepted(accepts, case.order(bytes()?, operand))
            }
            Self::Numbers(operand, accepts) => {
                let number =
                    value.whole().map_or_else(|| Number::parse(value.bytes()?), Number::of)?;
                // Tcl takes far longer to parse digits than to read them.
                budget.spend(value.cached_bytes().map_or(0, <[u8]>::len).saturating_sub(SHORT))?;
                number.map_or(Ok(false), |number| {
                    number.order(operand).map(|order| accepted(accepts, order))
                })?
            }
            Self::Member(members, wanted) => members.contains(bytes()?) == *wanted,
            Self::Matches(pattern) => budget
                .spend(SHORT + bytes()?.len())
                .and_then(|()| pattern.matches(&value.to_obj()?))?,
        })
    }
}

fn members(list: &Obj, case: Case, budget: &Budget) -> Result<Strings> {
    let elements = List::of(list, budget, Reps::Adapt)?.into_elements(budget)?;
    let mut members = Strings::new(elements.len(), case)?;
    for element in elements.iter() {
        budget.spend(1).and_then(|()| members.insert(element))?;
    }
    Ok(members)
}
