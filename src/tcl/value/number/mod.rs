//! Numbers, and list indices.

mod index;
mod integer;

pub use index::{Index, ask_host};
