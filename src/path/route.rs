//! A path with fans, parsed, and the messages that point into one.

use std::iter;

use super::fan::Fan;
use super::step::Step;
use super::walk::{Cursor, Stop, walk};
use crate::tcl::{Builder, Error, Obj, Result};

/// A path that has been cut at its fans.
///
/// ```text
/// .rows  * .tags  0..2  *values .n
/// head   leg      leg   leg
/// ```
pub struct Route<'a> {
    words: &'a [Obj],
    /// Whether our messages say where a fault is, as those of `lpath` do.
    explains: bool,
    /// The steps before the first fan.
    pub(super) head: Stretch<'a>,
    pub(super) legs: Vec<Leg<'a>>,
}

/// A fan, and the steps that are taken from each value that it selects.
pub struct Leg<'a> {
    pub fan: Fan,
    /// The number of words before the fan.
    pub depth: usize,
    pub stretch: Stretch<'a>,
}

/// Steps with no fan among them.
pub struct Stretch<'a> {
    /// The number of words before the first step.
    pub depth: usize,
    pub steps: Vec<Step<'a>>,
}

impl<'a> Stretch<'a> {
    /// Parses the steps that follow `depth` of `words`, up to the first word that is none.
    fn parse(words: &'a [Obj], depth: usize) -> Result<Self> {
        let mut steps = Vec::new();
        for word in &words[depth..] {
            let Some(step) = Step::parse(word)? else { break };
            steps.try_reserve(1)?;
            steps.push(if let Step::Name(name) = step { Step::Name(name.hashed()) } else { step });
        }
        Ok(Self { depth, steps })
    }

    /// The number of words up to and including the last step.
    pub fn end(&self) -> usize {
        self.depth + self.steps.len()
    }

    /// Moves `cursor` along the steps.
    #[inline(always)]
    pub fn walk(&self, cursor: &mut impl Cursor) -> Result<(), Stop> {
        walk(cursor, &self.steps[..]).map_err(|stop| self.in_route(stop))
    }

    /// Makes the depth of a stop on these steps count from the start of the route.
    pub fn in_route(&self, stop: Stop) -> Stop {
        Stop { depth: self.depth + stop.depth, ..stop }
    }
}

impl<'a> Route<'a> {
    /// Parses a path of `lselect`. A word that is no step is the host's `bad index` error.
    pub fn parse(words: &'a [Obj]) -> Result<Self> {
        let mut route =
            Self { words, explains: false, head: Stretch::parse(words, 0)?, legs: Vec::new() };
        while let depth = route.last().end()
            && depth < words.len()
        {
            let fan = Fan::parse(&words[depth])?;
            route.legs.try_reserve(1)?;
            route.legs.push(Leg { fan, depth, stretch: Stretch::parse(words, depth + 1)? });
        }
        Ok(route)
    }

    /// Parses a path of `lpath`.
    pub fn of(words: &'a [Obj]) -> Result<Self> {
        const RULE: &str = "must be an index, .name, ~name, *, *values or first..last";
        let is_bad =
            |word: &&Obj| matches!((Step::parse(word), Fan::parse(word)), (Ok(None), Err(_)));
        Self::parse(words).map(|route| Self { explains: true, ..route }).or_else(
            |error| match words.iter().find(is_bad) {
                Some(word) => expecting(Err(error), word, RULE),
                None => Err(error),
            },
        )
    }

    /// The head, and the steps of each leg.
    pub(super) fn stretches(&self) -> impl Iterator<Item = &Stretch<'a>> {
        iter::once(&self.head).chain(self.legs.iter().map(|leg| &leg.stretch))
    }

    /// The steps that end the route.
    pub(super) fn last(&self) -> &Stretch<'a> {
        self.legs.last().map_or(&self.head, |leg| &leg.stretch)
    }

    /// Refuses a fan that is not the last step.
    pub fn check_for_take(&self) -> Result<()> {
        match self.legs.iter().find(|leg| leg.depth + 1 < self.words.len()) {
            Some(leg) => {
                Err(bad_step(&self.words[leg.depth], "only the last step of a take may be a fan"))
            }
            None => Ok(()),
        }
    }

    /// Whether the route starts with a fan.
    pub fn starts_with_fan(&self) -> bool {
        self.head.steps.is_empty() && !self.legs.is_empty()
    }

    /// The error for a stop in the branch where the first fans had reached `positions`.
    #[cold]
    pub(super) fn error(&self, stop: Stop, positions: impl Iterator<Item = usize>) -> Error {
        if !self.explains
            && let Some(error) = stop.error
        {
            return error;
        }
        let mut way = self.words[..stop.depth].to_vec();
        for (leg, position) in
            self.legs.iter().zip(positions).filter(|(leg, _)| leg.depth < stop.depth)
        {
            way[leg.depth] = Obj::int(position as i64);
        }
        explain(&way, self.words.get(stop.depth), stop.error)
    }
}

impl Stop {
    /// The error of `lpath` for a stop on `words`, before any fan.
    #[cold]
    pub fn on(self, words: &[Obj]) -> Error {
        explain(&words[..self.depth], words.get(self.depth), self.error)
    }
}

/// Says that `step`, taken after the steps of `way`, raised `error` or else selected nothing.
fn explain(way: &[Obj], step: Option<&Obj>, error: Option<Error>) -> Error {
    let way =
        Builder::copy(way, way.len()).ok().filter(|_| !way.is_empty()).map(|way| way.quoted());
    let place = match (step.map(Obj::quoted), way) {
        (Some(step), Some(way)) => [b"at step ", &step[..], b" after ", &way].concat(),
        (Some(step), None) => [b"at step ", &step[..]].concat(),
        (None, way) => [b"at ", way.as_deref().unwrap_or(b"the top level")].concat(),
    };
    match error {
        Some(error) if error.odd_level().is_none() => error.with_note(&place),
        Some(_) => Error::ours(Error::ODD.0, [Error::ODD.1.as_bytes(), b" ", &place].concat()),
        None => {
            let step = step.expect("only a step can be missing");
            Error::about("LISTX PATH MISSING", step, [b"nothing ", &place[..]].concat())
        }
    }
}

/// Makes the failure to parse `word` into the error for a step that breaks `rule`.
pub fn expecting<T>(parsed: Result<T>, word: &Obj, rule: &str) -> Result<T> {
    parsed.map_err(|error| if error.is_bad_index() { bad_step(word, rule) } else { error })
}

/// The error for a word that breaks `rule`.
#[cold]
pub fn bad_step(word: &Obj, rule: &str) -> Error {
    let message = [b"bad step ", &word.quoted()[..], b": ", rule.as_bytes()].concat();
    Error::about("LISTX PATH STEP", word, message)
}
