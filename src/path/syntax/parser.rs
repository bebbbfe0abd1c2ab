//! Parsing the words of a path. Each function reads one rule of the grammar.

use super::advice::{self, QUESTIONS, bad_step};
use super::word::{looks_like_fan, parse_fan, parse_selector};
use super::{Caller, Kind, Path, Question, Step, Test};
use crate::path::check::{Check, Class, Operator};
use crate::tcl::{Case, Error, Fan, Index, Obj, Reps, Result, Selector, memory};

/// How deep parentheses may nest.
const MAX_NESTING: usize = 16;

const TEXTUAL_OPERATORS: &str = "eq, ne, lt, le, gt, ge, in, ni, glob or regexp";
const CLASSES: &str = "integer, double, boolean, true, false, list or dict";
const FIELDS: &str = "an index, a name, key, length or ( path )";

/// The path that `words` spell. Every word is checked, and every operand.
pub fn parse<'a>(words: &'a [Obj], caller: &Caller) -> Result<Path<'a>> {
    memory::ask(words.len().saturating_mul(4 * size_of::<Step>()))?;
    let mut parser = Parser { words, at: 0, caller, nesting: 0, is_in_hop: false };
    let path = parser.path(Part::Whole)?;
    if parser.at < words.len() {
        return Err(advice::no_step(words, parser.at, path.last(), caller));
    }
    Ok(path)
}

/// What a path is for, which decides what it may hold.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Whole,
    Field,
    Test,
    Hop,
}

struct Parser<'a, 'c> {
    words: &'a [Obj],
    /// The number of words that have been read.
    at: usize,
    caller: &'c Caller,
    /// The number of parentheses that are open, and whether any of them is a hop's.
    nesting: usize,
    is_in_hop: bool,
}

