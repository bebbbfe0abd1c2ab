//! Conditions and fields: the paths inside a path, which are followed from one value at a time.

mod compare;

pub mod quick;

mod field;

mod test;

pub use field::{Gaps, for_each_result, get};
pub use test::Conditions;
