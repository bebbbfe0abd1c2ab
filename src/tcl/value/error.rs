//! Errors, which are ordinary values until they reach an interpreter.

use std::ffi::{CStr, c_int};

use super::obj::Obj;

/// The result of anything that can raise a Tcl error.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A Tcl error to be. It is one pointer, so that a `Result` travels in registers.
pub struct Error(pub(in crate::tcl) Box<Detail>);

pub struct Detail {
    pub kind: Kind,
    /// For `errorInfo`.
    pub note: Vec<u8>,
}

pub enum Kind {
    /// Tcl has put it in the interpreter already.
    Raised,
    /// A time limit or a cancel is due. Only the interpreter can say if that is an error. The
    /// number says how far the call came.
    Interrupted(u64),
    /// The words of `code`, and then `subject`, make the error code.
    Message {
        text: Vec<u8>,
        code: &'static str,
        subject: Option<Obj>,
    },
    /// The call's first words, and what should have followed them.
    Usage(Vec<Obj>, &'static CStr),
    /// A level of odd length was taken for a name/value list.
    Odd(Obj),
    // The host words these: the conversion is tried again with an interpreter at hand.
    NotAList(Obj),
    NotAnInteger(Obj),
    BadIndex(Obj),
    BadRegexp(Obj, c_int),
}

impl Error {
    #[cold]
    pub(in crate::tcl) fn new(kind: Kind) -> Self {
        Self(Box::new(Detail { kind, note: Vec::new() }))
    }

    /// An error with the given `-errorcode` and message.
    pub fn ours(code: &'static str, message: impl Into<Vec<u8>>) -> Self {
        Self::new(Kind::Message { text: message.into(), code, subject: None })
    }

    /// As [`Error::ours`], with `subject` as the last word of the code.
    pub fn about(code: &'static str, subject: &Obj, message: impl Into<Vec<u8>>) -> Self {
        Self::new(Kind::Message { text: message.into(), code, subject: Some(subject.clone()) })
    }

    /// One of the limits in the manual was passed.
    pub fn limit(message: impl Into<Vec<u8>>) -> Self {
        Self::ours("LISTX LIMIT", message)
    }

    /// There are more of `what` than `limit`.
    pub fn too_many(what: &str, limit: usize) -> Self {
        Self::limit(format!("too many {what}: the limit is {limit}"))
    }

    pub(super) fn string_too_long() -> Self {
        Self::limit("string would be too long")
    }

    /// The process is out of memory, or would be.
    pub(super) fn memory() -> Self {
        Self::ours("LISTX MEMORY", "not enough memory")
    }

    /// An error that is in the interpreter already.
    pub fn raised() -> Self {
        Self::new(Kind::Raised)
    }

    /// The code and the message for a name/value list of odd length.
    pub const ODD: (&str, &str) = ("LISTX PAIR ODD", "list must have an even number of elements");

    /// `level` has an odd length.
    pub fn odd(level: &Obj) -> Self {
        Self::new(Kind::Odd(level.clone()))
    }

    /// The level, if the error is that its length is odd.
    pub fn odd_level(&self) -> Option<&Obj> {
        if let Kind::Odd(level) = &self.0.kind { Some(level) } else { None }
    }

    /// Whether a value could not be parsed as a list.
    pub fn is_not_a_list(&self) -> bool {
        matches!(self.0.kind, Kind::NotAList(_))
    }

    /// Whether a level is no list, or none of whole pairs.
    pub fn is_malformed(&self) -> bool {
        matches!(self.0.kind, Kind::NotAList(_) | Kind::Odd(_))
    }

    /// Whether a word could not be parsed as an index.
    pub fn is_bad_index(&self) -> bool {
        matches!(self.0.kind, Kind::BadIndex(_))
    }

    /// Whether a word could not be compiled as a regular expression.
    pub fn is_bad_regexp(&self) -> bool {
        matches!(self.0.kind, Kind::BadRegexp(..))
    }

    /// Whether this is an error of ours with the code `wanted`.
    pub fn has_code(&self, wanted: &str) -> bool {
        matches!(self.0.kind, Kind::Message { code, .. } if code == wanted)
    }

    /// The message of an error of ours. It is empty for one that the host is to word.
    pub fn message(&self) -> &[u8] {
        if let Kind::Message { text, .. } = &self.0.kind { text } else { b"" }
    }

    /// Whether anything has been added to `errorInfo`.
    pub fn has_note(&self) -> bool {
        !self.0.note.is_empty()
    }

    /// Adds a line in brackets to `errorInfo`.
    pub fn with_note(mut self, note: &[u8]) -> Self {
        self.0.note.extend([b"\n    (", note, b")"].concat());
        self
    }
}
