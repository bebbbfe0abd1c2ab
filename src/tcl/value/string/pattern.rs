//! Matching strings against the host's glob patterns and regular expressions.

use std::ffi::c_int;
use std::ptr::null_mut;

use super::compare::Case;
use crate::sys::{TCL_REG_ADVANCED, TCL_REG_NOCASE, Tcl_RegExp, stub};
use crate::tcl::value::meter::with_stack;
use crate::tcl::value::{Error, Kind, Obj, Result, memory};

/// Tcl recurses at each `*` of a glob pattern, and at each `(` of a regular expression.
const MAX_RECURSION: usize = 1_000;

/// A pattern that is ready for use.
pub struct Pattern {
    /// For a regular expression, a copy that nothing else can convert. It keeps `regexp` alive.
    text: Obj,
    /// Null for a glob pattern.
    regexp: Tcl_RegExp,
    case: Case,
    /// The stack that Tcl is given to compile or to match it, going by its length.
    stack: usize,
}

impl Pattern {
    /// The pattern that `word` is to `string match`.
    pub fn glob(word: &Obj, case: Case) -> Result<Self> {
        Self::new(word, case, b'*')
    }

    /// The pattern that `word` is to `regexp`, or the host's error.
    pub fn regexp(word: &Obj, case: Case) -> Result<Self> {
        let mut pattern = Self::new(word, case, b'(')?;
        let flags = TCL_REG_ADVANCED | if case == Case::Folded { TCL_REG_NOCASE } else { 0 };
        memory::ask(word.bytes()?.len().saturating_mul(memory::ELEMENT))?;
        // The word keeps the compiled form for the next call, as it does for `regexp`. But a list or
        // a dict may be part of the data too, and is not converted.
        let word = if word.is_text() { word.clone() } else { word.string_copy()? };
        // SAFETY: the word has its string, and a null interpreter is allowed.
        let compile = || unsafe { stub!(tcl_GetRegExpFromObj(null_mut(), word.raw(), flags as _)) };
        pattern.regexp = with_stack(pattern.stack, || Ok(compile()))?;
        if pattern.regexp.is_null() {
            return Err(Error::new(Kind::BadRegexp(word.string_copy()?, flags as c_int)));
        }
        pattern.text = word.duplicate()?;
        Ok(pattern)
    }

    fn new(word: &Obj, case: Case, recursive: u8) -> Result<Self> {
        if word.bytes()?.iter().filter(|&&byte| byte == recursive).count() > MAX_RECURSION {
            let what = format!("\"{}\" in a pattern", char::from(recursive));
            return Err(Error::too_many(&what, MAX_RECURSION));
        }
        let stack = word.bytes()?.len().min(4 * MAX_RECURSION) << 10;
        Ok(Self { text: word.clone(), regexp: null_mut(), case, stack })
    }

    /// Whether `subject` matches. It keeps its rep, unless it is a mere string.
    pub fn matches(&self, subject: &Obj) -> Result<bool> {
        with_stack(self.stack, || self.run(subject))
    }

    fn run(&self, subject: &Obj) -> Result<bool> {
        let text = subject.bytes()?;
        if self.regexp.is_null() {
            let pattern = self.text.bytes()?.as_ptr().cast();
            let is_folded = (self.case == Case::Folded).into();
            // SAFETY: Tcl keeps a NUL after the string of each object.
            let found =
                unsafe { stub!(tcl_StringCaseMatch(text.as_ptr().cast(), pattern, is_folded)) };
            return Ok(found != 0);
        }
        // Tcl converts what it searches to characters, of up to four bytes each, and keeps those for
        // the next search.
        memory::ask(text.len().saturating_mul(5))?;
        let subject = if subject.is_mere_string() { subject.clone() } else { Obj::text(text) };
        // SAFETY: the expression is alive, and the subject has its string.
        match unsafe { stub!(tcl_RegExpExecObj(null_mut(), self.regexp, subject.raw(), 0, 0, 0)) } {
            ..0 => Err(Error::memory()),
            found => Ok(found > 0),
        }
    }
}
