//! Parsing the words of a path. Each function reads one rule of the grammar.

use smallvec::SmallVec;

use super::fan::Fan;
use super::operator::{Check, Operator};
use super::route::{
    Buffer, Caller, Clause, Id, Next, Outline, Question, Route, Segment, Test, Then,
};
use super::step::{Step, Steps, check_length};
use super::words::{Words, advice, bad_step, with_advice};
use crate::tcl::{Budget, Case, Error, Index, Obj, Reps, Result, memory};

const STEPS: &str = "must be an index, .name, ~name, *, *values, from..to or recurse ( hop )";
const OPERATORS: &str = "a step, exists, or an operator (eq, ne, lt, le, gt, ge, in, ni, glob, regexp, ==, !=, <, <=, > or >=)";
const FIELDS: &str = "an index, a name, key or ( path )";

/// A path of `lpath` whose words have all been checked.
pub enum Parsed<'a> {
    /// It has only indices and names, and is walked straight from its words.
    Steps(Steps<'a>),
    Route(Route<'a>),
}

impl<'a> Parsed<'a> {
    /// Checks every word, and every operand. A route is kept in `buffer`.
    #[inline(always)]
    pub fn new<'w: 'a>(
        words: &'w [Obj],
        caller: Caller,
        buffer: &'a mut Option<Buffer<'w>>,
        budget: &Budget,
    ) -> Result<Self> {
        match Steps::of(words)? {
            Some(steps) => Ok(Self::Steps(steps)),
            None => Route::parse(words, caller, buffer, budget).map(Self::Route),
        }
    }

    /// The route, unless the path has only indices and names.
    pub fn route(&self) -> Option<&Route<'a>> {
        if let Self::Route(route) = self { Some(route) } else { None }
    }
}

impl<'a> Route<'a> {
    /// As [`Parsed::new`], for a caller that needs a route whatever the words are.
    #[inline(never)]
    pub fn parse<'w: 'a>(
        words: &'w [Obj],
        caller: Caller,
        buffer: &'a mut Option<Buffer<'w>>,
        budget: &Budget,
    ) -> Result<Self> {
        check_length(words)?;
        let buffer = buffer.get_or_insert_default();
        buffer.parse(words, caller, budget).map(|outline| buffer.route(outline))
    }

    /// Refuses a fan that is not the last step.
    pub fn check_for_take(&self) -> Result<()> {
        let is_followed = |segment: &&Segment| {
            segment.makes_list()
                && segment
                    .next()
                    .is_some_and(|next| self.segments[next].word < self.outline.words.len())
        };
        self.own_segments().find(is_followed).map_or(Ok(()), |segment| {
            Err(bad_step(
                &self.outline.words[segment.end()],
                "only the last step of a take may be a fan",
            ))
        })
    }
}

impl<'a> Buffer<'a> {
    /// Adds the path that `words` spell.
    pub fn parse(
        &mut self,
        words: &'a [Obj],
        caller: Caller,
        budget: &Budget,
    ) -> Result<Outline<'a>> {
        let first = self.segments.len();
        let mut parser =
            Parser { buffer: self, words: Words::new(words), caller, budget, last_fan: None };
        let last = parser.path(Part::Whole)?;
        match parser.words.next() {
            None => Ok(Outline { words, caller, first, last, last_fan: parser.last_fan }),
            Some(word) => Err(parser.no_step(word, last)),
        }
    }
}

/// What a path is for, which decides what it may hold.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Whole,
    Field,
    Test,
    Hop,
}

struct Parser<'a, 'p> {
    buffer: &'p mut Buffer<'a>,
    words: Words<'a>,
    caller: Caller,
    budget: &'p Budget,
    last_fan: Option<usize>,
}

impl Parser<'_, '_> {
    /// The id that the next segment will get. A path begins there.
    fn next_segment(&self) -> Id {
        self.buffer.segments.len()
    }

    /// Reads a path up to the first word that does not belong to it. Returns its last segment.
    fn path(&mut self, part: Part) -> Result<Id> {
        let may_pick = part == Part::Field || part == Part::Whole && self.caller != Caller::Other;
        let mut may_recurse = part != Part::Hop;
        loop {
            let (id, word) = (self.segment(part, usize::MAX)?, self.words.at);
            let then = match self.words.peek()? {
                b"key" if may_pick || part == Part::Test => self.key(),
                b"pick" if may_pick => self.pick(id)?,
                b"keep" if part == Part::Whole && self.caller == Caller::Rows => {
                    self.words.at += 1;
                    Then::Keep { field: self.field(id, 1)?, next: self.next_segment() }
                }
                b"recurse" => self.recurse(part, std::mem::take(&mut may_recurse))?,
                bytes if Fan::is_meant(bytes) => match Fan::parse(&self.words.all[word]) {
                    Err(error) if error.is_bad_index() => return Ok(id),
                    fan => {
                        self.words.at += 1;
                        Then::Fan {
                            fan: fan?,
                            clause: self.clause(part)?,
                            next: self.next_segment(),
                        }
                    }
                },
                _ => return Ok(id),
            };
            let segment = &mut self.buffer.segments[id];
            segment.then = then;
            if segment.is_last() {
                return Ok(id);
            }
            if part == Part::Whole && segment.makes_list() {
                self.last_fan = Some(word);
            }
        }
    }

