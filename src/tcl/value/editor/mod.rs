//! Edits anywhere inside a value: in place where it is unshared, and on copies where it is not.
//!
//! Every edit has two halves. The first may fail, and changes no value: it makes its checks, copies
//! the levels on its way that others hold too, and writes down in a *plan* what is to be done. The
//! second, the *commit*, asks once for the memory that the plan needs, and then cannot fail.
//!
//! Any number of edits can share one plan, and so happen all or not at all. A lone edit that has
//! nothing to copy and no string to drop needs no plan, and is made at once.

mod verb;

mod plan;

mod cursor;

mod open;

mod pairs;
mod splice;
mod whole;

pub use cursor::Editor;
