//! Following a whole route from the value that a command was given.

use crate::path::syntax::Segment;
use crate::path::traversal::{Call, Subject, Visitor, traverse};
use crate::path::walk::Stop;
use crate::tcl::{Obj, Reps, Result};

/// Gives `follow` the start of the call's route in `root`, and words its failure.
#[inline(always)]
pub fn from_root<T>(
    call: &Call,
    root: &Obj,
    follow: impl FnOnce((&Segment, Subject)) -> Result<T, Stop>,
) -> Result<T> {
    let subject = Subject { value: &root.clone().into(), key: &|| Ok(None) };
    follow((call.route.first(), subject)).map_err(|stop| call.error(stop))
}

/// Visits every branch of the call's route in `root`.
pub fn visit(call: &Call, root: &Obj, visitor: &mut dyn Visitor) -> Result<()> {
    from_root(call, root, |start| traverse(call, start, Reps::Adapt, visitor))
}
