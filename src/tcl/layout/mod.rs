//! Tcl's private layouts, a file each, over raw pointers. Each comes with its check on samples.

pub mod dict;
pub mod frame;
pub mod list;
#[cfg(not(tcl9))]
pub mod loaded;
pub mod types;
pub mod var;
