//! The boundary that every call from C crosses, where an error reaches an interpreter.

use std::any::Any;
use std::ffi::c_int;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::null_mut;

use super::shield::shielded;
use crate::sys::{TCL_ERROR, TCL_OK, Tcl_Interp, stub};
use crate::tcl::value::{Detail, Error, Kind, Obj, Result, ask_host, parsing, size};

/// Runs `body` for a C caller. An error or a panic becomes `TCL_ERROR` and a message in `interp`.
///
/// # Safety
/// `interp` is null or a live interpreter of this thread, and the host is attached.
pub unsafe fn boundary(interp: *mut Tcl_Interp, body: impl FnOnce() -> Result<()>) -> c_int {
    let error = match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => return TCL_OK,
        Ok(Err(error)) => error,
        Err(panic) => from_panic(panic),
    };
    if !interp.is_null() {
        // SAFETY: the caller vouches for `interp`.
        unsafe { raise(interp, error) };
    }
    TCL_ERROR
}

#[cold]
fn from_panic(panic: Box<dyn Any + Send>) -> Error {
    let reason = panic.downcast_ref().copied().or(panic.downcast_ref().map(String::as_str));
    let reason = reason.unwrap_or("no reason given");
    Error::ours("LISTX PANIC", format!("internal error in listx: {reason}"))
}

/// Leaves the message, the code and the notes in `interp`, which is alive.
#[cold]
unsafe fn raise(interp: *mut Tcl_Interp, error: Error) {
    let Detail { kind, mut note } = *error.0;
    // SAFETY: the interpreter and the objects are alive. Each value that Tcl quotes has
    // its string: whatever made the error saw to that.
    unsafe {
        // A C caller may have left an earlier error there, whose `errorInfo` would grow.
        if !matches!(kind, Kind::Raised) {
            shielded(|| stub!(tcl_ResetResult(interp)));
        }
        let report = |text: &[u8], code: &str, subject: Option<Obj>| {
            // The subject may be a C caller's word, to which no reference may be left.
            let subject = subject.and_then(|subject| subject.string_copy().ok());
            let words: Vec<_> = code.split(' ').map(Obj::text).chain(subject).collect();
            let code = stub!(tcl_NewListObj(size(words.len()), words.as_ptr().cast()));
            stub!(tcl_SetObjResult(interp, Obj::text(text).raw()));
            stub!(tcl_SetObjErrorCode(interp, code));
        };
        match kind {
            // A command attends to an interruption before it comes this far.
            Kind::Raised | Kind::Interrupted(_) => {}
            Kind::Message { text, code, subject } => report(&text, code, subject),
            Kind::Odd(_) => report(Error::ODD.1.as_bytes(), Error::ODD.0, None),
            Kind::Usage(words, rest) => {
                let count = size(words.len());
                stub!(tcl_WrongNumArgs(interp, count, words.as_ptr().cast(), rest.as_ptr()));
            }
            Kind::NotAList(value) => {
                let line = parsing::explain(interp, value.cached_bytes().unwrap_or_default());
                let first = format!("\n    (the faulty element begins on line {line})");
                note.splice(..0, first.into_bytes());
            }
            Kind::NotAnInteger(value) => {
                // `incr` parses any number first, and the error code tells if that worked.
                stub!(tcl_GetDoubleFromObj(null_mut(), value.raw(), &mut 0.0));
                stub!(tcl_GetIntFromObj(interp, value.raw(), &mut 0));
            }
            Kind::BadRegexp(pattern, flags) => {
                stub!(tcl_GetRegExpFromObj(interp, pattern.raw(), flags));
            }
            Kind::BadIndex(word) => {
                ask_host(interp, &word, 0);
            }
        }
        if !note.is_empty() {
            stub!(tcl_AppendObjToErrorInfo(interp, Obj::text(note).raw()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error() {
        // SAFETY: with no interpreter and no objects, nothing of Tcl's is used.
        assert_eq!(unsafe { boundary(null_mut(), || panic!("on purpose")) }, TCL_ERROR);
        assert!(from_panic(Box::new("on purpose")).has_code("LISTX PANIC"));
    }
}
