//! The Tcl commands. Each turns its words into calls on the layers below.

mod take;

mod lindex2;
mod lpath;
mod lselect;
mod lset2;
mod ltake;
mod pair;

use crate::tcl::Command;

/// Every command.
pub const ALL: &[Command] = &[
    Command::new(c"lindex2", &lindex2::lindex2),
    Command::new(c"lpath", &lpath::lpath),
    Command::new(c"lselect", &lselect::lselect),
    Command::new(c"lset2", &lset2::lset2),
    Command::new(c"ltake", &ltake::ltake),
    Command::new(c"pair", &pair::pair),
];
