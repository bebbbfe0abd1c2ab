//! The operators of a test, each with its operand.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::tcl::{Budget, Case, Error, List, Number, Obj, Pattern, Reps, Result};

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

/// What a test asks of a value.
pub enum Check<'a> {
    Exists,
    /// That its string is this one, or if the flag is false that it is not.
    Equal(&'a [u8], Case, bool),
    Strings(&'a [u8], Case, Accepts),
    Numbers(Number, Accepts),
    Member(Members, bool),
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
            Operator::Member(wanted) => Self::Member(Members::new(operand, case, budget)?, wanted),
            Operator::Glob => Self::Matches(Pattern::glob(operand, case)?),
            Operator::Regexp => Self::Matches(Pattern::regexp(operand, case)?),
        })
    }

    /// Whether `value` satisfies the check. It keeps its internal rep.
    #[inline(always)]
    pub fn holds(&self, value: &Obj, budget: &Budget) -> Result<bool> {
        /// Reading this many bytes counts as the work on one element.
        const BYTES: usize = 64;
        let accepted = |accepts: &Accepts, order: Ordering| accepts[(order as i8 + 1) as usize];
        let bytes = || {
            value.bytes().and_then(|bytes| {
                if bytes.len() < BYTES {
                    Ok(bytes)
                } else {
                    budget.spend(bytes.len() / BYTES).map(|()| bytes)
                }
            })
        };
        Ok(match self {
            Self::Exists => true,
            Self::Equal(operand, case, wanted) => case.equal(bytes()?, operand) == *wanted,
            Self::Strings(operand, case, accepts) => {
                accepted(accepts, case.order(bytes()?, operand))
            }
            Self::Numbers(operand, accepts) => match Number::of(value)? {
                Some(number) => accepted(accepts, number.order(operand)?),
                None => value.cached_bytes().map_or(Ok(false), |_| bytes().map(|_| false))?,
            },
            Self::Member(members, wanted) => members.contains(bytes()?) == *wanted,
            Self::Matches(pattern) => {
                budget.spend(BYTES + bytes()?.len()).and_then(|()| pattern.matches(value))?
            }
        })
    }
}

/// The strings of a list, hashed.
pub struct Members {
    /// Each has its string.
    table: HashTable<Obj>,
    hasher: RandomState,
    case: Case,
}

impl Members {
    fn new(list: &Obj, case: Case, budget: &Budget) -> Result<Self> {
        let elements = List::of(list, budget, Reps::Adapt)?.into_elements(budget)?;
        let (mut table, hasher) = (HashTable::new(), RandomState::default());
        let rehash = |member: &Obj| hash(&hasher, case, member.cached_bytes().unwrap_or_default());
        table.try_reserve(elements.len(), rehash).map_err(|_| Error::memory())?;
        for element in elements.iter() {
            let bytes = budget.spend(1).and_then(|()| element.bytes())?;
            table
                .entry(hash(&hasher, case, bytes), |other| is_spelt(other, case, bytes), rehash)
                .or_insert_with(|| element.clone());
        }
        Ok(Self { table, hasher, case })
    }

    #[inline(always)]
    fn contains(&self, bytes: &[u8]) -> bool {
        self.table
            .find(hash(&self.hasher, self.case, bytes), |member| is_spelt(member, self.case, bytes))
            .is_some()
    }
}

#[inline(always)]
fn hash(hasher: &RandomState, case: Case, bytes: &[u8]) -> u64 {
    let mut state = hasher.build_hasher();
    case.hash(bytes, &mut state);
    state.finish()
}

fn is_spelt(member: &Obj, case: Case, bytes: &[u8]) -> bool {
    member.cached_bytes().is_some_and(|member| case.equal(member, bytes))
}
