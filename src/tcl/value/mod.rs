//! Values: reading them with as little conversion as they allow, and editing them in place.
//!
//! Each module uses only those that are listed before it, here and within each folder.

mod obj;

mod error;

mod cost;

mod rep;

mod string;

mod number;

pub mod level;

mod editor;

pub(super) use cost::STRIDE;
pub use cost::{Budget, memory};
pub use editor::{Edited, Editor, LevelEdit, Root};
pub(super) use error::{Detail, Kind};
pub use error::{Error, Result};
pub use level::{Level, List, Name, Place, Reps, Strings, TextElements, View};
pub(super) use number::ask_host;
pub use number::{Index, Number};
pub use obj::Obj;
pub(super) use obj::size;
pub(super) use rep::parsing;
pub use rep::{Builder, Elements, Entries, Lookup, MAX_ELEMENTS};
pub use string::Pattern;
pub use string::compare::Case;
