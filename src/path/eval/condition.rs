//! Deciding whether a value passes a condition.

use super::{End, Eval, Fill, Flow, MISSING, Node, Strictness};
use crate::path::check::{Check, Operator, stands_for_no_value};
use crate::path::syntax::{Kind, Question, Step, Test};
use crate::tcl::{Error, Reps, Result, View};

impl Eval<'_> {
    /// Whether `node` passes `condition`. A test is run only if it can change the outcome.
    #[inline(always)]
    pub(super) fn passes(&self, condition: &[Test], node: &Node) -> Result<bool> {
        let [test] = condition else { return self.passes_tests(condition, node) };
        self.passes_test(test, node)
    }

    #[inline(never)]
    fn passes_tests(&self, tests: &[Test], node: &Node) -> Result<bool> {
        self.meter.spend(tests.len())?;
        node.for_paths(tests.len(), |node| {
            let mut is_passed = true;
            for test in tests {
                if test.follows_or && is_passed {
                    break;
                } else if test.follows_or || is_passed {
                    is_passed = self.passes_test(test, node)?;
                }
            }
            Ok(is_passed)
        })
    }

    #[inline(always)]
    fn passes_test(&self, test: &Test, node: &Node) -> Result<bool> {
        let holds = match &test.question {
            Question::Check(check) => self.any_satisfies(test, node, check)?,
            _ => self.meter.deeper(|| self.passes_compound(test, node))?,
        };
        Ok(holds != test.is_negated)
    }

    /// The rules inside `test`.
    fn inside(&self, test: &Test) -> Self {
        let strictness = match (self.strictness, &test.question) {
            _ if self.is_edit && test.is_negated => Strictness::Strict,
            (Strictness::Records, Question::Check(Check::Exists)) => Strictness::Lenient,
            (outer, _) => outer,
        };
        Self { reps: Reps::Keep, strictness, is_terse: false, ..*self }
    }

    /// Whether any value that the steps of `test` lead to from `node` satisfies `check`. Most tests have
    /// one step, to a value that is at hand, and then need no node for that.
    #[inline(always)]
    fn any_satisfies(&self, test: &Test, node: &Node, check: &Check) -> Result<bool> {
        if let [Step { kind: Kind::Select(selector), .. }] = &test.path[..]
            && let Some(child) = node.value.child_at_hand(selector)
        {
            let Some(child) = child else { return Ok(false) };
            if let Some(holds) = check.holds(&child.value, self.meter)? {
                return Ok(holds);
            }
        }
        self.any(test, node, |reached| {
            let holds = check.holds(&reached.value, self.meter)?;
            holds.ok_or_else(|| no_number(&reached.value, reached, &[], check.operator()))
        })
    }

    /// Whether any value that the steps of `test` lead to from `node` `fits`.
    #[inline(never)]
    fn any(&self, test: &Test, node: &Node, fits: impl Fn(&Node) -> Result<bool>) -> Result<bool> {
        let eval = self.inside(test);
        let flow = eval.places(&test.path, node, &mut |end| match end {
            End::Place(reached) => Ok(if fits(reached)? { Flow::Stop } else { Flow::GoOn }),
            End::Gap(gap) => eval.pass_over(gap),
        });
        Ok(flow? == Flow::Stop)
    }

    /// Whether a test holds that has a condition in parentheses, or an operand from the data.
    #[inline(never)]
    fn passes_compound(&self, test: &Test, node: &Node) -> Result<bool> {
        let eval = self.inside(test);
        let (operator, case, field) = match &test.question {
            Question::Condition(tests) => return self.any(test, node, |it| eval.passes(tests, it)),
            Question::Field(operator, case, field) => (*operator, *case, field),
            Question::Check(_) => unreachable!("that is a check"),
        };
        let operand = match eval.get(field, node, &Fill::FailQuietly) {
            Err(error) if error.has_code(MISSING) => return Ok(false),
            operand => operand?,
        };
        // A pattern is compiled, and a list parsed, anew for each value.
        self.meter.work(operand.cached_bytes().map_or(0, <[u8]>::len))?;
        match Check::new(operator, &operand, case, Reps::Keep) {
            Ok(Some(check)) => self.any_satisfies(test, node, &check),
            Ok(None) if stands_for_no_value(&operand.clone().into())? => Ok(false),
            Ok(None) => Err(no_number(&operand.into(), node, field, operator)),
            Err(error) if error.is_malformed() && eval.strictness == Strictness::Strict => {
                Err(node.locate(field, error))
            }
            Err(error) if error.is_malformed() || error.is_bad_regexp() => Ok(false),
            Err(error) => Err(error),
        }
    }
}

/// The error for a `value` that is no number, and that is so many `steps` beyond `node`.
fn no_number(value: &View, node: &Node, steps: &[Step], operator: Operator) -> Error {
    let guard = ", and a test for \"is double\" before this one passes over such values";
    let place = [b" ", &node.location(steps, None)[..]].concat();
    value.to_obj().map_or_else(|error| error, |value| operator.no_number(&value, &place, guard))
}
