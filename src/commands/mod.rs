//! The Tcl commands. Each turns its words into calls on the layers below.

mod take;

mod lindex2;
mod lpath;
mod lselect;
mod lset2;
mod ltake;
mod pair;

use crate::tcl::{Command, Procedure};

/// Every command.
pub const ALL: &[Command] = &[
    Command { name: c"lindex2", procedure: Procedure::new(&lindex2::lindex2) },
    Command { name: c"lpath", procedure: Procedure::ensemble::<lpath::Lpath, 19>() },
    Command { name: c"lselect", procedure: Procedure::new(&lselect::lselect) },
    Command { name: c"lset2", procedure: Procedure::new(&lset2::lset2) },
    Command { name: c"ltake", procedure: Procedure::new(&ltake::ltake) },
    Command { name: c"pair", procedure: Procedure::ensemble::<pair::Pair, 11>() },
];
