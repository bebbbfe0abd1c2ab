//! Tcl's private layouts, a file each, over raw pointers.
//!
//! Each has a function `matches`, which checks it on samples at load, except the list of libraries
//! in `loaded`. That cannot be sampled, and is used only on Tcl 8.6, where it is fixed. [`types`]
//! holds the types that say which layout an object has.

pub mod dict;
pub mod frame;
pub mod list;
#[cfg(not(tcl9))]
pub mod loaded;
pub mod types;
pub mod var;
