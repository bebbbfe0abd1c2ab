//! What a call may spend: time before it checks for an interruption, and memory.

mod budget;
pub mod memory;

pub use budget::{Budget, STRIDE};
