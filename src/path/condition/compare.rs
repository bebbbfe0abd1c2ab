//! Comparing one value with an operand. The value keeps its internal rep.

use crate::path::syntax::{Check, Members, Operator};
use crate::tcl::{Budget, Case, Number, Obj, Reps, Result, Strings, View};

/// Reading no more than this many bytes is part of the step that led to them.
const SHORT: usize = 64;

/// The most work that a pattern counts as. Spending this much forces a check for an interruption.
const LONGEST: usize = 1 << 17;

impl<'a> Check<'a> {
    /// As [`Check::new`], for an operand that is read anew for each value that is tested.
    #[inline(always)]
    pub fn from_data(
        operator: Operator,
        operand: &'a Obj,
        case: Case,
        budget: &Budget,
    ) -> Result<Self> {
        let len = operand.cached_bytes().map_or(0, <[u8]>::len);
        let work = if let Operator::Regexp = operator { LONGEST } else { len };
        if work > SHORT {
            budget.spend(work)?;
        }
        Self::new(operator, operand, case, budget, Reps::Keep)
    }

    /// As [`Check::holds`], with the commonest cases first. `None` stands for an error.
    #[inline(always)]
    pub fn holds_for(&self, value: Obj, budget: &Budget) -> Option<bool> {
        match (self, value.cached_bytes()) {
            (Self::Equal(operand, Case::Exact, wanted), Some(bytes)) if bytes.len() < SHORT => {
                Some(Case::Exact.equal(bytes, operand) == *wanted)
            }
            (Self::Numbers(Number::Int(operand), orders), _) if value.cached_int().is_some() => {
                Some(orders.has(value.cached_int()?.cmp(operand)))
            }
            (Self::Member(Members { set, .. }, wanted), Some(bytes))
                if bytes.len() < SHORT && set.get().is_some() =>
            {
                Some(set.get()?.contains(bytes) == *wanted)
            }
            (Self::Exists, _) => Some(true),
            _ => self.holds(&value.into(), budget).ok(),
        }
    }

    /// Whether `value` satisfies the check.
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
                    unprinted.map_or(Ok(true), |value| value.may_equal(operand, *case, budget))?;
                (may_equal && case.equal(bytes()?, operand)) == *wanted
            }
            Self::Strings(operand, case, orders) => orders.has(case.order(bytes()?, operand)),
            Self::Numbers(operand, orders) => {
                let number = value.whole().map_or_else(
                    || Number::parse(value.bytes()?),
                    |value| Number::of(value, budget),
                )?;
                // Tcl takes far longer to parse digits than to read them.
                budget.spend(value.cached_bytes().map_or(0, <[u8]>::len).saturating_sub(SHORT))?;
                number.map_or(Ok(false), |number| {
                    number.order(operand).map(|order| orders.has(order))
                })?
            }
            Self::Member(members, wanted) => contains(members, bytes()?, budget)? == *wanted,
            Self::Matches(pattern, power) => {
                // A match cannot be stopped, so one that may be slow is followed by a look at the clock.
                budget.spend(SHORT + bytes()?.len().saturating_pow(*power).min(LONGEST))?;
                pattern.matches(&value.to_obj()?)?
            }
        })
    }
}

fn contains(members: &Members, bytes: &[u8], budget: &Budget) -> Result<bool> {
    /// Making a set costs about this many comparisons, before it has any element.
    const EMPTY_SET: usize = 32;
    let Members { list, case, compared, set } = members;
    if set.get().is_none() && compared.get() < list.len() + EMPTY_SET {
        for element in list.iter() {
            compared.set(compared.get() + 1);
            if case.equal(budget.spend(1).and_then(|()| element.bytes())?, bytes) {
                return Ok(true);
            }
        }
        return Ok(false);
    }
    if set.get().is_none() {
        let mut strings = Strings::new(list.len(), *case)?;
        list.iter().try_for_each(|element| {
            budget.spend_bytes(SHORT + element.bytes()?.len())?;
            strings.insert(element).map(drop)
        })?;
        set.get_or_init(|| strings);
    }
    Ok(set.get().is_some_and(|set| set.contains(bytes)))
}
