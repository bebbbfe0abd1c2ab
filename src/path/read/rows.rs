//! `rows`: a list for each place, which begins with the fields that were kept on the way to it.

use super::visit::visit;
use crate::path::condition::{Conditions, Gaps, for_each_result, get, quick};
use crate::path::syntax::{Route, Segment, Then};
use crate::path::traversal::{Branch, Call, Subject, Visitor};
use crate::path::walk::Stop;
use crate::tcl::{Budget, Builder, Obj, Reps, Result, View};

/// The row of each place that `route` leads to in `root`.
pub fn rows(root: &Obj, route: &Route, budget: &Budget) -> Result<Obj> {
    let mut rows = Rows { rows: Builder::new(0)?, kept: Vec::new(), blank: Obj::empty() };
    visit(&Call::new(route, budget, &Conditions), root, &mut rows).map(|()| rows.rows.finish())
}

struct Rows {
    rows: Builder,
    /// The field of each `keep` that the branch has passed.
    kept: Vec<Obj>,
    /// What stands at each gap in a field.
    blank: Obj,
}

impl Visitor for Rows {
    fn open(&mut self, branch: &mut Branch) -> Result<(), Stop> {
        let (call, frames) = (branch.call, branch.frames.len() - 1);
        let (segment, value) =
            (branch.frames[frames].segment, &branch.frames[frames].selection.level);
        if let Then::Keep { field, .. } = segment.then {
            let subject = Subject { value, key: &|| branch.key(frames, segment) };
            let gaps = Gaps::Default(&self.blank);
            self.kept.push(get(call, &call.route.segments[field], subject, Reps::Adapt, gaps)?);
        }
        Ok(())
    }

    fn place(&mut self, branch: &mut Branch, last: &Segment, value: View) -> Result<(), Stop> {
        let fail = Stop::at(last.end());
        branch.call.spend(self.kept.len()).map_err(&fail)?;
        let mut row = Builder::new(self.kept.len() + last.width()).map_err(&fail)?;
        row.extend(self.kept.iter().cloned()).map_err(&fail)?;
        for_each_result(branch, (last, value), Gaps::Default(&self.blank), |field| {
            row.push(field)
        })?;
        self.rows.push(row.finish()).map_err(fail)
    }

    fn shortcut(&mut self, call: &Call, next: &Segment, values: &[Obj]) -> usize {
        let row = |value| quick::list(call, &self.kept, next, value);
        if next.is_last() { self.rows.fill(values.iter().map_while(row)) } else { 0 }
    }

    fn close(&mut self, branch: &mut Branch) -> Result<()> {
        if let Then::Keep { .. } = branch.top().segment.then {
            self.kept.pop();
        }
        Ok(())
    }
}
