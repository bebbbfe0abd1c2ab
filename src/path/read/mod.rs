//! The reads. Through fans, each is a visitor of the one traversal.

mod visit;

mod paths;

mod get;
mod rows;
mod select;

pub use get::{count, exists, get, values};
pub use paths::{explain, explain_steps, paths, way_to};
pub use rows::rows;
pub use select::select;
pub use visit::visit;
