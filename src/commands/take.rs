//! The order of events in every take: read the source, write the target, write the source.

use crate::path::Taken;
use crate::tcl::{Interp, Obj, Result, Root, Var};

/// Moves what `cut` removes from `value`, which `source` held, into the variable called `target`.
/// Returns the number of elements or pairs.
#[inline(always)]
pub fn take(
    interp: &mut Interp,
    (source, value): (&Var, Obj),
    target: &Obj,
    cut: impl Fn(Root) -> Result<Option<Taken>>,
) -> Result<usize> {
    let target = Var::new(interp, target)?;
    if !target.is_freely_writable(interp) {
        return take_in_steps(interp, (source, value), &target, &cut);
    }
    // No one can tell that the removal came first.
    let (Some(taken), value) = source.edit(interp, value, cut)? else { return Ok(0) };
    target.set(interp, taken.value)?;
    source.set(interp, value).map(|_| taken.count)
}

/// Where the write of `target` may fail or run a script, the removal is only tried before it.
#[cold]
fn take_in_steps(
    interp: &mut Interp,
    (source, value): (&Var, Obj),
    target: &Var,
    cut: &dyn Fn(Root) -> Result<Option<Taken>>,
) -> Result<usize> {
    let (Some(taken), value) = source.edit(interp, value, |root| cut(root.dry_run()))? else {
        return Ok(0);
    };
    target.set(interp, taken.value)?;
    interp.budget().lift();
    let (_, value) = source.edit(interp, value, cut)?;
    source.set(interp, value).map(|_| taken.count)
}
