//! Reads through fans. Each is a visitor of the one traversal.

use smallvec::SmallVec;

use super::fan::Selection;
use super::meter::Meter;
use super::route::{Leg, Route, Stretch};
use super::step::Step;
use super::traversal::traverse;
use super::visitor::Visitor;
use super::walk::{Reader, Stop};
use crate::tcl::{Budget, Builder, Lookup, Obj, Reps, Result, memory};

/// Reads every branch of `route` in `root` for `visitor`.
pub fn visit<'a>(
    route: &Route,
    root: &Obj,
    visitor: &mut impl Visitor<Reader<'a>>,
    meter: &mut Meter<'a>,
) -> Result<()> {
    let mut reader = Reader { value: root.clone().into(), budget: meter.budget, reps: Reps::Adapt };
    traverse(route, route.legs.len(), &mut reader, visitor, meter)
}

/// Appends what `stretch` leads to in each of the coming values, up to the first that
/// needs a conversion or lacks it. Returns how many it has appended.
#[inline(always)]
pub fn fill_column(list: &mut Builder, selection: &mut Selection, stretch: &Stretch) -> usize {
    selection.take_rows(|rows| match stretch.steps[..] {
        [] => list.fill(rows.iter().cloned()),
        [Step::Index(index)] => {
            list.fill(rows.iter().map_while(move |row| index.pick(row).found()))
        }
        [Step::Name(name)] => list.fill(rows.iter().map_while(move |row| name.pick(row).found())),
        _ => list.fill(rows.iter().map_while(|row| stretch.pick(row).found())),
    })
}

/// A list of `len` values, if all of them are found.
#[inline(always)]
fn list_of(len: usize, values: impl Iterator<Item = Lookup<Obj>>) -> Option<Obj> {
    let mut list = Builder::new(len).ok()?;
    (list.fill(values.map_while(Lookup::found)) == len).then(|| list.finish())
}

/// What `route` leads to in `root`, with a list for each fan. A `default` stands at each gap.
pub fn get(root: &Obj, route: &Route, default: Option<&Obj>, budget: &Budget) -> Result<Obj> {
    let mut get = Get { picks: &route.picks, default, lists: SmallVec::new(), result: None };
    visit(route, root, &mut get, &mut Meter::new(budget))?;
    Ok(get.result.expect("each branch has given a value"))
}

struct Get<'a> {
    picks: &'a [Stretch<'a>],
    default: Option<&'a Obj>,
    /// One for each open fan.
    lists: SmallVec<[Builder; 2]>,
    result: Option<Obj>,
}

impl Get<'_> {
    /// The list of what each of the picks leads to from the end of `stretch`.
    fn pick(&self, reader: &mut Reader, stretch: &Stretch) -> Result<Obj, Stop> {
        let fields =
            reader.value.expect(self.picks.len()).and_then(|()| Builder::new(self.picks.len()));
        let mut fields = fields.map_err(Stop::at(stretch.end()))?;
        for pick in self.picks {
            let mut reader = reader.clone();
            let field = match (pick.walk(&mut reader), self.default) {
                (Err(stop), Some(default)) if stop.is_gap() => Ok(default.clone()),
                (walked, _) => walked.map(|()| reader.value.into_obj())?,
            };
            field.and_then(|field| fields.push(field)).map_err(Stop::at(pick.end()))?;
        }
        Ok(fields.finish())
    }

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
        let value = if self.picks.is_empty() {
            reader.value.to_obj()
        } else {
            Ok(self.pick(reader, stretch)?)
        };
        value.and_then(|value| self.add(value)).map_err(Stop::at(stretch.end()))
    }

    #[inline(always)]
    fn row(&mut self, row: &Obj, stretch: &Stretch) -> bool {
        let mut value = stretch.pick(row).found();
        if !self.picks.is_empty() {
            value = value.and_then(|record| {
                list_of(self.picks.len(), self.picks.iter().map(|pick| pick.pick(&record)))
            });
        }
        value.is_some_and(|value| self.add(value).is_ok())
    }

    fn column(&mut self, selection: &mut Selection, stretch: &Stretch) -> Result<usize> {
        Ok(match self.lists.last_mut() {
            Some(list) if self.picks.is_empty() => fill_column(list, selection, stretch),
            _ => selection
                .take_rows(|rows| rows.iter().take_while(|row| self.row(row, stretch)).count()),
        })
    }

    #[inline(always)]
    fn inner_fan(&mut self, level: &Obj, leg: &Leg) -> Option<usize> {
        let (elements, range) = leg.fan.in_short_list(level).filter(|_| self.picks.is_empty())?;
        let values = &elements[range];
        let list = list_of(values.len(), values.iter().map(|value| leg.stretch.pick(value)))?;
        self.add(list).ok().map(|()| values.len())
    }

    fn gap(&mut self, _: &Reader, stop: Stop) -> Result<(), Stop> {
        match self.default {
            Some(default) => self.add(default.clone()).map_err(Stop::at(stop.depth)),
            None => Err(stop),
        }
    }
}

/// The number of places that `route` leads to in `root`.
pub fn count(root: &Obj, route: &Route, budget: &Budget) -> Result<usize> {
    let mut count = Count { route, places: 0, has_gap: false, stops_at_gap: false };
    visit(route, root, &mut count, &mut Meter::new(budget)).map(|()| count.places)
}

/// Whether [`get`] would succeed without a default.
pub fn exists(root: &Obj, route: &Route, budget: &Budget) -> Result<bool> {
    let mut count = Count { route, places: 0, has_gap: false, stops_at_gap: true };
    visit(route, root, &mut count, &mut Meter::new(budget)).map(|()| !count.has_gap)
}

struct Count<'a> {
    route: &'a Route<'a>,
    places: usize,
    has_gap: bool,
    stops_at_gap: bool,
}

impl Visitor<Reader<'_>> for Count<'_> {
    fn place(&mut self, reader: &mut Reader, stretch: &Stretch) -> Result<(), Stop> {
        stretch.walk(reader)?;
        self.places += 1;
        reader.value.expect(self.route.picks.len()).map_err(Stop::at(stretch.end()))?;
        self.route.picks.iter().try_for_each(|pick| pick.walk(&mut reader.clone()))
    }

    fn column(&mut self, selection: &mut Selection, stretch: &Stretch) -> Result<usize> {
        if stretch.steps.is_empty() && self.route.picks.is_empty() {
            self.places += selection.finish();
        }
        Ok(0)
    }

    fn gap(&mut self, _: &Reader, _: Stop) -> Result<(), Stop> {
        self.has_gap = true;
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.has_gap && self.stops_at_gap
    }
}

/// The values at the places that `route` leads to in `root`, as a flat list. A gap is an error.
pub fn values(root: &Obj, route: &Route, budget: &Budget) -> Result<Obj> {
    let mut values = Builder::new(0)?;
    visit(route, root, &mut values, &mut Meter::new(budget)).map(|()| values.finish())
}

impl Visitor<Reader<'_>> for Builder {
    fn place(&mut self, reader: &mut Reader, stretch: &Stretch) -> Result<(), Stop> {
        stretch.walk(reader)?;
        reader.value.to_obj().and_then(|value| self.push(value)).map_err(Stop::at(stretch.end()))
    }

    fn column(&mut self, selection: &mut Selection, stretch: &Stretch) -> Result<usize> {
        Ok(fill_column(self, selection, stretch))
    }

    fn gap(&mut self, _: &Reader, stop: Stop) -> Result<(), Stop> {
        Err(stop)
    }
}
