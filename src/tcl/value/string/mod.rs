//! Strings: generating, comparing, matching and quoting them.

mod compare;
mod printing;
mod bytes;
mod message;
mod pattern;

pub use compare::Case;
pub use pattern::Pattern;
