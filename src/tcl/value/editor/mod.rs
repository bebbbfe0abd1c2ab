//! Edits in place, anywhere inside a value.

mod level;

mod cursor;

mod pairs;
mod splice;
mod whole;

pub use cursor::Editor;