    /// Reads at most `most` indices and names, as a segment that nothing follows yet.
    #[inline(always)]
    fn segment(&mut self, part: Part, most: usize) -> Result<Id> {
        let (Buffer { steps, segments, .. }, word) = (&mut *self.buffer, self.words.at);
        let first = steps.len();
        for word in self.words.all[word..].iter().take(most) {
            match Step::parse(word)? {
                Some(Step::Name(name)) => memory::push(steps, Step::Name(name.hashed()))?,
                Some(step) => memory::push(steps, step)?,
                None => break,
            }
            self.words.at += 1;
        }
        let (id, steps) = (segments.len(), first..first + self.words.at - word);
        let cost = 1 + steps.len();
        let segment = Segment { word, steps, cost, is_in_hop: part == Part::Hop, then: Then::End };
        memory::push(segments, segment).map(|()| id)
    }

    fn key(&mut self) -> Then {
        self.words.at += 1;
        Then::Key
    }

    fn pick(&mut self, owner: Id) -> Result<Then> {
        let mut fields = SmallVec::<[Id; 8]>::new();
        self.words.at += 1;
        loop {
            memory::push(&mut fields, self.field(owner, usize::MAX)?)?;
            if matches!(self.words.peek()?, b")") || self.words.next().is_none() {
                break;
            } else if !self.words.accept(b"and")? {
                return Err(self.words.expected("\"and\""));
            }
        }
        let first = self.buffer.fields.len();
        fields.iter().try_for_each(|&field| memory::push(&mut self.buffer.fields, field))?;
        Ok(Then::Pick { first, count: fields.len() })
    }

    /// Reads a field of the segment `owner`. Without parentheses it has at most `most` words.
    fn field(&mut self, owner: Id, most: usize) -> Result<Id> {
        let (id, word) = (self.next_segment(), self.words.at);
        if self.words.open()? {
            self.path(Part::Field)?;
            self.words.close()?;
        } else {
            self.segment(Part::Field, most)?;
            if self.words.at - word < most && self.words.peek()? == b"key" {
                self.buffer.segments[id].then = self.key();
            }
        }
        // Whoever takes a field counts one step for it. That covers two of its cost: reaching the field,
        // and its first step. The owner pays the rest.
        self.buffer.segments[owner].cost += self.buffer.segments[id].cost.saturating_sub(2);
        if self.words.at == word { Err(self.words.expected(FIELDS)) } else { Ok(id) }
    }

    #[cold]
    fn recurse(&mut self, part: Part, is_allowed: bool) -> Result<Then> {
        let (word, hop) = (&self.words.all[self.words.at], self.next_segment());
        self.words.at += 1;
        if !is_allowed {
            return Err(bad_step(word, "expected only once in a path, and never in a hop"));
        } else if !self.words.open()? {
            return Err(self.words.expected("( hop ), the path from a node to its children,"));
        }
        let last = self.path(Part::Hop)?;
        self.words.close()?;
        if !self.leaves_words(hop) {
            return Err(bad_step(
                word,
                "this would never end, as a word is its own only element; the hop needs a name, \
                 *values, or an index or a range that begins above 0, as in recurse ( .children * ) \
                 or recurse ( 1..end )",
            ));
        }
        let then = Then::Recurse { hop, clause: self.clause(part)?, next: self.next_segment() };
        self.buffer.segments[last].then = then;
        Ok(then)
    }

    /// Whether the hop that begins with the segment `id` selects nothing in a single word.
    fn leaves_words(&self, id: Id) -> bool {
        let Buffer { steps, segments, .. } = &self.buffer;
        let is_past_first = |index: Index| index.fixed().is_some_and(|position| position > 0);
        let mut hop =
            std::iter::successors(Some(&segments[id]), |segment| Some(&segments[segment.next()?]));
        hop.any(|segment| {
            let ends_words =
                |step: &Step| !matches!(step, &Step::Index(index) if !is_past_first(index));
            steps[segment.steps.clone()].iter().any(ends_words)
                || match segment.then {
                    Then::Fan { fan: Fan::Range(first, _), .. } => is_past_first(first),
                    then => matches!(then, Then::Fan { .. }),
                }
        })
    }

