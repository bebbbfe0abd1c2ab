//! Reads through fans. Each is a visitor of the one traversal.

use smallvec::SmallVec;

use super::fan::Selection;
use super::route::{Route, Stretch};
use super::step::Step;
use super::traversal::{Echo, Meter, Visitor, traverse};
use super::walk::{Reader, Stop};
use crate::tcl::wide::NARROW;
use crate::tcl::{Budget, Builder, Error, MAX_ELEMENTS, Obj, Reps, Result, memory};

fn visit<'a>(
    route: &Route,
    root: &Obj,
    visitor: &mut impl Visitor<Reader<'a>>,
    meter: &mut Meter<'a>,
) -> Result<()> {
    let mut reader = Reader { value: root.clone(), budget: meter.budget, reps: Reps::Adapt };
    traverse(route, route.legs.len(), &mut reader, visitor, meter)
}

/// Appends what at most one step leads to in each of the coming values, for as long as a look at
/// each is enough.
#[inline(always)]
fn fill_column(list: &mut Builder, selection: &mut Selection, stretch: &Stretch) -> usize {
    selection.take_rows(|rows| match stretch.steps[..] {
        [] => list.fill(rows.iter().cloned()),
        [Step::Index(index)] => {
            list.fill(rows.iter().map_while(move |row| index.pick(row).found()))
        }
        [Step::Name(name)] => {
            list.fill(rows.iter().map_while(move |row| name.pick(row, NARROW).found()))
        }
        _ => 0,
    })
}

/// What `route` leads to in `root`, with a list for each fan. A `default` stands at each gap.
pub fn get(root: &Obj, route: &Route, default: Option<&Obj>, budget: &Budget) -> Result<Obj> {
    let mut get = Get { default, lists: SmallVec::new(), result: None };
    visit(route, root, &mut get, &mut Meter::new(budget))?;
    Ok(get.result.expect("each branch has given a value"))
}

struct Get<'a> {
    default: Option<&'a Obj>,
    /// One for each open fan.
    lists: SmallVec<[Builder; 2]>,
    result: Option<Obj>,
}

impl Get<'_> {
    #[inline(always)]
    fn add(&mut self, value: Obj) -> Result<()> {
        match self.lists.last_mut() {
            Some(list) => return list.push(value),
            None => self.result = Some(value),
        }
        Ok(())
    }
}

impl Visitor<Reader<'_>> for Get<'_> {
    fn enter(&mut self, len: usize) -> Result<()> {
        memory::push(&mut self.lists, Builder::new(len)?)
    }

    fn leave(&mut self) -> Result<()> {
        let list = self.lists.pop().expect("a fan is open");
        self.add(list.finish())
    }

    #[inline(always)]
    fn place(&mut self, reader: &mut Reader, stretch: &Stretch) -> Result<(), Stop> {
        stretch.walk(reader)?;
        self.add(reader.value.clone()).map_err(Stop::at(stretch.end()))
    }

    fn column(&mut self, selection: &mut Selection, stretch: &Stretch) -> Result<usize> {
        Ok(self.lists.last_mut().map_or(0, |list| fill_column(list, selection, stretch)))
    }

    fn gap(&mut self, _: &Reader, stop: Stop) -> Result<(), Stop> {
        match self.default {
            Some(default) => self.add(default.clone()).map_err(Stop::at(stop.depth)),
            None => Err(stop),
        }
    }
}

/// Whether [`get`] would succeed without a default.
pub fn exists(root: &Obj, route: &Route, budget: &Budget) -> Result<bool> {
    let mut exists = Exists(true);
    visit(route, root, &mut exists, &mut Meter::new(budget)).map(|()| exists.0)
}

struct Exists(bool);

impl Visitor<Reader<'_>> for Exists {
    fn place(&mut self, reader: &mut Reader, stretch: &Stretch) -> Result<(), Stop> {
        stretch.walk(reader)
    }

    fn column(&mut self, selection: &mut Selection, stretch: &Stretch) -> Result<usize> {
        if stretch.steps.is_empty() {
            selection.finish();
        }
        Ok(0)
    }

    fn gap(&mut self, _: &Reader, _: Stop) -> Result<(), Stop> {
        self.0 = false;
        Ok(())
    }

    fn is_done(&self) -> bool {
        !self.0
    }
}

/// The matches of each of `routes` in `list`, as one flat list. They are counted before any is
/// stored.
pub fn select(list: &Obj, routes: &[Route], budget: &Budget) -> Result<Obj> {
    let (mut select, mut meter) = (Select { count: 0, matches: None }, Meter::new(budget));
    for route in routes {
        match route.legs.len() {
            0 => select.count(1).and_then(|()| meter.count(route.head.steps.len()))?,
            _ => visit(route, list, &mut select, &mut meter)?,
        }
    }
    let mut select = Select { count: 0, matches: Some(Builder::new(select.count)?) };
    routes.iter().try_for_each(|route| visit(route, list, &mut select, &mut Meter::new(budget)))?;
    Ok(select.matches.expect("they were stored").finish())
}

struct Select {
    count: usize,
    /// `None` while the matches are only counted.
    matches: Option<Builder>,
}

impl Select {
    fn count(&mut self, more: usize) -> Result<()> {
        self.count = self.count.saturating_add(more);
        if self.count <= MAX_ELEMENTS {
            Ok(())
        } else {
            Err(Error::too_many("elements", MAX_ELEMENTS))
        }
    }
}

impl Visitor<Reader<'_>> for Select {
    const REPEATS: bool = true;
    const COUNTS_VALUES: bool = false;

    /// A match that is missing is the empty string, so that columns stay aligned.
    fn place(&mut self, reader: &mut Reader, stretch: &Stretch) -> Result<(), Stop> {
        let value = match stretch.walk(reader) {
            Err(Stop { error: None, .. }) => memory::reserve(memory::OBJECT).map(|()| Obj::empty()),
            walked => walked.map(|()| Ok(reader.value.clone()))?,
        };
        self.count += 1;
        let matches = self.matches.as_mut().expect("counting needs no branches");
        value.and_then(|value| matches.push(value)).map_err(Stop::at(stretch.end()))
    }

    fn column(&mut self, selection: &mut Selection, stretch: &Stretch) -> Result<usize> {
        let Some(matches) = &mut self.matches else {
            let len = selection.len();
            selection.finish();
            return self.count(len).map(|()| 0);
        };
        let rows = fill_column(matches, selection, stretch);
        self.count(rows).map(|()| rows)
    }

    /// A fan over something missing has no matches.
    fn gap(&mut self, _: &Reader, stop: Stop) -> Result<(), Stop> {
        if stop.error.is_none() { Ok(()) } else { Err(stop) }
    }

    fn results(&self) -> usize {
        self.count
    }

    fn repeat(&mut self, echo: Echo, meter: &mut Meter) -> Result<bool> {
        let Echo { results, steps, others } = echo;
        match (&mut self.matches, others) {
            _ if results.is_empty() => return Ok(true),
            (Some(_), Some(_)) => return Ok(false),
            (Some(matches), None) => {
                meter.budget.spend(results.len()).and_then(|()| matches.repeat(results.clone()))?
            }
            (None, _) => meter.count(steps.saturating_mul(others.unwrap_or(0)))?,
        }
        self.count(results.len().saturating_mul(others.unwrap_or(1))).map(|()| true)
    }
}
