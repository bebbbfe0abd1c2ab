//! Saying what is wrong with the words of a path, and what to write.

use super::word::parse_fan;
use super::{Caller, Kind, Step};
use crate::path::check::Operator;
use crate::tcl::{Case, Error, Obj, View};

/// What is expected where a parenthesis has to close.
pub const CLOSING: &str = "\")\"";
/// What is expected after the steps of a test.
pub const QUESTIONS: &str = "a step, exists, is, or an operator \
    (eq, ne, lt, le, gt, ge, in, ni, glob, regexp, ==, !=, <, <=, > or >=)";

const STEPS: &str = "must be an index, .name, ~name, *, *values, from..to or recurse ( hop )";
const NO_BRACES: &str = "each part of a condition is a word of its own, with no braces around them";
const NEEDS_SPACES: &str = "a parenthesis must be a word of its own, with spaces around it";

/// The error for a word that breaks `rule`.
pub fn bad_step(word: &Obj, rule: impl AsRef<[u8]>) -> Error {
    let message = [b"bad step ", &word.quoted()[..], b": ", rule.as_ref()].concat();
    Error::about("LISTX PATH STEP", word, message)
}

/// The error for a path in which `what` does not come after the first `at` words.
pub fn expected(what: &str, words: &[Obj], at: usize, caller: &Caller) -> Error {
    let before = &words[at - 1];
    let is_stuck = |word: &Obj| matches!(word.cached_bytes(), Some([_, .., b')']));
    let stuck = (what == CLOSING && words[..at].iter().any(is_stuck)).then(|| NEEDS_SPACES.into());
    let Some(word) = words.get(at) else {
        let has_spaces = before.cached_bytes().is_some_and(|word| word.contains(&b' '));
        let remark = if has_spaces && what == QUESTIONS { NO_BRACES } else { caller.set_aside };
        let set_aside = (!remark.is_empty()).then(|| remark.into());
        let rule = format!("expected {what} after it, but the path ends");
        return bad_step(before, advised(rule.as_bytes(), stuck.or(set_aside)));
    };
    let rule = [b"expected ", what.as_bytes(), b" after ", &before.quoted()].concat();
    let name = || as_name(word).filter(|_| before.cached_bytes() != Some(b"is"));
    bad_step(word, advised(&rule, stuck.or_else(|| advice(words, at)).or_else(name)))
}

/// The error for the word at `at`, which follows a whole path that ends in the step `last`.
pub fn no_step(words: &[Obj], at: usize, last: Option<&Step>, caller: &Caller) -> Error {
    let word = &words[at];
    let rule = match (word.cached_bytes().unwrap_or_default(), last.map(|step| &step.kind)) {
        (_, Some(Kind::Key)) => "expected nothing after key",
        (_, Some(Kind::Length)) => "expected nothing after length",
        (b"and", Some(Kind::Keep(_))) => {
            "to keep several fields, repeat keep, as in keep .a keep .b"
        }
        (b"where" | b"first", _) => "expected only directly after a fan, such as *",
        (b"pick", _) => "expected only in get, getdef, exists, values, rows and lselect",
        (b"keep", _) => "expected only in lpath rows; elsewhere, write pick field and field",
        (b"length", _) => {
            "expected only in a test, or at the end of get, getdef, exists, values, rows and lselect"
        }
        (b"key", _) => {
            "expected only in a test, or at the end of get, getdef, exists, values, rows and lselect; \
             to select pairs by name, write *values where key eq name"
        }
        (b")", _) => "expected only where a parenthesis is open",
        _ => {
            let error = parse_fan(word).err().unwrap_or_else(|| Error::bad_index(word));
            let advice = advice(words, at);
            let otherwise = b"a step that selects by name is written .name";
            return match (error.is_bad_index(), caller.is_select) {
                (false, _) => error,
                (_, true) => error.with_note(advice.as_deref().unwrap_or(otherwise)),
                _ => bad_step(word, advised(STEPS.as_bytes(), advice.or_else(|| as_name(word)))),
            };
        }
    };
    bad_step(word, rule)
}

/// The error for a given `operand` that is no number, though its `operator` needs one.
pub fn no_number(operator: Operator, operand: &Obj) -> Error {
    let more = misplaced_option(operand).map_or(String::new(), |it| format!(", and {it}"));
    // An operand that is too long to be printed is refused for that.
    operand.printed().err().unwrap_or_else(|| operator.no_number(operand, b"", &more))
}

/// What may have been meant by the word at `at`, which does not fit where it stands.
fn advice(words: &[Obj], at: usize) -> Option<Vec<u8>> {
    if let [.., operator, option] = &words[..at]
        && operator.cached_bytes().and_then(Operator::parse).is_some()
        && let Some(advice) = misplaced_option(option)
    {
        return Some(advice.into());
    }
    let is_after_ending =
        matches!(words[..at].last().and_then(Obj::cached_bytes), Some(b"key" | b"length"));
    let advice = match words[at].cached_bytes()? {
        [b'.' | b'~', ..] if is_after_ending => {
            "key and length go after the steps, as in .tags length"
        }
        b"**" => "for any depth, write recurse ( hop ), as in recurse ( .children * )",
        b"&&" => "tests are joined by \"and\"",
        b"||" => "tests are joined by \"or\"",
        b"=" => "write eq to compare strings, and == to compare numbers",
        [b'!'] | [b'!', b'.' | b'~', ..] => "write \"not\", before the steps of the test",
        b"not" => "\"not\" goes before the steps of its test, as in not .name glob x*",
        b"keep" => "keep stands among the steps of lpath rows, and not in a test, a field or a hop",
        b"(" | b")" => return None,
        [b'(' | b')', ..] | [.., b'(' | b')'] => NEEDS_SPACES,
        _ => return None,
    };
    Some(advice.into())
}

/// The advice for an option that stands where its operator's operand should.
fn misplaced_option(operand: &Obj) -> Option<String> {
    let operand = View::from(operand.clone());
    let is_it = |option: &&str| matches!(operand.equals(option.as_bytes(), Case::Exact), Ok(true));
    let option = ["-nocase", "-field"].into_iter().find(is_it)?;
    Some(format!("{option} goes before the operator"))
}

/// The advice for a word that is no keyword, and looks like a name.
fn as_name(word: &Obj) -> Option<Vec<u8>> {
    const KEYWORDS: [&[u8]; 10] = [
        b"and", b"or", b"exists", b"is", b"where", b"first", b"pick", b"recurse", b"key", b"length",
    ];
    let name @ [b'A'..=b'Z' | b'a'..=b'z' | b'_' | 0x80.., ..] = word.cached_bytes()? else {
        return None;
    };
    let is_name = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | 0x80..);
    let is_keyword = KEYWORDS.contains(&name);
    let unknown = [b"\"", name, b"\" is no word of the language; "].concat();
    let unknown = if Operator::parse(name).is_some() { &[][..] } else { &unknown };
    let advice = [unknown, b"a name is written \".", name, b"\""];
    (name.len() <= 40 && name.iter().all(is_name) && !is_keyword).then(|| advice.concat())
}

/// A `rule` that has been broken, and then the `advice`, if there is any.
fn advised(rule: &[u8], advice: Option<Vec<u8>>) -> Vec<u8> {
    advice.map_or_else(|| rule.to_vec(), |advice| [rule, b"; ", &advice].concat())
}
