//! Edits anywhere inside a value: in place where it is unshared, and on copies where it is not.
//!
//! An [`Editor`] is a cursor that descends into a value and then makes one edit, which consumes it.
//! A [`Batch`](batch::Batch) hands out one editor after another, for values that lie side by side,
//! and makes all their edits or none.
//!
//! An edit has two halves. The first may fail, and changes no value: it makes its checks, copies
//! the levels on its way that others hold too, and writes down in a *plan* what is to be done. The
//! second, the *commit*, asks once for the memory that the plan needs, and then cannot fail. A lone
//! edit with nothing to copy and no string to invalidate needs no plan, and is made at once.
//!
//! A plan points into the levels that it will change. Until the commit, none of those may be
//! converted, become shared or have its store moved. The editor moves a store only before it plans
//! anything in it. Safe code could convert or share any value that it can reach, but it cannot reach
//! these, for three reasons:
//!
//! 1. A plan points only into copies that the editor has made, and into values that are the editor's
//!    *own*: nothing leads to them but the root, which the editor borrows.
//! 2. An editor shows only the value that it is on, only moves down, and is gone after its edit.
//! 3. A batch shows no value, and never enters a position twice.

mod operation;

mod plan;

mod cursor;

mod open;

mod elements;
mod whole;

mod pairs;

mod batch;
mod root;

pub use batch::LevelEdit;
pub use cursor::Editor;
pub use open::Edited;
pub use root::Root;
