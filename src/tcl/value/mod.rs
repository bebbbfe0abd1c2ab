//! Values: reading them with as little conversion as they allow, and editing them in place.
//!
//! Each module uses only those that are listed before it, here and within each folder.

mod obj;

mod error;

mod cost;

mod rep;

mod string;

mod number;

mod level;

pub mod wide;

mod editor;

pub(super) use cost::STRIDE;
pub use cost::{Budget, memory};
pub use editor::Editor;
pub(super) use error::{Detail, Kind};
pub use error::{Error, Result};
pub use level::{Case, Dict, List, Name, Place, Reps};
pub use number::Index;
pub(super) use number::ask_host;
pub use obj::Obj;
pub(super) use obj::size;
pub use rep::{Builder, Elements, Entries, Lookup, MAX_ELEMENTS};
