//! Gathering what several routes lead to in one flat list, for `lselect`.

use super::fan::Selection;
use super::meter::Meter;
use super::read::{fill_column, visit};
use super::route::{Route, Stretch};
use super::visitor::{Echo, Source, Visitor};
use super::walk::{Reader, Stop};
use crate::tcl::{Budget, Builder, Error, MAX_ELEMENTS, Obj, Result, View, memory};

/// The matches of each of `routes` in `list`. They are counted before any is stored, so that a
/// result that would be too long is refused before it takes memory.
pub fn select(list: &Obj, routes: &[Route], budget: &Budget) -> Result<Obj> {
    let Some(route) = routes.first() else { return Ok(Obj::empty()) };
    View::from(list.clone()).expect(routes.len())?;
    let (mut select, mut meter) = (Select { route, count: 0, matches: None }, Meter::new(budget));
    for route in routes {
        select.route = route;
        match &route.legs[..] {
            [] => select.count(1).and_then(|()| meter.count(route.head.steps.len()))?,
            // Counting would run every test twice, and one fan gives no more than its level holds.
            [leg] if leg.filter.is_some() && routes.len() == 1 => {}
            _ => visit(route, list, &mut select, &mut meter)?,
        }
    }
    let matches = Some(Builder::new(select.count)?);
    let (mut select, mut meter) = (Select { route, count: 0, matches }, Meter::new(budget));
    for route in routes {
        select.route = route;
        visit(route, list, &mut select, &mut meter)?;
    }
    Ok(select.matches.expect("they were stored").finish())
}

struct Select<'a> {
    route: &'a Route<'a>,
    count: usize,
    /// `None` while the matches are only counted.
    matches: Option<Builder>,
}

impl Select<'_> {
    /// How many matches each place gives.
    fn width(&self) -> usize {
        self.route.picks.len().max(1)
    }

    /// Counts the matches of so many `places`.
    fn count(&mut self, places: usize) -> Result<()> {
        self.count = self.count.saturating_add(places.saturating_mul(self.width()));
        if self.count <= MAX_ELEMENTS {
            Ok(())
        } else {
            Err(Error::too_many("elements", MAX_ELEMENTS))
        }
    }

    /// Stores a match, if matches are stored.
    fn push(&mut self, value: Result<Obj>, depth: usize) -> Result<(), Stop> {
        self.matches
            .as_mut()
            .map_or(Ok(()), |matches| matches.push(value?))
            .map_err(Stop::at(depth))
    }

    /// Stores the empty string for each of so many matches, so that columns stay aligned.
    fn push_blanks(&mut self, count: usize, depth: usize) -> Result<(), Stop> {
        (0..count).try_for_each(|_| {
            self.push(memory::reserve(memory::OBJECT).map(|()| Obj::empty()), depth)
        })
    }
}

impl Visitor<Reader<'_>> for Select<'_> {
    const REPEATS: bool = true;
    const COUNTS_VALUES: bool = false;

    fn place(&mut self, reader: &mut Reader, stretch: &Stretch) -> Result<(), Stop> {
        stretch.walk(reader)?;
        self.count(1).map_err(Stop::at(stretch.end()))?;
        if self.route.picks.is_empty() {
            return self.push(reader.value.to_obj(), stretch.end());
        }
        reader.value.expect(self.width()).map_err(Stop::at(stretch.end()))?;
        self.route.picks.iter().try_for_each(|pick| {
            let mut reader = reader.clone();
            match pick.walk(&mut reader) {
                Err(Stop { error: None, depth }) => self.push_blanks(1, depth),
                walked => walked.and_then(|()| self.push(reader.value.into_obj(), pick.end())),
            }
        })
    }

    fn column(&mut self, selection: &mut Selection, stretch: &Stretch) -> Result<usize> {
        let rows = match &mut self.matches {
            Some(matches) if self.route.picks.is_empty() => {
                fill_column(matches, selection, stretch)
            }
            Some(_) => 0,
            None => return self.count(selection.finish()).map(|()| 0),
        };
        self.count(rows).map(|()| rows)
    }

    /// A missing value counts as the empty string, as for `lindex`. A later fan selects nothing in
    /// that, so it gives a match only if no fan follows.
    fn gap(&mut self, _: &Reader, stop: Stop) -> Result<(), Stop> {
        if stop.error.is_some() {
            return Err(stop);
        }
        if self.route.fans().all(|leg| leg.depth < stop.depth) {
            self.count(1).map_err(Stop::at(stop.depth))?;
            self.push_blanks(self.width(), stop.depth)?;
        }
        Ok(())
    }

    fn results(&self) -> usize {
        self.count
    }

    fn repeat(&mut self, echo: Echo, meter: &mut Meter) -> Result<bool> {
        let (times, Echo { results, steps, source }) = (echo.times(), echo);
        match (&mut self.matches, source) {
            _ if results.is_empty() => return Ok(true),
            (Some(_), Source::Series { .. }) => return Ok(false),
            (Some(matches), Source::SameLevel) => {
                meter.budget.spend(results.len()).and_then(|()| matches.repeat(results.clone()))?
            }
            (None, Source::Series { .. }) => meter.count(steps.saturating_mul(times))?,
            (None, Source::SameLevel) => {}
        }
        self.count((results.len() / self.width()).saturating_mul(times)).map(|()| true)
    }
}
