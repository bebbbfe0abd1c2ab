//! Strings: generating, comparing, matching, quoting and appending to them.

pub(super) mod compare;
mod printing;

mod bytes;

pub(super) mod append;
mod message;
mod pattern;

pub use pattern::Pattern;
