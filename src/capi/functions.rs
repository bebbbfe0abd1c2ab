//! `Listx_Pair*`, `Listx_List*` and `Listx_Path*`.

use std::ffi::{c_int, c_void};

use smallvec::SmallVec;

use super::call::{Call, In, Out, misuse};
use crate::path::{self, Caller, Change, Indices, MISSING, Names, Parsed, Plan, Stop};
use crate::sys::{Size, TCL_BREAK, TCL_CONTINUE, TCL_OK, Tcl_Interp, Tcl_Obj};
use crate::tcl::{self, Case, Error, Index, Meter, Obj, Pairs, Reps, Result, Root, Selector, View};

type OutObj = Out<*mut Tcl_Obj>;
type PairProc = unsafe extern "C" fn(*mut c_void, *mut Tcl_Obj, *mut Tcl_Obj) -> c_int;

/// Defines a C function whose first four parameters make a [`Call`], from a closure that gets that.
macro_rules! export {
    ($name:ident, |$call:ident $(, $parameter:ident: $kind:ty)*| $body:expr) => {
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(
            interp: *mut Tcl_Interp,
            root: In,
            count: Size,
            path: *const In,
            $($parameter: $kind),*
        ) -> c_int {
            // SAFETY: the module's contract.
            let $call = unsafe { Call::new(interp, root, count, path) };
            $body
        }
    };
}

export!(Listx_PairGet, |call, value: OutObj| call.read(|root, names| {
    value.required()?;
    find(root, names).map(|found| value.lend(found))
}));

export!(Listx_PairExists, |call, exists: Out<c_int>| call.read(|root, names| {
    exists.required()?;
    find(root, names).map(|found| exists.put(|| found.is_some().into()))
}));

export!(Listx_PairGetAll, |call, list: OutObj| call.read(|root, names| {
    node(names)?.all_values(root, Reps::Lend).map(|values| list.put(|| values.release()))
}));

export!(Listx_PairForeach, |call, visit: Option<PairProc>, data: *mut c_void| {
    call.read(|root, names| {
        let visit = visit.ok_or_else(|| misuse("the procedure is NULL"))?;
        let Some(level) = find(root.clone(), names)? else { return Ok(()) };
        for pair in node(names)?.pairs_in(&level)?.as_chunks().0 {
            // Our own references make them shared, so that nothing edits them in place.
            let [name, value] = pair.clone();
            // SAFETY: the module's contract. The pairs are pinned, whatever `visit` does.
            match unsafe { tcl::shielded(|| visit(data, name.raw(), value.raw())) } {
                TCL_OK | TCL_CONTINUE => {}
                TCL_BREAK => break,
                _ => return Err(Error::raised()),
            }
        }
        Ok(())
    })
});

export!(Listx_PairSet, |call, value: In| {
    call.store(value, |root, names, value| change_node(root, names, Change::Set(value)).map(drop))
});

export!(Listx_PairAdd, |call, value: In| {
    call.store(value, |root, names, value| change_node(root, names, Change::Add(value)).map(drop))
});

export!(Listx_PairAppend, |call, suffix: In, value: OutObj| call
    .store(suffix, |root, names, it| {
        change_node(root, names, Change::Append(it)).map(|new| value.lend(new))
    }));

export!(Listx_PairLappend, |call, item: In, value: OutObj| call.store(item, |root, names, it| {
    change_node(root, names, Change::Lappend(it)).map(|new| value.lend(new))
}));

export!(Listx_PairUnset, |call, removed: Out<c_int>| call.remove(|root, names| {
    let node = node(names)?;
    let mut plan = Plan::new(Change::Remove(Pairs::Last));
    node.found(node.check(&mut plan, root.value()))?;
    plan.apply(root).map(|()| removed.put(|| plan.count as c_int))
}));

export!(Listx_ListIndex, |call, value: OutObj| call.read(|root, indices| {
    // Parsing an index converts it. Were it a level too, that would free what is lent.
    let indices = indices.iter().map(Index::of).collect::<Result<SmallVec<[_; 8]>>>()?;
    match path::walk(root, &indices, |&index| Ok(Selector::Index(index)), Reps::Lend) {
        Err(Stop { error: Some(error), .. }) => Err(error),
        found => found.ok().map(View::into_obj).transpose().map(|found| value.lend(found)),
    }
}));

export!(Listx_ListSet, |call, value: In| call.store(value, |root, indices, value| {
    let mut plan = Plan::new(Change::Set(value));
    Indices(indices).check_change(&mut plan, root.value())?;
    plan.apply(root)
}));

export!(Listx_ListTake, |call, value: OutObj| call.remove(|root, indices| {
    let mut plan = Plan::new(Change::Take);
    Indices(indices).check_take(&mut plan, root.value())?;
    plan.apply(root).map(|()| value.give(plan.value.take()))
}));

export!(Listx_PathGet, |call, result: OutObj| call.read(|root, words| {
    result.required()?;
    match path::get(&root, &mut Parsed::new(words, &Caller::GET)?, None, &Meter::uninterrupted()) {
        Err(error) if error.has_code(MISSING) => result.give(None),
        value => result.give(Some(value?)),
    }
    Ok(())
}));

export!(Listx_PathSet, |call, value: In, places: Out<Size>| {
    call.store(value, |root, words, value| change_places(root, words, Change::Set(value), places))
});

export!(Listx_PathUnset, |call, removed: Out<Size>| {
    call.remove(|root, words| change_places(root, words, Change::Remove(Pairs::Every), removed))
});

fn node(names: &[Obj]) -> Result<Names<'_>> {
    Names::new(names, Case::Exact)
}

/// The node's value, which stays held by the container.
fn find(root: Obj, names: &[Obj]) -> Result<Option<Obj>> {
    let node = node(names)?;
    node.found(node.reach(root, Reps::Lend))?.map(View::into_obj).transpose()
}

/// Makes `change` at the node, and returns its new value.
fn change_node(root: Root, names: &[Obj], change: Change) -> Result<Option<Obj>> {
    let mut plan = Plan::new(change);
    node(names)?.change(&mut plan, root).map(|()| plan.value)
}

/// Makes `change` at each place of a path, and gives the caller their `count`.
fn change_places(root: Root, words: &[Obj], change: Change, count: Out<Size>) -> Result<()> {
    let mut plan = Plan::new(change);
    plan.check(root.value(), &mut Parsed::new(words, &Caller::PLACES)?, &Meter::uninterrupted())?;
    plan.apply(root).map(|()| count.put(|| plan.count as Size))
}
