//! Tcl's values, variables and commands behind a safe interface.
//!
//! All that differs between Tcl 8.6 and 9 is here. The layer rests on four facts:
//!
//! 1. An [`Obj`] is a counted reference, so its object is alive.
//! 2. Only an unshared object is edited, and only through `&mut Obj`. So the value of an object that
//!    can be borrowed is constant, and a string that it has stays put.
//! 3. Its *internal rep* may change in any call into Tcl. No pointer into one is kept
//!    across such a call unless it is pinned, as by [`Elements`].
//! 4. No script runs during an edit, or while a pointer to a variable is in use: what may run one
//!    for a command takes the [`Interp`] as `&mut`.
//!
//! In *direct mode*, the usual one, it reads Tcl's private structures for lists and dicts. In
//! *plain mode* it uses only Tcl's exported functions for those.
//!
//! All of it needs the stubs tables, so each entry from C first sees that
//! [`host::attach`] has filled them.

#![allow(unsafe_code)]

mod interp;
mod later;
mod layout;
mod value;

pub use interp::*;
pub use value::*;
