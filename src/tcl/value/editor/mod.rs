//! Edits in place, anywhere inside a value.

mod level;

mod cursor;

mod forks;
mod pairs;
mod splice;
mod whole;

pub use cursor::Editor;
pub use forks::Forks;
