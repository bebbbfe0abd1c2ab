//! Tcl's values, variables and commands behind a safe interface.
//!
//! All that differs between Tcl 8.6 and 9 is here. The layer rests on four facts:
//!
//! 1. An [`Obj`] is a counted reference, so its object is alive.
//! 2. Only an unshared object is edited, through an [`Editor`]. So the value of an
//!    object that can be borrowed is constant, and a string that it has stays put.
//! 3. Its *internal rep* may change in any call into Tcl. No pointer into one is kept
//!    across such a call unless it is pinned, as by [`Elements`].
//! 4. No script runs while an edit is open, or while a variable's slot is in use: what
//!    may run one for a command takes the [`Interp`] as `&mut`.
//!
//! All of it needs the stubs tables, so each entry from C first sees that
//! [`host::attach`] has filled them.

#![allow(unsafe_code)]

mod choice;
mod command;
mod dict;
mod editor;
mod elements;
mod error;
mod frame;
pub mod host;
mod index;
mod interp;
mod list;
pub mod memory;
mod names;
mod number;
mod obj;
pub mod package;
mod parsing;
mod printing;
pub mod shortcut;
mod slot;
mod store;
mod text;
mod var;
mod words;

pub use choice::Choices;
pub use command::Command;
pub use dict::Dict;
pub use editor::Editor;
pub use elements::{Builder, Elements};
pub use error::{Error, Result};
pub use index::{AsIndex, Index};
pub use interp::{Interp, boundary};
pub use list::{List, MAX_ELEMENTS, Reading};
pub use names::{Case, Name, Place};
pub use obj::Obj;
pub use var::{Content, ReadTraces, Var};
pub use words::{Trail, Words};
