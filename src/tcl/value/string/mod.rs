//! Strings: generating, comparing, quoting and appending to them.

pub(super) mod compare;
mod printing;

mod bytes;

pub(super) mod append;
mod message;
