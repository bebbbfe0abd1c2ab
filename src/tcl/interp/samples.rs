//! Learning the host's types, and checking its private layouts, on samples.

use std::ffi::{CStr, c_int, c_void};

use super::methods;
use crate::sys::{TCL_OK, Tcl_Interp, Tcl_Obj, stub};
use crate::tcl::layout::types::*;
use crate::tcl::layout::var::RawVar;
use crate::tcl::layout::{buffer, dict, frame, list, var};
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
        for kind in [&DIRECT_LIST, &DIRECT_DICT, &DIRECT_STRING, &DIRECT_BYTES, &LOCAL_NAME] {
            kind.learn(None);
        }
        let [list, dict, chars, bytes] = learn_types();
        methods::examine(scratch);
        let find = |name: &str| RawVar::find(scratch, Obj::text(name).raw(), false);
        let usable = var::matches(scratch, find);

        let names: Vec<_> =
            (0..16).map(|number| Obj::text(format!("n\u{e4}me {number}"))).collect();
        let raw_names: Vec<_> = names.iter().map(Obj::raw).collect();
        if usable
            && wanted
            && list::matches(list.raw(), names[0].raw())
            && dict::matches(dict.raw(), &raw_names)
            && buffer::matches([Obj::text("text").raw(), chars.raw(), bytes.raw()])
            && let Some(name) = local_name(scratch)
        {
            DIRECT_DICT.learn(Some(dict.raw()));
            DIRECT_LIST.learn(Some(list.raw()));
            DIRECT_STRING.learn(Some(chars.raw()));
            DIRECT_BYTES.learn(Some(bytes.raw()));
            LOCAL_NAME.learn(Some(name.raw()));
        }
        usable
    }
}

/// Returns the samples of a list, a dict, characters and a byte array.
unsafe fn learn_types() -> [Obj; 4] {
    // SAFETY: each call makes a new object from an array of the stated length.
    unsafe {
        let learn = |kind: &Type, sample: *mut Tcl_Obj| {
            kind.learn(Some(sample));
            Obj::retain(sample)
        };
        let one = learn(&INT, stub!(tcl_NewWideIntObj(1)));
        learn(&WIDE_INT, stub!(tcl_NewWideIntObj(1 << 40)));
        learn(&DOUBLE, stub!(tcl_NewDoubleObj(0.5)));
        let bytes = learn(&BYTE_ARRAY, stub!(tcl_NewByteArrayObj([1].as_ptr(), 1)));
        let chars = learn(&UNICODE, stub!(tcl_NewUnicodeObj([1].as_ptr(), 1)));
        BIGNUM.learn(Obj::text("1".repeat(40)).sum(&one).ok().as_ref().map(Obj::raw));
        let list = learn(&LIST, stub!(tcl_NewListObj(1, &one.raw())));
        [list, learn(&DICT, stub!(tcl_NewDictObj())), chars, bytes]
    }
}

/// A name that Tcl has found among a procedure's locals, if the layout of call frames matches.
unsafe fn local_name(scratch: *mut Tcl_Interp) -> Option<Obj> {
    const SCRIPT: &CStr =
        c"apply {{first second} {upvar 0 first third; set [list created] 4; sample}} 1 2";
    let mut found: Option<Obj> = None;
    let (command, data) = (c"sample".as_ptr(), (&raw mut found).cast());
    // SAFETY: the command is called while `found` is alive, and is then deleted.
    unsafe {
        stub!(tcl_CreateObjCommand(scratch, command, Some(in_procedure), data, None));
        stub!(tcl_EvalEx(scratch, SCRIPT.as_ptr(), -1, 0));
        stub!(tcl_DeleteCommand(scratch, command));
    }
    found
}

unsafe extern "C" fn in_procedure(
    found: *mut c_void,
    interp: *mut Tcl_Interp,
    _: c_int,
    _: *const *mut Tcl_Obj,
) -> c_int {
    let names = ["first", "second", "third"].map(Obj::text);
    // SAFETY: Tcl has called this in the sample procedure, with the data from above.
    unsafe {
        let local = |name: &Obj| Some((name.raw(), RawVar::find(interp, name.raw(), false)?.var));
        let locals: Option<Vec<_>> = names.iter().map(local).collect();
        if let (Some(locals), Some((_, created))) = (locals, local(&Obj::text("created")))
            && frame::matches(interp, Obj::text("#1").raw(), &locals, created)
        {
            *found.cast() = Some(names[0].clone());
        }
    }
    TCL_OK
}
