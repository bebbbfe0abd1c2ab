//! Tcl's private layouts, a file each, over raw pointers.
//!
//! Those of lists, dicts, variables and call frames each have a function `matches`, which checks
//! them on samples at load. [`types`] holds the types that say which layout an object has. The list
//! of libraries in `loaded` cannot be sampled, and is used only on Tcl 8.6, where it is fixed.

pub mod dict;
pub mod frame;
pub mod list;
#[cfg(not(tcl9))]
pub mod loaded;
pub mod types;
pub mod var;
