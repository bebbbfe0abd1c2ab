//! Gaps: which may be passed over, and the errors for the others.

use super::{Eval, Fill, Flow, GO_ON, Node, Strictness};
use crate::path::check::is_null;
use crate::path::syntax::Step;
use crate::tcl::{Builder, Error, Fan, Index, Obj, Reps, Result, View};

/// The code for a place that does not exist.
pub const MISSING: &str = "LISTX PATH MISSING";

const ONE_WORD: &str = "; if the text has a record on each line, split it at the newlines first; if it is \
    one record, leave out the fan; to pass over such values, test for \"is dict\"";
const RECORD: &str = "; mend it, or pass over it by a test for \"is dict\"";
const WHOLE: &str = "; a name or a value has been lost, or one that has spaces lacks its braces";

/// Where a branch is cut short.
pub struct Gap<'g> {
    pub node: &'g Node<'g>,
    /// The steps that are left. The first of them cannot be taken in the node.
    pub rest: &'g [Step<'g>],
    /// Why the node is malformed for that step. Without an error, the step selects nothing.
    pub error: Option<Error>,
}

impl<'g> Gap<'g> {
    /// The gap for a step that has selected nothing, or has raised `error`. Any error is handed back
    /// unless it is for a malformed level, and is yet to be worded: one from further down has been.
    #[inline]
    pub fn of(node: &'g Node, rest: &'g [Step], error: Option<Error>) -> Result<Self> {
        match error {
            Some(error) if !error.is_malformed() || error.has_note() => Err(error),
            error => Ok(Self { node, rest, error }),
        }
    }

    /// The error for a step that selects nothing, after so many of the rest have been `created`.
    #[cold]
    pub fn missing(&self, created: usize) -> Error {
        let step = &self.rest[created];
        let (word, spelling) = match step.is_first() {
            // A `first` that finds nothing is quoted with its fan and its condition.
            true => (Obj::text("first"), quoted(Builder::copy(step.words, step.words.len()))),
            false => (step.words[0].clone(), step.words[0].quoted()),
        };
        let has_dots =
            matches!(word.cached_bytes(), Some([b'.' | b'~', name @ ..]) if name.contains(&b'.'));
        let hint = if has_dots { &b"; steps are separate words"[..] } else { b"" };
        let place = place(self.node, &self.rest[..created], Some(&spelling));
        Error::about(MISSING, &word, [b"nothing ", &place[..], hint].concat())
    }
}

impl Eval<'_> {
    /// Goes on past `gap`, unless that would hide damage.
    #[inline]
    pub fn pass_over(&self, gap: Gap) -> Result<Flow> {
        let is_at_fault = gap.error.is_some()
            && match self.strictness {
                Strictness::Lenient => false,
                Strictness::Records => gap.node.origin.is_none() || gap.node.is_record(),
                Strictness::Strict => true,
            };
        if is_at_fault && !is_null(&gap.node.value)? {
            let cure = if gap.node.origin.is_none() { WHOLE } else { RECORD };
            return Err(self.error_with_cure(gap, cure));
        }
        Ok(GO_ON)
    }

    /// What stands for `gap` in a result.
    #[inline(never)]
    pub(super) fn fill(&self, gap: Gap, fill: Fill) -> Result<Obj> {
        match fill {
            Fill::Default(value) => self.pass_over(gap).map(|_| value.clone()),
            Fill::IfMissing(value) if gap.error.is_none() => Ok(value.clone()),
            Fill::FailQuietly => self.pass_over(gap).and(Err(Error::ours(MISSING, ""))),
            _ => Err(self.error(gap)),
        }
    }

    /// The error for a gap where none may be.
    #[cold]
    pub fn error(&self, gap: Gap) -> Error {
        let cure = if gap.node.is_record() { RECORD } else { "" };
        self.error_with_cure(gap, cure)
    }

    #[cold]
    fn error_with_cure(&self, mut gap: Gap, cure: &str) -> Error {
        let Some(error) = gap.error.take() else { return gap.missing(0) };
        let place = place(gap.node, &[], Some(&gap.rest[0].words[0].quoted()));
        if self.is_terse {
            return error.with_note(&place);
        }
        let is_one_word =
            gap.node.is_record() && gap.node.value.len(Reps::Keep).is_ok_and(|len| len == 1);
        located(error, &place, if is_one_word { ONE_WORD } else { cure })
    }
}

impl Node<'_> {
    /// Says that `error` arose at this node, or so many `steps` beyond it.
    #[cold]
    pub fn locate(&self, steps: &[Step], error: Error) -> Error {
        located(error, &self.place(steps), "")
    }

    /// Says where this node is, or the place so many `steps` beyond it.
    #[cold]
    pub fn place(&self, steps: &[Step]) -> Vec<u8> {
        place(self, steps, None)
    }
}

/// Names a `step`, which is quoted already, and the way to it: to `node`, and on by some `steps`.
fn place(node: &Node, steps: &[Step], step: Option<&[u8]>) -> Vec<u8> {
    let is_top = node.origin.is_none() && steps.is_empty();
    match step {
        Some(step) if is_top => [b"at step ", step].concat(),
        Some(step) => [b"at step ", step, b" after ", &quoted(node.way(steps))].concat(),
        None if is_top => b"at the top level".to_vec(),
        None => [b"at ", &quoted(node.way(steps))[..]].concat(),
    }
}

/// Adds `place` to an error: to the message if that is ours, and else to `errorInfo`.
fn located(error: Error, place: &[u8], cure: &str) -> Error {
    let Some(level) = error.odd_level() else { return error.with_note(place) };
    let (code, rule) = Error::ODD;
    let start = start_of(level).unwrap_or_else(|_| b"...".to_vec());
    let message =
        [rule.as_bytes(), b" ", place, b": ", &start, b" is no name/value list", cure.as_bytes()];
    Error::ours(code, message.concat())
}

fn quoted(list: Result<Obj>) -> Vec<u8> {
    list.map_or_else(|_| b"...".to_vec(), |list| list.quoted())
}

/// The start of a list's string, in quotes. No more of the list is printed than that takes.
fn start_of(level: &Obj) -> Result<Vec<u8>> {
    const LONGEST: usize = 40;
    if level.cached_bytes().is_some() || !level.has_list_rep() {
        return Ok(level.quoted_up_to(LONGEST));
    }
    let level = View::from(level.clone());
    let mut elements =
        level.children(Fan::Range(Index::FIRST, Index::at(LONGEST / 2)), Reps::Keep)?;
    let mut start = Builder::new(elements.len())?;
    while let Some(element) = elements.next()? {
        start.push(element.value.into_obj()?)?;
    }
    Ok(start.finish().quoted_up_to(LONGEST))
}
