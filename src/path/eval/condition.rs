//! Deciding whether a value passes a condition.

use super::{End, Eval, Fill, GO_ON, MISSING, Node, STOP, Strictness};
use crate::path::check::{Check, Operator, Relation, no_number, stands_for_no_value};
use crate::path::syntax::{Question, Step, Test};
use crate::tcl::{Case, Error, Obj, Reps, Result, View};

impl Eval<'_> {
    /// Whether `node` passes `condition`. A test is run only if it can change the outcome.
    #[inline(always)]
    pub(super) fn passes(&self, condition: &[Test], node: &Node) -> Result<bool> {
        if let [test] = condition {
            self.passes_test(test, node)
        } else {
            self.passes_tests(condition, node)
        }
    }

    #[inline(never)]
    fn passes_tests(&self, tests: &[Test], node: &Node) -> Result<bool> {
        self.meter.spend(tests.len())?;
        let parsed = node.parsed_for(tests.len())?;
        let node = parsed.as_ref().unwrap_or(node);
        let mut is_passed = true;
        for test in tests {
            if test.follows_or && is_passed {
                break;
            } else if test.follows_or || is_passed {
                is_passed = self.passes_test(test, node)?;
            }
        }
        Ok(is_passed)
    }

    #[inline(always)]
    fn passes_test(&self, test: &Test, node: &Node) -> Result<bool> {
        let strictness = match (self.strictness, &test.question) {
            _ if self.is_edit && test.is_negated => Strictness::Strict,
            (Strictness::Records, Question::Check(Check::Exists)) => Strictness::Lenient,
            (outer, _) => outer,
        };
        let eval = Self { reps: Reps::Keep, strictness, is_terse: false, ..*self };
        let holds = match &test.question {
            Question::Check(check) => eval.any_satisfies(&test.path, node, check),
            Question::Condition(condition) => eval.any_passes(&test.path, node, condition),
            Question::Field(operator, case, field) => {
                eval.any_compares(&test.path, node, *operator, *case, field)
            }
        };
        Ok(holds? != test.is_negated)
    }

    /// Whether any value that `path` leads to from `node` is wanted.
    #[inline(always)]
    fn any(
        &self,
        path: &[Step],
        node: &Node,
        is_wanted: impl Fn(&Node) -> Result<bool>,
    ) -> Result<bool> {
        let flow = self.places(path, node, &mut |end| match end {
            End::Place(reached) => Ok(if is_wanted(reached)? { STOP } else { GO_ON }),
            End::Gap(gap) => self.pass_over(gap),
        });
        Ok(flow?.is_break())
    }

    #[inline(always)]
    fn any_satisfies(&self, path: &[Step], node: &Node, check: &Check) -> Result<bool> {
        self.any(path, node, |reached| match (check.holds(&reached.value, self.meter)?, check) {
            (Some(holds), _) => Ok(holds),
            (None, Check::Numbers(_, relation)) => {
                Err(not_comparable(&reached.value, &reached.place(&[]), relation))
            }
            (None, _) => unreachable!("only these need a number"),
        })
    }

    #[inline(never)]
    fn any_passes(&self, path: &[Step], node: &Node, condition: &[Test]) -> Result<bool> {
        self.any(path, node, |reached| self.meter.deeper(|| self.passes(condition, reached)))
    }

    /// As [`Eval::any_satisfies`], with the `field` of `node` as the operand.
    #[inline(never)]
    fn any_compares(
        &self,
        path: &[Step],
        node: &Node,
        operator: Operator,
        case: Case,
        field: &[Step],
    ) -> Result<bool> {
        let operand = match self.get(field, node, Fill::FailQuietly) {
            Err(error) if error.has_code(MISSING) => return Ok(false),
            operand => operand?,
        };
        // A pattern is compiled, and a list parsed, anew for each value.
        self.meter.work(operand.cached_bytes().map_or(0, <[u8]>::len))?;
        match Check::new(operator, &operand, case, Reps::Keep) {
            Ok(Some(check)) => self.any_satisfies(path, node, &check),
            unfit => {
                self.refuse_operand(operand, unfit.err(), operator, node, field).map(|()| false)
            }
        }
    }

    /// Succeeds if an `operand` from the data that does not suit its operator only makes the test fail.
    /// Without an `error`, it is no number.
    #[cold]
    fn refuse_operand(
        &self,
        operand: Obj,
        error: Option<Error>,
        operator: Operator,
        node: &Node,
        field: &[Step],
    ) -> Result<()> {
        let operand = operand.into();
        match (error, operator) {
            (Some(error), _) if error.is_not_a_list() && self.strictness == Strictness::Strict => {
                Err(node.locate(field, error))
            }
            (Some(error), _) if error.is_not_a_list() || error.is_bad_regexp() => {
                self.meter.check_interruption()
            }
            (Some(error), _) => Err(error),
            (None, Operator::Numbers(relation)) if !stands_for_no_value(&operand)? => {
                Err(not_comparable(&operand, &node.place(field), relation))
            }
            (None, _) => Ok(()),
        }
    }
}

/// The error for a `value` in the data that is no number, and that is to be compared with one.
#[cold]
fn not_comparable(value: &View, place: &[u8], relation: &Relation) -> Error {
    let cure = format!(
        "; {} compares strings, and a test for \"is double\" before this one passes over such values",
        relation.textual
    );
    value.to_obj().map_or_else(
        |error| error,
        |value| no_number(&value, &[b" ", place, cure.as_bytes()].concat()),
    )
}
