//! Parsing the words of a path into a [`Route`].
//!
//! ```text
//! path   = step* (fan clause? step*)* ("pick" step+ ("and" step+)*)?
//! clause = ("where" | "first") test (("and" | "or") test)*
//! test   = "not"? (step | fan)* ("exists" | "-nocase"? operator operand)
//! ```

use super::condition::{Condition, Test};
use super::fan::Fan;
use super::fault::{bad_step, expecting};
use super::operator::{Check, Operator};
use super::route::{Caller, Filter, Leg, Route, Stretch};
use super::step::{Step, Steps, check_length};
use crate::tcl::{Budget, Case, Error, Obj, Result};

const STEPS: &str = "must be an index, .name, ~name, *, *values or first..last";
const OPERATORS: &str = "a step, exists, or an operator (eq, ne, lt, le, gt, ge, in, ni, glob, regexp, ==, !=, <, <=, > or >=)";

/// A path of `lpath` whose words have all been checked.
pub enum Parsed<'a> {
    /// It has only indices and names.
    Steps(Steps<'a>),
    Route(Box<Route<'a>>),
}

impl<'a> Parsed<'a> {
    #[inline(always)]
    pub fn new(words: &'a [Obj], caller: Caller, budget: &Budget) -> Result<Self> {
        match Steps::of(words)? {
            Some(steps) => Ok(Self::Steps(steps)),
            None => Route::parse(words, caller, budget).map(|route| Self::Route(Box::new(route))),
        }
    }
}

impl<'a> Route<'a> {
    /// Checks every word, and every operand.
    #[inline(never)]
    pub fn parse(words: &'a [Obj], caller: Caller, budget: &Budget) -> Result<Self> {
        if caller != Caller::Select {
            check_length(words)?;
        }
        let mut parser = Parser { words, depth: 0, budget };
        let mut route = parser.route(caller)?;
        if matches!(caller, Caller::Read | Caller::Select) && parser.accept(b"pick")? {
            route.picks = parser.picks()?;
        }
        let Some(word) = words.get(parser.depth) else { return Ok(route) };
        Err(match word.bytes()? {
            b"where" | b"first" => bad_step(word, "expected only directly after a fan, such as *"),
            b"pick" => bad_step(word, "expected only in get, getdef, exists and lselect"),
            _ => {
                let error = Fan::parse(word).err().unwrap_or_else(|| Error::bad_index(word));
                if caller != Caller::Select {
                    return expecting(Err(error), word, STEPS);
                }
                error.with_note(b"a step that selects by name is written .name")
            }
        })
    }

    /// Refuses a fan that is not the last step.
    pub fn check_for_take(&self) -> Result<()> {
        match self.fans().find(|leg| leg.stretch.depth < self.words.len()) {
            Some(leg) => {
                Err(bad_step(&self.words[leg.depth], "only the last step of a take may be a fan"))
            }
            None => Ok(()),
        }
    }
}

struct Parser<'a, 'b> {
    words: &'a [Obj],
    /// The number of words that have been parsed.
    depth: usize,
    budget: &'b Budget,
}

impl<'a> Parser<'a, '_> {
    /// Steps and fans, up to the first word that is neither. Those of a test have no clauses.
    fn route(&mut self, caller: Caller) -> Result<Route<'a>> {
        let mut route = Route {
            words: self.words,
            caller,
            head: self.stretch()?,
            legs: Vec::new(),
            picks: Vec::new(),
        };
        while let (depth, Some(fan)) = (self.depth, self.fan()?) {
            let is_first = caller != Caller::Test && self.accept(b"first")?;
            let has_clause = is_first || caller != Caller::Test && self.accept(b"where")?;
            let filter = if has_clause {
                Some(Box::new(self.condition()?) as Box<dyn Filter>)
            } else {
                None
            };
            push(&mut route.legs, Leg { depth, fan, filter, is_first, stretch: self.stretch()? })?;
        }
        Ok(route)
    }

    fn stretch(&mut self) -> Result<Stretch<'a>> {
        let mut stretch = Stretch { depth: self.depth, steps: Vec::new() };
        while let Some(word) = self.words.get(self.depth)
            && let Some(step) = Step::parse(word)?
        {
            push(
                &mut stretch.steps,
                if let Step::Name(name) = step { Step::Name(name.hashed()) } else { step },
            )?;
            self.depth += 1;
        }
        Ok(stretch)
    }

    fn fan(&mut self) -> Result<Option<Fan>> {
        let fan = match self.words.get(self.depth).map(Fan::parse) {
            Some(Err(error)) if error.is_bad_index() => None,
            fan => fan.transpose()?,
        };
        self.depth += usize::from(fan.is_some());
        Ok(fan)
    }

    fn condition(&mut self) -> Result<Condition<'a>> {
        let (mut groups, mut group) = (Vec::new(), Vec::new());
        loop {
            push(&mut group, self.test()?)?;
            if !self.accept(b"and")? {
                push(&mut groups, std::mem::take(&mut group))?;
                if !self.accept(b"or")? {
                    return Ok(Condition(groups));
                }
            }
        }
    }

    fn test(&mut self) -> Result<Test<'a>> {
        let (is_negated, route) = (self.accept(b"not")?, self.route(Caller::Test)?);
        if self.accept(b"exists")? {
            return Ok(Test { is_negated, route, check: Check::Exists });
        }
        let case = if self.accept(b"-nocase")? { Case::Folded } else { Case::Exact };
        let operator = match (self.peek()?.and_then(Operator::parse), case) {
            (None | Some(Operator::Numbers(_)), Case::Folded) => {
                return Err(self.expected("eq, ne, lt, le, gt, ge, in, ni, glob or regexp"));
            }
            (operator, _) => operator.ok_or_else(|| self.expected(OPERATORS))?,
        };
        self.depth += 1;
        let operand = self.words.get(self.depth).ok_or_else(|| self.expected("an operand"))?;
        self.depth += 1;
        Ok(Test { is_negated, route, check: Check::new(operator, operand, case, self.budget)? })
    }

    /// What follows `pick`, which is the rest of the path.
    fn picks(&mut self) -> Result<Vec<Stretch<'a>>> {
        let mut picks = Vec::new();
        loop {
            let pick = Some(self.stretch()?).filter(|pick| !pick.steps.is_empty());
            push(&mut picks, pick.ok_or_else(|| self.expected("an index or a name"))?)?;
            if self.depth == self.words.len() {
                return Ok(picks);
            }
            if !self.accept(b"and")? {
                return Err(self.expected("an index, a name or \"and\""));
            }
        }
    }

    fn peek(&self) -> Result<Option<&'a [u8]>> {
        self.words.get(self.depth).map(Obj::bytes).transpose()
    }

    /// Passes over the next word if it is `keyword`, and says whether it was.
    fn accept(&mut self, keyword: &[u8]) -> Result<bool> {
        // No keyword is a number, and an index must not be given a string.
        let is_next = self.words.get(self.depth).is_some_and(|word| word.cached_int().is_none())
            && self.peek()? == Some(keyword);
        self.depth += usize::from(is_next);
        Ok(is_next)
    }

    /// The error for a path in which `what` does not come next.
    #[cold]
    fn expected(&self, what: &str) -> Error {
        let before = &self.words[self.depth - 1];
        match self.words.get(self.depth) {
            Some(word) => bad_step_after(word, what, before),
            None => bad_step(before, &format!("expected {what} after it, but the path ends")),
        }
    }
}

fn bad_step_after(word: &Obj, what: &str, before: &Obj) -> Error {
    let message = [
        b"bad step ",
        &word.quoted()[..],
        b": expected ",
        what.as_bytes(),
        b" after ",
        &before.quoted(),
    ]
    .concat();
    Error::about("LISTX PATH STEP", word, message)
}

/// A path of `lselect` may be as long as any list.
fn push<T>(vector: &mut Vec<T>, item: T) -> Result<()> {
    crate::tcl::memory::reserve(8 * size_of::<T>())?;
    vector.try_reserve(1)?;
    vector.push(item);
    Ok(())
}
