//! Interpreters: their commands and variables, the package, and the checks at load.
//!
//! Each file uses only those that are listed before it.

mod boundary;
mod shield;

mod handle;

mod hold;

mod choice;
mod command;
mod looping;
mod methods;

mod samples;
mod var;

pub mod host;

pub mod package;

pub use boundary::boundary;
pub use choice::Choices;
pub use command::{Command, Ensemble, Procedure};
pub use handle::{Answer, Interp};
pub use looping::Loop;
pub use shield::shielded;
pub use var::{Content, LastSeen, ReadTraces, Var};
