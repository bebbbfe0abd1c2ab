//! What a fan selects in one level, and following the rest of a path from each of those values.

use std::iter::StepBy;
use std::ops::Range;

use super::level;
use super::step::{Fan, Step};
use super::walk::{Stop, find};
use super::wide::NARROW;
use crate::tcl::{Builder, Caller, Error, List, MAX_ELEMENTS, Obj, Result};

/// The values that a fan selects.
pub struct Selection {
    list: List,
    /// The positions from the first value to the last.
    span: Range<usize>,
    stride: usize,
}

impl Selection {
    /// What `fan` selects in `level`.
    pub fn new(fan: Fan, level: &Obj, caller: Caller) -> Result<Self> {
        let list = match (fan, level.as_dict()) {
            (Fan::Range(..), _) => List::of(level, caller)?,
            (Fan::Values, Some(_)) => List::Stored(level::pairs(level, caller)?),
            (Fan::Values, None) => level::open(level, caller)?,
        };
        let (span, stride) = match fan {
            Fan::Range(first, last) => (first.through(last, list.len()), 1),
            Fan::Values => (list.len().min(1)..list.len(), 2),
        };
        let selection = Self { list, span, stride };
        if selection.len() > MAX_ELEMENTS {
            return Err(Error::too_many("elements", MAX_ELEMENTS));
        }
        Ok(selection)
    }

    /// The number of values.
    pub fn len(&self) -> usize {
        self.span.len().div_ceil(self.stride)
    }

    /// The positions of the values in the level.
    pub fn positions(&self) -> StepBy<Range<usize>> {
        self.span.clone().step_by(self.stride)
    }

    /// Takes the first value out of the selection, and gives its position too.
    pub fn next(&mut self) -> Result<Option<(usize, Obj)>> {
        let Some(position) = self.span.next() else { return Ok(None) };
        self.span.start = self.span.end.min(position + self.stride);
        self.list.get(position).map(|value| Some((position, value)))
    }

    /// Whether any path fares alike in each of the values.
    pub fn is_uniform(&self) -> bool {
        self.list.is_series()
    }

    /// A new list of the values.
    pub fn to_list(&self, caller: Caller) -> Result<Obj> {
        let mut list = Builder::new(self.len())?;
        self.follow(&[], caller, Some(&mut list), |_, _| unreachable!(), |error| error)?;
        Ok(list.finish())
    }

    /// Follows `steps` from each value, and appends what they lead to to `list`. Where they stop,
    /// `instead` gets the stop and the position that the fan has reached. `fail` converts
    /// the other errors.
    pub fn follow<E>(
        &self,
        steps: &[Step],
        caller: Caller,
        mut list: Option<&mut Builder>,
        mut instead: impl FnMut(Stop, usize) -> Result<Obj, E>,
        fail: impl Fn(Error) -> E,
    ) -> Result<(), E> {
        /// The elements between two looks for an interruption. It is even, as a stride may be.
        const BATCH: usize = 1 << 10;
        for start in self.span.clone().step_by(BATCH) {
            let end = self.span.end.min(start + BATCH);
            caller.spend((end - start).saturating_mul(1 + steps.len())).map_err(&fail)?;
            let computed;
            let batch = match &self.list {
                List::Stored(elements) => &elements[start..end],
                list => {
                    computed = (start..end).map(|at| list.get(at)).collect::<Result<Vec<_>>>();
                    match computed {
                        Ok(ref batch) => batch,
                        Err(error) => return Err(fail(error)),
                    }
                }
            };
            let mut offset = 0;
            while offset < batch.len() {
                if let (Some(list), 1) = (&mut list, self.stride) {
                    offset += fill_column(list, &batch[offset..], steps);
                }
                let Some(value) = batch.get(offset) else { break };
                let found = match find(value.clone(), steps, caller) {
                    Ok(found) => found,
                    Err(stop) => instead(stop, start + offset)?,
                };
                list.as_mut().map_or(Ok(()), |list| list.push(found)).map_err(&fail)?;
                offset += self.stride;
            }
        }
        Ok(())
    }
}

/// Appends what at most one step leads to in `rows`, for as long as a look at each is enough.
/// Returns the number of rows that it has dealt with.
#[inline(always)]
fn fill_column(list: &mut Builder, rows: &[Obj], steps: &[Step]) -> usize {
    let rows = rows.iter();
    match *steps {
        [] => list.fill(rows.cloned()),
        [Step::Index(index)] => list.fill(rows.map_while(move |row| index.pick(row).found())),
        [Step::Name(name)] => list.fill(rows.map_while(move |row| name.pick(row, NARROW).found())),
        _ => 0,
    }
}
