//! Errors that quote a value, and so need its string.

use std::ffi::CStr;

use crate::tcl::value::{Error, Kind, Obj};

impl Obj {
    /// The start of the string in double quotes, for a message.
    pub fn quoted(&self) -> Vec<u8> {
        self.quoted_up_to(200)
    }

    /// As [`Obj::quoted`], with at most `longest` bytes of the string.
    pub fn quoted_up_to(&self, longest: usize) -> Vec<u8> {
        let printed = self.printed().unwrap_or_else(|_| Self::text("..."));
        let whole = printed.cached_bytes().unwrap_or_default();
        let starts_a_character =
            |&end: &_| whole.get(end).is_none_or(|byte: &u8| byte & 0xc0 != 0x80);
        let end = (0..=whole.len().min(longest)).rfind(starts_a_character).unwrap_or(0);
        [&b"\""[..], &whole[..end], if end < whole.len() { b"...\"" } else { b"\"" }].concat()
    }
}

impl Error {
    /// `wrong # args`: after `words` should have come `rest`.
    pub fn usage(words: &[Obj], rest: &'static CStr) -> Self {
        let unprintable = words.iter().find_map(|word| word.quotable().err());
        unprintable.unwrap_or_else(|| Self::new(Kind::Usage(words.to_vec(), rest)))
    }

    /// The host's error for an index that `lset` cannot use.
    pub fn out_of_range(index: &Obj) -> Self {
        if !cfg!(tcl9) {
            return Self::ours("TCL OPERATION LSET BADINDEX", "list index out of range");
        }
        let message = index.quotable().map(|it| [b"index \"", it, b"\" out of range"].concat());
        message.map_or_else(|error| error, |text| Self::ours("TCL VALUE INDEX OUTOFRANGE", text))
    }

    /// The host's error for a word that is no index.
    pub fn bad_index(word: &Obj) -> Self {
        word.quotable().err().unwrap_or_else(|| Self::new(Kind::BadIndex(word.clone())))
    }

    pub(in crate::tcl) fn not_an_integer(value: &Obj) -> Self {
        value.quotable().err().unwrap_or_else(|| Self::new(Kind::NotAnInteger(value.clone())))
    }

    /// Adds the line `(what "subject")` to `errorInfo`.
    pub fn noting(self, what: &str, subject: &Obj) -> Self {
        self.with_note(&[what.as_bytes(), b" ", &subject.quoted()].concat())
    }
}
