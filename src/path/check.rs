//! What a test can ask of one value. A list, a dict, a number or a byte array stays one.

use std::cmp::Ordering;

use crate::tcl::{Case, Error, List, Members, Meter, Number, Obj, Pattern, Reps, Result, View};

/// Reading this many bytes takes about as long as a step.
const BYTES_PER_STEP: usize = 64;

/// One of the six ways to compare.
pub struct Relation {
    /// Its operator for strings.
    textual: &'static str,
    /// Whether it is satisfied by less, by equal and by greater.
    orders: [bool; 3],
}

impl Relation {
    fn has(&self, order: Ordering) -> bool {
        self.orders[(order as i8 + 1) as usize]
    }
}

/// What an operator does.
#[derive(Clone, Copy)]
pub enum Operator {
    Strings(&'static Relation),
    Numbers(&'static Relation),
    /// Looks in a list, and is satisfied by this answer.
    Member(bool),
    Glob,
    Regexp,
}

impl Operator {
    /// The operator that is spelt `word`.
    pub fn parse(word: &[u8]) -> Option<Self> {
        let relation = match word {
            b"in" | b"ni" => return Some(Self::Member(word == b"in")),
            b"glob" => return Some(Self::Glob),
            b"regexp" => return Some(Self::Regexp),
            b"eq" | b"==" => &Relation { textual: "eq", orders: [false, true, false] },
            b"ne" | b"!=" => &Relation { textual: "ne", orders: [true, false, true] },
            b"lt" | b"<" => &Relation { textual: "lt", orders: [true, false, false] },
            b"le" | b"<=" => &Relation { textual: "le", orders: [true, true, false] },
            b"gt" | b">" => &Relation { textual: "gt", orders: [false, false, true] },
            b"ge" | b">=" => &Relation { textual: "ge", orders: [false, true, true] },
            _ => return None,
        };
        let is_textual = word[0].is_ascii_alphabetic();
        Some(if is_textual { Self::Strings(relation) } else { Self::Numbers(relation) })
    }

    /// The error for a `value` at some `place` that this operator needs to be a number, with `more` advice.
    pub fn no_number(self, value: &Obj, place: &[u8], more: &str) -> Error {
        let Self::Numbers(relation) = self else { unreachable!("only these need a number") };
        let cure = format!("; {} compares strings{more}", relation.textual);
        let message = [b"expected number but got ", &value.quoted()[..], place, cure.as_bytes()];
        Error::ours("TCL VALUE NUMBER", message.concat())
    }
}

/// A class of the test `is`.
#[derive(Clone, Copy)]
pub enum Class {
    Integer,
    Double,
    /// A boolean, with this value if one is given.
    Boolean(Option<bool>),
    List,
    Dict,
}

impl Class {
    /// The class that is spelt `word`.
    pub fn parse(word: &[u8]) -> Option<Self> {
        Some(match word {
            b"integer" => Self::Integer,
            b"double" => Self::Double,
            b"boolean" => Self::Boolean(None),
            b"true" => Self::Boolean(Some(true)),
            b"false" => Self::Boolean(Some(false)),
            b"list" => Self::List,
            b"dict" => Self::Dict,
            _ => return None,
        })
    }

    fn has(self, value: &View) -> Result<bool> {
        let is_well_formed = |outcome: Result<()>| match outcome {
            Err(error) if error.is_malformed() => Ok(false),
            outcome => outcome.map(|()| true),
        };
        match self {
            Self::Integer => Ok(matches!(value.number()?, Some(Number::Int(_) | Number::Big(_)))),
            Self::Double => Ok(value.number()?.is_some()),
            Self::Boolean(want) => Ok(value.boolean()?.is_some_and(|it| want.unwrap_or(it) == it)),
            Self::List if value.is_dict() => Ok(true),
            Self::List => is_well_formed(value.len(Reps::Keep).map(drop)),
            Self::Dict => is_well_formed(value.check_pairs(Reps::Keep)),
        }
    }
}

/// `exists`, `is` or an operator, with its operand. An operand that is text has its string.
#[repr(u8)]
pub enum Check {
    Exists,
    Is(Class),
    /// That its string is this one, or if the flag is false that it is not.
    Equal(Obj, Case, bool),
    Strings(Obj, Case, &'static Relation),
    Numbers(Number, &'static Relation),
    /// That its string is among these, or if the flag is false that it is not.
    Member(Members, bool),
    Matches(Pattern),
}

impl Check {
    /// The operator of a check that has met something other than a number.
    pub fn operator(&self) -> Operator {
        let Self::Numbers(_, relation) = self else { unreachable!("only these need a number") };
        Operator::Numbers(relation)
    }

    /// Fails if `operand` does not suit the operator. `None` if it should be a number, and is not.
    pub fn new(operator: Operator, operand: &Obj, case: Case, reps: Reps) -> Result<Option<Self>> {
        Ok(Some(match operator {
            Operator::Strings(Relation { orders, .. }) if orders[0] == orders[2] => {
                Self::Equal(operand.printed()?, case, orders[1])
            }
            Operator::Strings(relation) => Self::Strings(operand.printed()?, case, relation),
            Operator::Numbers(relation) => match Number::of(operand)? {
                Some(number) if !number.is_nan() => Self::Numbers(number, relation),
                _ => return Ok(None),
            },
            Operator::Member(wanted) => {
                Self::Member(Members::new(List::of(operand, reps)?.into_elements()?, case)?, wanted)
            }
            Operator::Glob => Self::Matches(Pattern::glob(&operand.printed()?, case)?),
            Operator::Regexp => Self::Matches(Pattern::regexp(&operand.printed()?, case)?),
        }))
    }

    /// Whether `value` satisfies the check. `None` if it has to be a number, and is something else.
    #[inline(always)]
    pub fn holds(&self, value: &View, meter: &Meter) -> Result<Option<bool>> {
        if let Self::Numbers(Number::Int(operand), relation) = self
            && let Some(int) = value.whole().and_then(Obj::decimal_int)
        {
            return Ok(Some(relation.has(int.cmp(operand))));
        }
        if let Self::Equal(operand, Case::Exact, wanted) = self
            && let Some(bytes) = value.cached_bytes().filter(|bytes| bytes.len() < BYTES_PER_STEP)
        {
            return Ok(Some(Case::Exact.equal(bytes, operand.bytes()?) == *wanted));
        }
        self.holds_slowly(value, meter)
    }

    #[inline(never)]
    fn holds_slowly(&self, value: &View, meter: &Meter) -> Result<Option<bool>> {
        let was_printed = value.cached_bytes().is_some();
        let holds = match self {
            Self::Exists => return Ok(Some(true)),
            Self::Is(class) => class.has(value)?,
            Self::Equal(operand, case, wanted) => value.equals(operand.bytes()?, *case)? == *wanted,
            Self::Strings(operand, case, relation) => {
                relation.has(value.with_bytes(|bytes| Ok(case.order(bytes, operand.bytes()?)))?)
            }
            Self::Numbers(operand, relation) => match value.number()? {
                Some(number) => !number.is_nan() && relation.has(number.order(operand)?),
                None if relation.textual == "eq" || stands_for_no_value(value)? => false,
                None => return Ok(None),
            },
            Self::Member(set, wanted) => value.with_bytes(|it| set.contains(it))? == *wanted,
            // A match cannot be stopped, and there is no telling how long it has taken.
            Self::Matches(pattern) => {
                meter.check_interruption()?;
                pattern.matches(&value.to_obj()?.printed()?)?
            }
        };
        // Printing bytes, or reading them as a number, takes far longer than comparing them.
        let is_slow = !was_printed || matches!(self, Self::Is(_) | Self::Numbers(..));
        meter.work(if is_slow { value.text_len() } else { value.text_len() / BYTES_PER_STEP })?;
        Ok(Some(holds))
    }
}

/// Whether a value stands for none in a comparison of numbers: it is empty, `null` or NaN.
pub fn stands_for_no_value(value: &View) -> Result<bool> {
    let is_nan = || Ok(value.number()?.is_some_and(|number| number.is_nan()));
    Ok(value.equals(b"", Case::Exact)? || is_null(value)? || is_nan()?)
}

/// Whether a value is the word by which JSON says that there is none.
pub fn is_null(value: &View) -> Result<bool> {
    value.equals(b"null", Case::Exact)
}
