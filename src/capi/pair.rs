//! `Listx_Pair*`.

use std::ffi::{c_int, c_void};

use super::call::{Call, Out, misuse};
use crate::pair::{Node, Spot};
use crate::sys::{Size, TCL_BREAK, TCL_CONTINUE, TCL_OK, Tcl_Interp, Tcl_Obj};
use crate::tcl::{Case, Error, Obj, Reading, Result};

type PairProc = unsafe extern "C" fn(*mut c_void, *mut Tcl_Obj, *mut Tcl_Obj) -> c_int;

/// A node for reading: what it finds stays held by the container.
#[inline]
fn lending(names: &[Obj]) -> Result<Node<'_>> {
    Node::new(names, Case::Exact, Reading::Lending)
}

fn spot(names: &[Obj]) -> Result<Spot<'_>> {
    Node::new(names, Case::Exact, Reading::Owning).map(Spot::new)
}

/// The spot of `names`, found in `root`.
fn found<'a>(root: &Obj, names: &'a [Obj]) -> Result<Spot<'a>> {
    let mut spot: Spot = spot(names)?;
    spot.find(Some(root))?;
    Ok(spot)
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
        let (call, value): (Call, Out<*mut Tcl_Obj>) =
            (Call { interp, root, count, path }, Out::new(value));
        if value.is_wanted()
            && let Some(found) = call.peek()
        {
            value.put(found);
            return TCL_OK;
        }
        call.read(|root, names| {
            value.required()?;
            value.lend(lending(names)?.find(Some(root))?.value());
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
        let exists: Out<c_int> = Out::new(exists);
        Call { interp, root, count, path }.read(|root, names| {
            exists.required()?;
            exists.put(lending(names)?.find(Some(root))?.value().is_some().into());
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
        let list: Out<*mut Tcl_Obj> = Out::new(list);
        Call { interp, root, count, path }.read(|root, names| {
            let values: Obj = lending(names)?.all_values(Some(root))?;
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
            let (visit, node): (PairProc, Node) =
                (visit.ok_or_else(|| misuse("the procedure is NULL"))?, lending(names)?);
            let Some(level) = node.find(Some(root))?.value() else { return Ok(()) };
            for [name, value] in node.pairs_of(&level)?.as_chunks().0 {
                // Our own references make them shared, so that nothing edits them in place.
                match visit(data, name.clone().raw(), value.clone().raw()) {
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
        Call { interp, root, count, path }
            .edit([value], |root, names, values| found(root, names)?.set(root, &values[0]))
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
            let mut spot: Spot = spot(names)?;
            spot.find_end(Some(root))?;
            spot.set(root, &values[0])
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
        let value: Out<*mut Tcl_Obj> = Out::new(value);
        Call { interp, root, count, path }.edit([suffix], |root, names, values| {
            found(root, names)?.append(root, &values[0]).map(|new| value.lend(Some(new)))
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
        let value: Out<*mut Tcl_Obj> = Out::new(value);
        Call { interp, root, count, path }.edit([element], |root, names, values| {
            let mut spot: Spot = spot(names)?;
            spot.find_list(Some(root))?;
            spot.lappend(root, &values[0]).map(|new| value.lend(Some(new)))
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
        let removed: Out<c_int> = Out::new(removed);
        Call { interp, root, count, path }.edit([], |root, names, _| {
            let spot: Spot = found(root, names)?;
            if spot.exists() {
                spot.remove(root, false)?;
            }
            removed.put(spot.exists().into());
            Ok(())
        })
    }
}
