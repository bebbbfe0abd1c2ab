//! Errors, which are plain values until they reach an interpreter.

use std::borrow::Cow;
use std::ffi::CStr;
use std::ptr;

use super::obj::size;
use super::{MAX_ELEMENTS, Obj, index};
use crate::sys::{Tcl_Interp, stub};

/// The result of anything that can raise a Tcl error.
pub type Result<T> = std::result::Result<T, Error>;

/// A Tcl error to be. It is one pointer, so that a `Result` travels in registers.
pub struct Error(Box<Detail>);

struct Detail {
    kind: Kind,
    /// For `errorInfo`.
    note: Vec<u8>,
}

enum Kind {
    /// Tcl has put it in the interpreter already.
    Raised,
    /// The words of `code`, and then `subject`, make the error code.
    Message {
        text: Cow<'static, [u8]>,
        code: &'static str,
        subject: Option<Obj>,
    },
    /// The call's first words, and what should have followed them.
    Usage(Vec<Obj>, &'static CStr),
    // The host words these: the conversion is tried again with an interpreter at hand.
    NotAList(Obj),
    NotAnInteger(Obj),
    BadIndex(Obj),
}

impl Error {
    #[cold]
    fn new(kind: Kind) -> Self {
        Self(Box::new(Detail { kind, note: Vec::new() }))
    }

    /// An error with the given `-errorcode` and message.
    #[cold]
    pub fn ours(code: &'static str, message: impl Into<Vec<u8>>) -> Self {
        Self::new(Kind::Message { text: message.into().into(), code, subject: None })
    }

    /// As [`Error::ours`], with `subject` as the last word of the code.
    #[cold]
    pub fn about(code: &'static str, subject: &Obj, message: &'static str) -> Self {
        Self::new(Kind::Message {
            text: message.as_bytes().into(),
            code,
            subject: Some(subject.clone()),
        })
    }

    /// One of the limits in the manual was passed.
    #[cold]
    pub fn limit(message: impl Into<Vec<u8>>) -> Self {
        Self::ours("LISTX LIMIT", message)
    }

    /// [`MAX_ELEMENTS`] was passed.
    #[cold]
    pub fn too_many_elements() -> Self {
        Self::limit(format!("too many elements: the limit is {MAX_ELEMENTS}"))
    }

    #[cold]
    pub(super) fn string_too_long() -> Self {
        Self::limit("string would be too long")
    }

    /// The process is out of memory, or would be.
    #[cold]
    pub fn memory() -> Self {
        Self::ours("LISTX MEMORY", "not enough memory")
    }

    /// `wrong # args`: after `words` should have come `rest`.
    #[cold]
    pub fn usage(words: &[Obj], rest: &'static CStr) -> Self {
        // Tcl quotes the words.
        let unprintable: Option<Self> = words.iter().find_map(|word| word.quotable().err());
        unprintable.unwrap_or_else(|| Self::new(Kind::Usage(words.to_vec(), rest)))
    }

    /// The host's error for an index that `lset` cannot use.
    #[cold]
    pub fn out_of_range(index: &Obj) -> Self {
        if !cfg!(tcl9) {
            return Self::ours("TCL OPERATION LSET BADINDEX", "list index out of range");
        }
        match index.quotable() {
            Ok(bytes) => Self::ours(
                "TCL VALUE INDEX OUTOFRANGE",
                [b"index \"", bytes, b"\" out of range"].concat(),
            ),
            Err(error) => error,
        }
    }

    /// An error that is in the interpreter already.
    pub fn raised() -> Self {
        Self::new(Kind::Raised)
    }

    pub(super) fn not_a_list(value: &Obj) -> Self {
        Self::new(Kind::NotAList(value.clone()))
    }

    pub(super) fn not_an_integer(value: &Obj) -> Self {
        value.quotable().err().unwrap_or_else(|| Self::new(Kind::NotAnInteger(value.clone())))
    }

    /// The host's error for a `word` that [`super::Index::parse`] found to be no index.
    pub fn bad_index(word: &Obj) -> Self {
        word.quotable().err().unwrap_or_else(|| Self::new(Kind::BadIndex(word.clone())))
    }

    /// Whether a value could not be parsed as a list.
    pub fn is_not_a_list(&self) -> bool {
        matches!(self.0.kind, Kind::NotAList(_))
    }

    /// Whether this is the error that [`Error::ours`] makes from `wanted`.
    pub fn has_code(&self, wanted: &str) -> bool {
        matches!(self.0.kind, Kind::Message { code, .. } if code == wanted)
    }

    /// Adds the line `(what "subject")` to `errorInfo`.
    #[cold]
    pub fn with_note(mut self, what: &str, subject: &Obj) -> Self {
        const LONGEST: usize = 200;
        let whole: &[u8] = subject.bytes().unwrap_or(b"...");
        let starts_a_character =
            |&end: &usize| whole.get(end).is_none_or(|byte| byte & 0xc0 != 0x80);
        let end: usize = (0..=whole.len().min(LONGEST)).rfind(starts_a_character).unwrap_or(0);
        let close: &[u8] = if end < whole.len() { b"...\")" } else { b"\")" };
        self.0.note.extend([b"\n    (", what.as_bytes(), b" \"", &whole[..end], close].concat());
        self
    }

    /// Leaves the message, the code and the notes in `interp`.
    ///
    /// # Safety
    /// `interp` is a live interpreter of this thread.
    #[cold]
    pub(super) unsafe fn raise(self, interp: *mut Tcl_Interp) {
        let Detail { kind, note } = *self.0;
        // SAFETY: the interpreter and the objects are alive. Each value that Tcl quotes has
        // its string: whatever made the error saw to that.
        unsafe {
            // A C caller may have left an earlier error there, whose `errorInfo` would grow.
            if !matches!(kind, Kind::Raised) {
                stub!(tcl_ResetResult(interp));
            }
            match kind {
                Kind::Raised => {}
                Kind::Message { text, code, subject } => {
                    stub!(tcl_SetObjResult(interp, Obj::text(text).raw()));
                    let words: Vec<Obj> = code.split(' ').map(Obj::text).chain(subject).collect();
                    stub!(tcl_SetObjErrorCode(
                        interp,
                        stub!(tcl_NewListObj(size(words.len()), words.as_ptr().cast()))
                    ));
                }
                Kind::Usage(words, rest) => {
                    stub!(tcl_WrongNumArgs(
                        interp,
                        size(words.len()),
                        words.as_ptr().cast(),
                        rest.as_ptr()
                    ));
                }
                Kind::NotAList(value) => {
                    stub!(tcl_ConvertToType(interp, value.raw(), super::host::LIST.get()));
                }
                Kind::NotAnInteger(value) => {
                    // `incr` parses any number first, and the error code tells if that worked.
                    stub!(tcl_GetDoubleFromObj(ptr::null_mut(), value.raw(), &mut 0.0));
                    stub!(tcl_GetIntFromObj(interp, value.raw(), &mut 0));
                }
                Kind::BadIndex(word) => {
                    index::ask_host(interp, &word, 0);
                }
            }
            if !note.is_empty() {
                stub!(tcl_AppendObjToErrorInfo(interp, Obj::text(note).raw()));
            }
        }
    }
}