impl<'a> Parser<'a, '_> {
    /// Reads a path up to the first word that does not belong to it.
    fn path(&mut self, part: Part) -> Result<Path<'a>> {
        let may_pick = part == Part::Field || part == Part::Whole && self.caller.has_endings;
        let mut may_recurse = part != Part::Hop;
        let mut path = Path::with_capacity(4);
        loop {
            self.selectors(&mut path, usize::MAX)?;
            let start = self.at;
            let kind = match self.peek()? {
                b"key" | b"length" if may_pick || part == Part::Test => {
                    return self.ending(&mut path).map(|()| path);
                }
                b"pick" if may_pick => self.pick()?,
                b"keep" if part == Part::Whole && self.caller.has_keep => {
                    self.at += 1;
                    Kind::Keep(self.field(1)?)
                }
                b"recurse" => self.recurse(std::mem::take(&mut may_recurse))?,
                word if looks_like_fan(word) => match parse_fan(&self.words[start]) {
                    Err(error) if error.is_bad_index() => return Ok(path),
                    fan => {
                        self.at += 1;
                        let makes_records = matches!(fan, Ok(Fan::Range(..))) && !self.is_in_hop;
                        Kind::Fan(fan?, makes_records)
                    }
                },
                _ => return Ok(path),
            };
            let mut step = Step::new(&[], kind);
            if step.is_fan() && matches!(self.peek()?, b"where" | b"first") {
                step.is_first = self.peek()? == b"first";
                step.condition = self.clause(part)?;
            }
            path.push(Step { words: &self.words[start..self.at], ..step });
        }
    }

    /// Reads at most `most` indices and names into `path`.
    fn selectors(&mut self, path: &mut Path<'a>, most: usize) -> Result<()> {
        for word in self.words[self.at..].iter().take(most) {
            let selector = match parse_selector(word)? {
                Some(Selector::Name(name)) => Selector::Name(name.hashed()),
                Some(index) => index,
                None => break,
            };
            self.add_word(path, Kind::Select(selector));
        }
        Ok(())
    }

    /// Reads `key` or `length` into `path`, if one comes next.
    fn ending(&mut self, path: &mut Path<'a>) -> Result<()> {
        match self.peek()? {
            b"key" => self.add_word(path, Kind::Key),
            b"length" => self.add_word(path, Kind::Length),
            _ => {}
        }
        Ok(())
    }

    fn add_word(&mut self, path: &mut Path<'a>, kind: Kind<'a>) {
        path.push(Step::new(&self.words[self.at..=self.at], kind));
        self.at += 1;
    }

    /// Reads `pick` and its fields, after which the path has to end.
    fn pick(&mut self) -> Result<Kind<'a>> {
        let mut fields = Vec::new();
        self.at += 1;
        loop {
            fields.push(self.field(usize::MAX)?);
            if self.at == self.words.len() || self.peek()? == b")" {
                return Ok(Kind::Pick(fields));
            } else if !self.accept(b"and")? {
                return Err(self.expected("\"and\""));
            }
        }
    }

    /// Reads a field. Without parentheses it has at most `most` words.
    fn field(&mut self, most: usize) -> Result<Path<'a>> {
        if self.peek()? == b"(" {
            return self.parenthesised(|parser| parser.path(Part::Field));
        }
        let mut field = Path::new();
        self.selectors(&mut field, most)?;
        if field.len() < most {
            self.ending(&mut field)?;
        }
        if field.is_empty() { Err(self.expected(FIELDS)) } else { Ok(field) }
    }

    fn recurse(&mut self, is_allowed: bool) -> Result<Kind<'a>> {
        let word = &self.words[self.at];
        self.at += 1;
        if !is_allowed {
            return Err(bad_step(word, "expected only once in a path, and never in a hop"));
        } else if self.peek()? != b"(" {
            return Err(self.expected("( hop ), the path from a node to its children,"));
        }
        let was_in_hop = std::mem::replace(&mut self.is_in_hop, true);
        let hop = self.parenthesised(|parser| parser.path(Part::Hop))?;
        self.is_in_hop = was_in_hop;
        if !hop.iter().any(ends_recursion) {
            let rule = "this would never end, as a word is its own only element; the hop needs a name, \
                *values, or an index or a range that begins above 0, as in recurse ( .children * ) \
                or recurse ( 1..end )";
            return Err(bad_step(word, rule));
        }
        Ok(Kind::Recurse(hop))
    }

    /// Reads `where` or `first`, and the condition after it.
    fn clause(&mut self, part: Part) -> Result<Vec<Test<'a>>> {
        if part == Part::Test {
            let rule = "expected no clause on a fan in a test; put the condition in parentheses, as in \
                .tags * ( .k eq a and .v eq b )";
            return Err(bad_step(&self.words[self.at], rule));
        }
        self.at += 1;
        self.condition()
    }

    fn condition(&mut self) -> Result<Vec<Test<'a>>> {
        let mut tests = Vec::with_capacity(1);
        let mut follows_or = false;
        loop {
            let is_negated = self.accept(b"not")?;
            let path = self.path(Part::Test)?;
            tests.push(Test { follows_or, is_negated, path, question: self.question()? });
            follows_or = match self.peek()? {
                b"and" => false,
                b"or" => true,
                b"where" | b"first" => {
                    let rule =
                        "expected only one clause on a fan; join its tests with \"and\" or \"or\"";
                    return Err(bad_step(&self.words[self.at], rule));
                }
                _ => return Ok(tests),
            };
            self.at += 1;
        }
    }

    fn question(&mut self) -> Result<Question<'a>> {
        if self.peek()? == b"(" {
            self.parenthesised(Self::condition).map(Question::Condition)
        } else if self.accept(b"exists")? {
            Ok(Question::Check(Check::Exists))
        } else if self.accept(b"is")? {
            let class = Class::parse(self.peek()?).ok_or_else(|| self.expected(CLASSES))?;
            self.at += 1;
            Ok(Question::Check(Check::Is(class)))
        } else {
            self.comparison()
        }
    }

    /// Reads an operator, with its options and its operand.
    fn comparison(&mut self) -> Result<Question<'a>> {
        let mut case = Case::Exact;
        let mut is_field = false;
        let operator = loop {
            match self.peek()? {
                b"-nocase" if case == Case::Exact => case = Case::Folded,
                b"-field" if !is_field => is_field = true,
                word => break Operator::parse(word),
            }
            self.at += 1;
        };
        let operator = match operator {
            None | Some(Operator::Numbers(_)) if case == Case::Folded => {
                return Err(self.expected(TEXTUAL_OPERATORS));
            }
            None => return Err(self.expected(if is_field { "an operator" } else { QUESTIONS })),
            Some(operator) => operator,
        };
        self.at += 1;
        if is_field {
            return Ok(Question::Field(operator, case, self.field(1)?));
        }
        let operand = self.words.get(self.at).ok_or_else(|| self.expected("an operand"))?;
        self.at += 1;
        // A list of members is kept for the next call. It may be a part of the data too, so any other rep stays.
        let reps = if operand.is_mere_string() { Reps::Adapt } else { Reps::Keep };
        let check = Check::new(operator, operand, case, reps)?;
        check.map(Question::Check).ok_or_else(|| advice::no_number(operator, operand))
    }

    /// Reads the parenthesis that comes next, what `inside` reads, and the closing one.
    fn parenthesised<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.at += 1;
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(Error::too_many("nested parentheses", MAX_NESTING));
        }
        let inner = inside(self)?;
        self.nesting -= 1;
        if self.accept(b")")? { Ok(inner) } else { Err(self.expected(advice::CLOSING)) }
    }

    /// The string of the next word. It is empty at the end, and for an integer that has none: no
    /// keyword is a number, and an index must not be given a string.
    fn peek(&self) -> Result<&'a [u8]> {
        let is_spelt = |word: &&Obj| word.cached_bytes().is_some() || word.cached_int().is_none();
        self.words.get(self.at).filter(is_spelt).map_or(Ok(b""), Obj::bytes)
    }

    /// Passes over the next word if it is `keyword`, and says whether it was.
    fn accept(&mut self, keyword: &[u8]) -> Result<bool> {
        let is_next = self.peek()? == keyword;
        self.at += usize::from(is_next);
        Ok(is_next)
    }

    fn expected(&self, what: &str) -> Error {
        advice::expected(what, self.words, self.at, self.caller)
    }
}

/// A hop with such a step comes to an end.
fn ends_recursion(step: &Step) -> bool {
    let is_past_first = |index: Index| index.fixed().is_some_and(|position| position > 0);
    match step.kind {
        Kind::Select(Selector::Index(it)) | Kind::Fan(Fan::Range(it, _), _) => is_past_first(it),
        _ => true,
    }
}
