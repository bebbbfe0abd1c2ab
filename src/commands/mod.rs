//! The Tcl commands. Each turns its words into calls on the layers below.

mod lindex2;
mod lselect;
mod lset2;
mod ltake;
mod pair;

use std::ffi::CStr;

use crate::tcl::Command;

/// Every command, by name.
pub const ALL: &[(&CStr, Command)] = &[
    (c"lindex2", lindex2::lindex2),
    (c"lselect", lselect::lselect),
    (c"lset2", lset2::lset2),
    (c"ltake", ltake::ltake),
    (c"pair", pair::pair),
];
