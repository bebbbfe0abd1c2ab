//! The one traversal, which goes through every branch of a route, and tells a [`Visitor`] what it
//! meets. It only reads: an edit first finds its places in this way.
//!
//! 1. It takes the steps of a segment. If a fan follows, it pushes a [`Frame`] for the level that it
//!    has reached.
//! 2. It moves the top frame to its next value, and follows the next segment from there. A frame
//!    that has no more values is popped.
//! 3. The last segment leads to a place, and is left to the visitor.
//!
//! `recurse` pushes a frame for each node, which gives that node twice: once for the rest of the
//! path, and once for the hop. A hop ends by pushing the frame of another node.
//!
//! Data may be deep and a thread's stack may be small, so only the parentheses of a path make
//! anything here recurse. Sublists that are shared many times over can make a small value stand for
//! a vast tree. So steps are counted, and a traversal that proves long has a [`Counter`] count all
//! of its steps without taking them.

mod selection;

mod call;

mod branch;

mod way;

mod visit;

mod counter;

pub use branch::{Branch, key_after};
pub use call::{Call, Evaluator, Subject, Take};
pub use counter::{Counted, Counter, check_size};
pub use selection::Selection;
pub use visit::{Visitor, traverse};
pub use way::Way;
