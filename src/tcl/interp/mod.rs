//! Interpreters: their commands and variables, the package, and the checks at load.
//!
//! Each file uses only those that are listed before it.

mod boundary;
mod handle;

mod choice;
mod command;
mod samples;
mod var;

pub mod host;

pub mod package;

pub use boundary::boundary;
pub use choice::Choices;
pub use command::Command;
pub use handle::Interp;
pub use var::{Content, ReadTraces, Var};
