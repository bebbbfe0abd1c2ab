//! The order of events in every take: read the source, write the target, write the source.

use crate::path::{Change, Plan};
use crate::tcl::{Answer, Interp, Meter, Obj, Result, Var};

/// Moves what `check` plans to take from `value`, which `source` held, into the variable called `target`.
/// Returns the number of elements or pairs.
pub fn take(
    interp: &mut Interp,
    source: &Var,
    mut value: Obj,
    target: &Obj,
    mut check: impl FnMut(&mut Plan, &Obj, &Meter) -> Result<()>,
) -> Result<Answer> {
    let target = Var::new(interp, target)?;
    let mut meter = interp.meter();
    let mut plan = Plan::new(Change::Take);
    // If writing the target can neither fail nor run a script, no one can tell that the removal came first.
    let is_target_first = !target.is_freely_writable(interp);
    if is_target_first {
        value = source.edit(interp, value, |root| check(&mut plan, root.value(), &meter))?;
        if plan.count == 0 {
            return Ok(Answer::Count(0));
        }
        plan.ask()?;
        target.set(interp, plan.value.take().expect("there is a place"))?;
        // The trace may have changed what is shared, and the call can no longer start again.
        plan = Plan::new(Change::Take);
        meter = Meter::uninterrupted();
    }
    let value = source.edit(interp, value, |root| {
        check(&mut plan, root.value(), &meter)?;
        plan.apply(root)
    })?;
    if let (Some(taken), 1..) = (plan.value.take(), plan.count) {
        if !is_target_first {
            target.set(interp, taken)?;
        }
        source.set(interp, value)?;
    }
    Ok(Answer::Count(plan.count))
}
