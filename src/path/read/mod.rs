//! The reads. Through fans, each is a visitor of the one traversal.

mod visit;

mod get;
mod paths;
mod rows;
mod select;

pub use get::{count, exists, get, values};
pub use paths::paths;
pub use rows::rows;
pub use select::select;
pub use visit::visit;
