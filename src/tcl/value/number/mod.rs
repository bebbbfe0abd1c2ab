//! Numbers, and list indices.

mod index;
mod integer;

mod real;

pub use index::{Index, ask_host};
pub use real::Number;
