//! The Tcl commands. Each turns its words into calls on the layers below.

mod take;
mod lindex2;
mod lpath;
mod lselect;
mod lset2;
mod ltake;
mod pair;

use crate::tcl::package::Named;

/// Every command, by its name without a namespace.
pub const ALL: &[Named] = &[
    (c"lindex2", lindex2::lindex2),
    (c"lpath", lpath::lpath),
    (c"lselect", lselect::lselect),
    (c"lset2", lset2::lset2),
    (c"ltake", ltake::ltake),
    (c"pair", pair::pair),
];
