//! Values: reading them with as little conversion as they allow, and editing them in place.
//!
//! Each file uses only those that are listed before it.

mod compare;
mod obj;

mod error;

pub mod memory;
mod watch;

mod elements;
mod parsing;

mod computed;
mod table;

mod printing;

mod text;

mod message;
mod name;

mod search;

mod dict;
mod index;
mod number;

mod list;

pub mod annex;
mod append;

mod editor;

pub use computed::MAX_ELEMENTS;
pub use dict::Dict;
pub use editor::{Editor, Forks};
pub use elements::{Builder, Elements};
pub(super) use error::{Detail, Kind};
pub use error::{Error, Result};
pub use index::Index;
pub(super) use index::ask_host;
pub use list::List;
pub use name::{Case, Name};
pub use obj::Obj;
pub(super) use obj::size;
pub use search::Scan;
pub use watch::Caller;
pub(super) use watch::{STRIDE, Watch};
