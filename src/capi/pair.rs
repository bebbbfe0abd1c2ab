//! `Listx_Pair*`.

use std::ffi::{c_int, c_void};

use super::call::{Call, Out, misuse};
use crate::path::{Change, Names, Plan};
use crate::sys::{Size, TCL_BREAK, TCL_CONTINUE, TCL_OK, Tcl_Interp, Tcl_Obj};
use crate::tcl::{Case, Error, Obj, Pairs, Reps, Result, Root, View, shielded};

type PairProc = unsafe extern "C" fn(*mut c_void, *mut Tcl_Obj, *mut Tcl_Obj) -> c_int;

fn node(names: &[Obj]) -> Result<Names<'_>> {
    Names::new(names, Case::Exact)
}

/// The node's value, which stays held by the container.
fn find(root: Obj, names: &[Obj]) -> Result<Option<Obj>> {
    let node = node(names)?;
    node.found(node.reach(root, Reps::Lend))?.map(View::into_obj).transpose()
}

/// Makes `change` at the node, and returns its new value.
fn change(root: Root, names: &[Obj], change: Change) -> Result<Option<Obj>> {
    let node = node(names)?;
    let mut plan = Plan::new(change);
    node.check(&mut plan, root.value()).map_err(|stop| node.error(stop))?;
    plan.apply(root).map(|()| plan.value())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_PairGet(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    value: *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        let value = Out::new(value);
        Call { interp, root, count, path }.read(|root, names| {
            value.required()?;
            value.lend(find(root, names)?);
            Ok(())
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_PairExists(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    exists: *mut c_int,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        let exists = Out::new(exists);
        Call { interp, root, count, path }.read(|root, names| {
            exists.required()?;
            exists.put(find(root, names)?.is_some().into());
            Ok(())
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_PairGetAll(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    list: *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        let list = Out::new(list);
        Call { interp, root, count, path }.read(|root, names| {
            let values = node(names)?.all_values(root, Reps::Lend)?;
            if list.is_wanted() {
                list.put(values.release());
            }
            Ok(())
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_PairForeach(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    visit: Option<PairProc>,
    data: *mut c_void,
) -> c_int {
    // SAFETY: the module's contract. The pairs are pinned, whatever `visit` does.
    unsafe {
        Call { interp, root, count, path }.read(|root, names| {
            let visit = visit.ok_or_else(|| misuse("the procedure is NULL"))?;
            let Some(level) = find(root.clone(), names)? else { return Ok(()) };
            for [name, value] in node(names)?.pairs_in(&level)?.as_chunks().0 {
                // Our own references make them shared, so that nothing edits them in place.
                let name = name.clone();
                let value = value.clone();
                match shielded(|| visit(data, name.raw(), value.raw())) {
                    TCL_OK | TCL_CONTINUE => {}
                    TCL_BREAK => break,
                    _ => return Err(Error::raised()),
                }
            }
            Ok(())
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_PairSet(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    value: *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        Call { interp, root, count, path }.edit([value], |root, names, values| {
            change(root, names, Change::Set(&values[0])).map(drop)
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_PairAdd(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    value: *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        Call { interp, root, count, path }.edit([value], |root, names, values| {
            change(root, names, Change::Add(&values[0])).map(drop)
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_PairAppend(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    suffix: *mut Tcl_Obj,
    value: *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        let value = Out::new(value);
        Call { interp, root, count, path }.edit([suffix], |root, names, values| {
            change(root, names, Change::Append(&values[0])).map(|new| value.lend(new))
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_PairLappend(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    element: *mut Tcl_Obj,
    value: *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        let value = Out::new(value);
        Call { interp, root, count, path }.edit([element], |root, names, values| {
            change(root, names, Change::Lappend(&values[0])).map(|new| value.lend(new))
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn Listx_PairUnset(
    interp: *mut Tcl_Interp,
    root: *mut Tcl_Obj,
    count: Size,
    path: *const *mut Tcl_Obj,
    removed: *mut c_int,
) -> c_int {
    // SAFETY: the module's contract.
    unsafe {
        let removed = Out::new(removed);
        Call { interp, root, count, path }.edit([], |root, names, _| {
            let node = node(names)?;
            let mut plan = Plan::new(Change::Remove(Pairs::Last));
            node.found(node.check(&mut plan, root.value()))?;
            plan.apply(root)?;
            removed.put(plan.count as c_int);
            Ok(())
        })
    }
}
