//! The conditions of `where` and `first`.

use super::fan::Selection;
use super::meter::Meter;
use super::operator::Check;
use super::route::{Filter, Route, Stretch};
use super::traversal::traverse;
use super::visitor::Visitor;
use super::walk::{Reader, Stop};
use crate::tcl::{Budget, Lookup, Obj, Reps, Result, View};

/// Tests that are joined by `and` and `or`. A value passes if it passes all the tests of some group.
pub struct Condition<'a>(pub Vec<Vec<Test<'a>>>);

/// `?not? ?step ...? operator operand`
pub struct Test<'a> {
    pub is_negated: bool,
    pub route: Route<'a>,
    pub check: Check<'a>,
}

impl Filter for Condition<'_> {
    fn advance(
        &self,
        selection: &mut Selection,
        meter: &mut Meter,
        take: &mut dyn FnMut(&Obj) -> bool,
    ) -> Result<bool> {
        loop {
            if let [group] = &self.0[..]
                && let [test, others @ ..] = &group[..]
                && test.route.legs.is_empty()
            {
                let mut has_passed = false;
                let mut is_last = |row: &Obj| {
                    has_passed = !(others.is_empty() && take(row));
                    has_passed
                };
                let rows =
                    selection.take_rows(|rows| test.search(rows, meter.budget, &mut is_last));
                meter.spend(rows * (test.route.head.steps.len() + 1))?;
                if has_passed {
                    if others.is_empty() || all_pass(others, &selection.value()?, meter)? {
                        return Ok(true);
                    }
                    continue;
                }
            }
            if !selection.advance(meter.budget)? {
                return Ok(false);
            }
            let mut value = selection.value()?;
            value.expect(self.0.iter().map(Vec::len).sum())?;
            for group in &self.0 {
                if all_pass(group, &value, meter)? {
                    return Ok(true);
                }
            }
        }
    }
}

fn all_pass(tests: &[Test], value: &View, meter: &mut Meter) -> Result<bool> {
    for Test { is_negated, route, check } in tests {
        meter.spend(route.head.steps.len() + 1)?;
        let mut reader = Reader { value: value.clone(), budget: meter.budget, reps: Reps::Keep };
        let mut any = Any { check, is_found: false };
        if route.legs.is_empty() {
            any.place(&mut reader, &route.head).or_else(|stop| {
                stop.error.filter(|error| !error.is_malformed()).map_or(Ok(()), Err)
            })?;
        } else {
            traverse(route, route.legs.len(), &mut reader, &mut any, meter)?;
        }
        if any.is_found == *is_negated {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Looks for a place that satisfies a check.
struct Any<'a> {
    check: &'a Check<'a>,
    is_found: bool,
}

impl Visitor<Reader<'_>> for Any<'_> {
    fn place(&mut self, reader: &mut Reader, stretch: &Stretch) -> Result<(), Stop> {
        stretch.walk(reader)?;
        self.is_found =
            self.check.holds(&reader.value, reader.budget).map_err(Stop::at(stretch.end()))?;
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.is_found
    }
}

impl Test<'_> {
    /// Tries a test that has no fan on `rows`, until one needs a conversion or until `is_last` says so
    /// of one that passes. Returns the number of rows that it has dealt with.
    #[inline(never)]
    fn search(
        &self,
        rows: &[Obj],
        budget: &Budget,
        is_last: &mut dyn FnMut(&Obj) -> bool,
    ) -> usize {
        for (count, row) in rows.iter().enumerate() {
            let holds =
                match self.route.head.pick(row).map(|value| self.check.holds_for(value, budget)) {
                    Lookup::Found(Some(holds)) => holds,
                    Lookup::Absent => false,
                    // The general way will meet an error again, and report it.
                    _ => return count,
                };
            if holds != self.is_negated && is_last(row) {
                return count + 1;
            }
        }
        rows.len()
    }
}
