//! Interpreters: their commands and variables, the package, and the checks at load.

mod boundary;
mod choice;
mod command;
mod frame_guard;
mod handle;
mod hold;
pub mod host;
mod looping;
mod methods;
pub mod package;
mod samples;
mod shield;
mod var;

pub use boundary::boundary;
pub use choice::Choice;
pub use command::Command;
pub use handle::{Answer, Interp};
pub use looping::{Ending, Loop};
pub use shield::shielded;
pub use var::{Content, ReadTraces, Var};
