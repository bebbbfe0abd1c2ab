//! Numbers, and list indices.

mod big;
mod index;
mod reading;
mod arithmetic;

pub use index::{Index, ask_host};
pub use reading::Number;