    #[inline(always)]
    fn clause(&mut self, part: Part) -> Result<Clause> {
        let (word, keyword @ (b"where" | b"first")) = (self.words.at, self.words.peek()?) else {
            return Ok(Clause::All);
        };
        if part == Part::Test {
            let rule = "expected no clause on a fan in a test; put the condition in parentheses, as in \
                        .tags * ( .k eq a and .v eq b )";
            return Err(bad_step(&self.words.all[word], rule));
        }
        self.words.at += 1;
        let test = self.condition()?;
        Ok(if keyword[0] == b'w' { Clause::Where(test) } else { Clause::First { test, word } })
    }

    /// Reads a condition, and returns its first test.
    fn condition(&mut self) -> Result<Id> {
        let (mut first, mut before) = (None, None::<(Id, fn(Id) -> Next)>);
        loop {
            let (id, looks_inside) = self.test()?;
            let (first, tests) = (*first.get_or_insert(id), &mut self.buffer.tests);
            tests[first].inner_tests += usize::from(looks_inside);
            if let Some((before, join)) = before {
                tests[before].next = join(id);
            }
            before = Some(match self.words.peek()? {
                b"and" => (id, Next::And),
                b"or" => {
                    tests[first].is_needed = false;
                    (id, Next::Or)
                }
                b"where" | b"first" => {
                    let rule =
                        "expected only one clause on a fan; join its tests with \"and\" or \"or\"";
                    return Err(bad_step(&self.words.all[self.words.at], rule));
                }
                _ => return Ok(first),
            });
            self.words.at += 1;
        }
    }

    /// Reads a test. Returns it, and whether it has steps.
    #[inline(always)]
    fn test(&mut self) -> Result<(Id, bool)> {
        let (is_negated, path, word) =
            (self.words.accept(b"not")?, self.next_segment(), self.words.at);
        self.path(Part::Test)?;
        let has_steps = self.words.at > word && self.words.all[word].cached_bytes() != Some(b"key");
        let (mut case, mut is_field) = (Case::Exact, false);
        let question = loop {
            let has_option = case == Case::Folded || is_field;
            match self.words.peek()? {
                b"-nocase" if case == Case::Exact => case = Case::Folded,
                b"-field" if !is_field => is_field = true,
                b"exists" if !has_option => {
                    self.words.at += 1;
                    break Question::Check(Check::Exists);
                }
                b"(" if !has_option => {
                    let condition = self.words.open().and_then(|_| self.condition())?;
                    self.words.close()?;
                    break Question::Condition(condition);
                }
                word => {
                    let operator = match (Operator::parse(word), case) {
                        (None | Some(Operator::Numbers(_)), Case::Folded) => {
                            Err("eq, ne, lt, le, gt, ge, in, ni, glob or regexp")
                        }
                        (operator, _) => {
                            operator.ok_or(if is_field { "an operator" } else { OPERATORS })
                        }
                    };
                    let operator = operator.map_err(|what| self.words.expected(what))?;
                    self.words.at += 1;
                    if is_field {
                        break Question::Field { operator, case, field: self.field(path, 1)? };
                    }
                    let operand =
                        self.words.next().ok_or_else(|| self.words.expected("an operand"))?;
                    self.words.at += 1;
                    break Question::Check(Check::new(
                        operator,
                        operand,
                        case,
                        self.budget,
                        Reps::Adapt,
                    )?);
                }
            }
            self.words.at += 1;
        };
        let (id, test) = (
            self.buffer.tests.len(),
            Test { is_negated, path, question, next: Next::End, inner_tests: 0, is_needed: true },
        );
        memory::push(&mut self.buffer.tests, test).map(|()| (id, has_steps))
    }

    /// The error for a `word` that follows a whole path, whose last segment is `last`.
    #[cold]
    fn no_step(&self, word: &Obj, last: Id) -> Error {
        let rule = match word.cached_bytes().unwrap_or_default() {
            _ if matches!(self.buffer.segments[last].then, Then::Key) => {
                "expected nothing after key"
            }
            b"where" | b"first" => "expected only directly after a fan, such as *",
            b"pick" => "expected only in get, getdef, exists, rows and lselect",
            b"keep" => "expected only in lpath rows; elsewhere, write pick field and field",
            b"key" => {
                "expected only in a test, or at the end of get, getdef, exists, rows and lselect; \
                 to select pairs by name, write *values where key eq name"
            }
            b")" => "expected only where a parenthesis is open",
            _ => {
                let error = Fan::parse(word).err().unwrap_or_else(|| Error::bad_index(word));
                return match (error.is_bad_index(), self.caller) {
                    (false, _) => error,
                    (true, Caller::Select) => {
                        let by_name = || b"a step that selects by name is written .name".to_vec();
                        let advice = advice(word).filter(|advice| !advice.starts_with(b"a name"));
                        error.with_note(&advice.unwrap_or_else(by_name))
                    }
                    (true, _) => bad_step(word, with_advice(STEPS, advice(word))),
                };
            }
        };
        bad_step(word, rule)
    }
}
