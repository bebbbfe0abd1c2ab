//! Learning the host's types, and checking its private layouts, on samples.

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

use super::methods;
use crate::sys::{TCL_OK, Tcl_Interp, Tcl_Obj, stub};
use crate::tcl::layout::types::*;
use crate::tcl::layout::var::RawVar;
use crate::tcl::layout::{dict, frame, list, var};
use crate::tcl::value::Obj;

/// Learns the types, and chooses direct mode if that is `wanted` and its layouts match.
/// Returns whether the layout of variables does, which plain mode needs too.
///
/// # Safety
/// The host is attached, no other thread is using the library, and `scratch` is an interpreter
/// of this thread that is for nothing else.
pub unsafe fn examine(scratch: *mut Tcl_Interp, wanted: bool) -> bool {
    // SAFETY: the caller vouches for the rest, and each sample is made here for its one use.
    unsafe {
        DIRECT_LIST.learn(None);
        DIRECT_DICT.learn(None);
        let [list, dict] = learn_types();
        methods::examine(scratch);
        let find = |name: &str| RawVar::find(scratch, Obj::text(name).raw(), 0, false);
        let usable = var::matches(scratch, find);

        let names: Vec<_> =
            (0..16).map(|number| Obj::text(format!("n\u{e4}me {number}"))).collect();
        let raw_names: Vec<_> = names.iter().map(Obj::raw).collect();
        if usable
            && wanted
            && list::matches(list.raw(), names[0].raw())
            && dict::matches(dict.raw(), &raw_names)
            && frames_match(scratch)
        {
            DIRECT_DICT.learn(Some(dict.raw()));
            DIRECT_LIST.learn(Some(list.raw()));
        }
        usable
    }
}

/// Returns the samples of a list and a dict.
unsafe fn learn_types() -> [Obj; 2] {
    // SAFETY: each call makes a new object from an array of the stated length.
    unsafe {
        let learn = |kind: &Type, sample: *mut Tcl_Obj| {
            kind.learn(Some(sample));
            Obj::retain(sample)
        };
        let one = learn(&INT, stub!(tcl_NewWideIntObj(1)));
        learn(&WIDE_INT, stub!(tcl_NewWideIntObj(1 << 40)));
        learn(&DOUBLE, stub!(tcl_NewDoubleObj(0.5)));
        learn(&BYTE_ARRAY, stub!(tcl_NewByteArrayObj([1].as_ptr(), 1)));
        learn(&UNICODE, stub!(tcl_NewUnicodeObj([1].as_ptr(), 1)));
        let big = Obj::text("1".repeat(40));
        stub!(tcl_GetDoubleFromObj(null_mut(), big.raw(), &mut 0.0));
        BIGNUM.learn(Some(big.raw()));
        let list = learn(&LIST, stub!(tcl_NewListObj(1, &one.raw())));
        [list, learn(&DICT, stub!(tcl_NewDictObj()))]
    }
}

/// Whether the layout in `frame` matches, judged from a command that a procedure calls.
unsafe fn frames_match(scratch: *mut Tcl_Interp) -> bool {
    let mut matches = false;
    let command = c"sample".as_ptr();
    // SAFETY: the command is called while `matches` is alive, and is then deleted.
    unsafe {
        let data = (&raw mut matches).cast();
        stub!(tcl_CreateObjCommand(scratch, command, Some(in_procedure), data, None));
        stub!(tcl_EvalEx(scratch, c"apply {{} sample}".as_ptr(), -1, 0));
        stub!(tcl_DeleteCommand(scratch, command));
    }
    matches
}

unsafe extern "C" fn in_procedure(
    matches: *mut c_void,
    interp: *mut Tcl_Interp,
    _: c_int,
    _: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: Tcl has called this in the sample procedure, with the data from above.
    unsafe { *matches.cast() = frame::matches(interp, methods::current_frame(interp)) };
    TCL_OK
}
