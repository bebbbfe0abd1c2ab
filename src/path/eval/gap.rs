//! Gaps: which may be passed over, and the errors for the others.

use super::{Eval, Flow, Node};
use crate::path::check::is_null;
use crate::path::syntax::Step;
use crate::tcl::{Builder, Error, Obj, Reps, Result, Selector};

/// The code for a place that does not exist.
pub const MISSING: &str = "LISTX PATH MISSING";

// The cures for a level of odd length.
const CURE_BOM: &str = "; the text begins with a byte order mark, which string trim removes";
const CURE_ONE_WORD: &str = "; if the text has a record on each line, split it at the newlines first; \
    if it is one record, leave out the fan; to pass over such values, test for \"is dict\"";
const CURE_RECORD: &str = "; mend it, or pass over it by first testing that value with \"is dict\"";
const CURE_ROOT: &str =
    "; a name or a value has been lost, or one that has spaces lacks its braces";

/// Where a branch is cut short.
pub struct Gap<'g> {
    pub node: &'g Node<'g>,
    /// The steps that are left. The first of them cannot be taken in the node.
    pub rest: &'g [Step<'g>],
    /// Why the node is malformed for that step. Without an error, the step selects nothing.
    pub error: Option<Error>,
}

/// What stands in a result where its path meets a gap.
pub enum Fill<'f> {
    /// Nothing: it is an error.
    Fail,
    /// Nothing: it is an error with the code [`MISSING`] and no message, if it may be passed over.
    FailQuietly,
    /// This value, if it may be passed over.
    Default(&'f Obj),
    /// This value, for what is missing. What is malformed is an error.
    IfMissing(&'f Obj),
}

/// Which malformed values may not be passed over. The word `null` always may.
#[derive(Clone, Copy, PartialEq)]
pub enum Strictness {
    /// None: these are the steps of an `exists` test.
    Lenient,
    /// The whole value, and each record.
    Records,
    /// All: this is inside a `not`, in an edit.
    Strict,
}

impl<'g> Gap<'g> {
    /// The gap at a step that has selected nothing, or has found its level malformed. Any other `error`
    /// is passed on. So is one from further down, which has a note of its place by now.
    pub fn of(node: &'g Node, rest: &'g [Step], error: Option<Error>) -> Result<Self> {
        match error {
            Some(error) if !error.is_malformed() || error.has_note() => Err(error),
            error => Ok(Self { node, rest, error }),
        }
    }

    /// The error for a step that selects nothing, after so many of the rest have been `created`.
    pub fn missing(&self, created: usize) -> Error {
        let step = &self.rest[created];
        // A `first` that finds nothing is quoted with its fan and its condition.
        let all = || Builder::copy(step.words, step.words.len());
        let spelling = quoted(if step.is_first { all() } else { Ok(step.keyword()) });
        let has_dots =
            matches!(step.selector(), Some(Selector::Name(name)) if name.bytes.contains(&b'.'));
        let hint = if has_dots { &b"; steps are separate words"[..] } else { b"" };
        let place = self.node.location(&self.rest[..created], Some(&spelling));
        Error::about(MISSING, &step.keyword(), [b"nothing ", &place[..], hint].concat())
    }
}

impl Eval<'_> {
    /// Goes on past `gap`, unless that would hide damage.
    pub fn pass_over(&self, gap: Gap) -> Result<Flow> {
        let is_whole = gap.node.origin.is_none();
        let must_suit = match self.strictness {
            Strictness::Lenient => false,
            Strictness::Records => is_whole || gap.node.is_record(),
            Strictness::Strict => true,
        };
        if gap.error.is_some() && must_suit && !is_null(&gap.node.value)? {
            return Err(self.error_with_cure(gap, if is_whole { CURE_ROOT } else { CURE_RECORD }));
        }
        Ok(Flow::GoOn)
    }

    /// What stands in a result for `gap`.
    #[inline(never)]
    pub(super) fn fill(&self, gap: Gap, fill: &Fill) -> Result<Obj> {
        match *fill {
            Fill::Default(value) => self.pass_over(gap).map(|_| value.clone()),
            Fill::IfMissing(value) if gap.error.is_none() => Ok(value.clone()),
            Fill::FailQuietly => self.pass_over(gap).and(Err(Error::ours(MISSING, ""))),
            _ => Err(self.error(gap)),
        }
    }

    /// The error for a gap where none may be.
    pub fn error(&self, gap: Gap) -> Error {
        self.error_with_cure(gap, "")
    }

    /// The same, with the `cure` for an odd level unless a better one is known.
    fn error_with_cure(&self, mut gap: Gap, cure: &str) -> Error {
        let Some(error) = gap.error.take() else { return gap.missing(0) };
        let place = gap.node.location(&[], Some(&gap.rest[0].words[0].quoted()));
        let value = &gap.node.value;
        let cure = match value.cached_bytes() {
            _ if self.is_terse => return error.with_note(&place),
            Some([0xef, 0xbb, 0xbf, ..]) => CURE_BOM,
            _ if !gap.node.is_record() => cure,
            _ if matches!(value.len(Reps::Keep), Ok(1)) => CURE_ONE_WORD,
            _ => CURE_RECORD,
        };
        located(error, &place, cure)
    }
}

impl Node<'_> {
    /// Says that `error` arose at this node, or so many `steps` beyond it.
    pub fn locate(&self, steps: &[Step], error: Error) -> Error {
        located(error, &self.location(steps, None), "")
    }

    /// Names a `step`, which is quoted already, and the way to it: to this node, and on by some `steps`.
    pub fn location(&self, steps: &[Step], step: Option<&[u8]>) -> Vec<u8> {
        let is_top = self.origin.is_none() && steps.is_empty();
        match step {
            Some(step) if is_top => [b"at step ", step].concat(),
            Some(step) => [b"at step ", step, b" after ", &quoted(self.way(steps))].concat(),
            None if is_top => b"at the top level".to_vec(),
            None => [b"at ", &quoted(self.way(steps))[..]].concat(),
        }
    }
}

/// Adds `place` to an error: to the message if that is ours, and else to `errorInfo`.
fn located(error: Error, place: &[u8], cure: &str) -> Error {
    let Some(level) = error.odd_level() else { return error.with_note(place) };
    let (code, rule) = Error::ODD;
    let start = level.quoted_start().unwrap_or_else(|_| b"...".to_vec());
    let verdict = format!(" is no name/value list{cure}");
    Error::ours(code, [rule.as_bytes(), b" ", place, b": ", &start, verdict.as_bytes()].concat())
}

fn quoted(value: Result<Obj>) -> Vec<u8> {
    value.map_or_else(|_| b"...".to_vec(), |value| value.quoted())
}
