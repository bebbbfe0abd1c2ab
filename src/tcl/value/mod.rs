//! Values: reading them with as little conversion as they allow, and editing them in place.
//!
//! The modules are listed from the lowest layer up, here and within each folder.

mod obj;
mod error;
pub mod memory;
mod meter;
mod rep;
mod string;
mod number;
mod level;
mod edit;

pub use edit::{Open, Root};
pub(super) use error::{Detail, Kind};
pub use error::{Error, Result};
pub use level::*;
pub use meter::{Meter, deeper};
pub(super) use number::ask_host;
pub use number::{Index, Number};
pub use obj::Obj;
pub(super) use obj::size;
pub(super) use rep::parsing;
pub use rep::{Builder, Elements};
pub use string::{Case, Pattern};
