//! When a level is scanned, when it is indexed, and when a list becomes a dict.
//!
//! Each change is made once the way before it has cost about what the change will. So a level that
//! is read once, or that Tcl keeps editing as a list, loses at most a constant factor.
//!
//! An index is an [`annex`] of its level. Whatever goes wrong with one, the level is scanned.

mod chains;
mod index;

use std::cell::Cell;

use self::index::Index;
use super::step::Place;
use crate::tcl::{Caller, Case, Dict, Editor, Name, Obj, Result, annex};

/// A level of up to this many elements is always scanned. It is a power of two.
pub const NARROW: usize = 64;

/// An index costs about this many full scans.
const SCANS_PER_INDEX: u32 = 8;
/// A scan of a dict follows links, and counts as this many.
const DICT_SCAN: usize = 4;
/// A conversion to a dict and back costs about this many. It is the one way on the plain path.
const SCANS_PER_DICT: u32 = 32;
/// An indexed list becomes a dict after one exact search for this many of its pairs.
const PAIRS_PER_USE: usize = 4;
/// Moving this many elements up, after a removal, counts as such a search.
const MOVES_PER_USE: usize = 64;
/// Tcl's hash is easy to collide. A dict's bucket gets no more than this many names from us.
const CROWD: usize = 128;

/// What a wide level has beside it.
struct Indexed {
    index: Index,
    /// How often a dict would have served better. `None` once the names have proved unfit for one.
    uses: Option<usize>,
}

/// The place of the last pair called `name`, unless the level has to be scanned for it.
#[inline(always)]
pub fn find(level: &Obj, name: Name, caller: Caller) -> Option<Option<Place>> {
    let wants_dict = name.case() == Case::Exact && caller.may_convert();
    let search = |indexed: &mut Indexed| {
        let Indexed { index, uses } = indexed;
        let place = index.last(level, name).ok()?.map(|id| index.place(level, id));
        if wants_dict && !index.is_folded() {
            *uses = uses.map(|uses| uses.saturating_add(1));
        }
        Some((place, indexed.is_due()))
    };
    let (place, is_due) = match annex::with(level, search) {
        Some(found) => found?,
        None if earn(level, name.case(), wants_dict, caller) => annex::with(level, search)??,
        None => return None,
    };
    (!(is_due && caller.may_convert() && convert(level))).then_some(place)
}

/// The values of every pair called `name`, unless the level has to be scanned for them.
pub fn values(level: &Obj, name: Name, caller: Caller) -> Option<Obj> {
    let search = |indexed: &mut Indexed| indexed.index.values(level, name).ok();
    annex::with(level, search).or_else(|| {
        earn(level, name.case(), false, caller).then(|| annex::with(level, search))?
    })?
}

/// Runs `edit`, which adds a pair called `name` to the editor's level, and keeps the index.
pub fn adding(
    editor: &mut Editor,
    name: &Obj,
    edit: impl FnOnce(&mut Editor) -> Result<()>,
) -> Result<()> {
    let indexed = detach(editor);
    edit(editor)?;
    if let Some(mut indexed) = indexed
        && let Ok(true) = indexed.index.push(editor.level(), name)
    {
        attach(editor.level(), indexed);
    }
    Ok(())
}

/// Runs `edit`, which removes the last pair called `name` and moves up `moves` elements, and keeps
/// the index.
pub fn removing(
    editor: &mut Editor,
    name: Name,
    moves: usize,
    edit: impl FnOnce(&mut Editor) -> Result<()>,
) -> Result<()> {
    let mut indexed = detach(editor);
    let entry = indexed.as_mut().and_then(|indexed| indexed.index.entry(editor.level(), name));
    edit(editor)?;
    if let Some((mut indexed, entry)) = indexed.zip(entry)
        && let Ok(true) = indexed.index.remove(editor.level(), &entry)
    {
        indexed.uses = indexed.uses.map(|uses| uses.saturating_add(moves / MOVES_PER_USE));
        attach(editor.level(), indexed);
    }
    Ok(())
}

/// As [`Dict::hides_pairs`], for a `level` of some `size`. Only a dict that hides none has an
/// annex, so an empty one keeps the answer.
pub fn hides_pairs(level: &Obj, dict: Dict, size: usize) -> bool {
    if size > NARROW && annex::exists(level) {
        return false;
    }
    let hides = dict.hides_pairs();
    if size > NARROW && !hides {
        annex::attach(level, Box::new(()), most_annexes(dict.len()));
    }
    hides
}

/// Whether so many pairs are better removed one by one than by making the level anew.
pub fn removes_singly(level: &Obj, size: usize, pairs: usize) -> bool {
    pairs <= 4 || pairs <= 64 && (size <= NARROW || annex::exists(level))
}

/// Whether a dict had better become a list than take `name`.
pub fn is_crowded(dict: Dict, name: Name) -> bool {
    dict.len() >= CROWD && dict.neighbours(name) >= CROWD
}

/// Records that `scanned` of the `size` elements of `level` were searched.
pub fn record(level: &Obj, scanned: usize, size: usize) {
    // Finding a name near the end is as quick as hashing it.
    if scanned > NARROW {
        let scanned = scanned.saturating_mul(if level.as_dict().is_some() { DICT_SCAN } else { 1 });
        let share = (scanned as u64).saturating_mul(FULL_SCAN.into()).div_ceil(size as u64) as u32;
        with_tally(level, |tally| tally.set(tally.get().saturating_add(share)));
    }
}

impl Indexed {
    fn is_due(&self) -> bool {
        self.uses.is_some_and(|uses| uses > NARROW + self.index.pairs() / PAIRS_PER_USE)
            && self.index.could_be_a_dict()
    }
}

/// What a scan of a whole level adds to its tally, at most.
const FULL_SCAN: u32 = 1 << 16;

/// The scans of a level are tallied per thread, under its address. A tally holds no reference, and
/// one that was left by another level only brings a change forward.
fn with_tally<T>(level: &Obj, act: impl FnOnce(&Cell<u32>) -> T) -> T {
    const BITS: u32 = 8;
    thread_local! {
        static TALLIES: [Cell<u32>; 1 << BITS] = const { [const { Cell::new(0) }; 1 << BITS] };
    }
    let hash = (level.address() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    TALLIES.with(|tallies| act(&tallies[(hash >> (u64::BITS - BITS)) as usize]))
}

/// Indexes or converts a level that has been scanned enough, and says whether it has an index.
#[inline(never)]
fn earn(level: &Obj, case: Case, wants_dict: bool, caller: Caller) -> bool {
    let can_index = annex::can_attach(level);
    let price = FULL_SCAN * if can_index { SCANS_PER_INDEX } else { SCANS_PER_DICT };
    let pay = |tally: &Cell<u32>| tally.get() >= price && tally.take() > 0;
    if matches!(caller, Caller::Committed) || !(can_index || wants_dict) || !with_tally(level, pay)
    {
        return false;
    }
    if !can_index {
        level.try_convert_to_dict(CROWD);
        return false;
    }
    // Tcl forgets hidden pairs whenever it drops a dict's string, and that leaves no sign.
    if let Some(dict) = level.as_dict().filter(|dict| dict.hides_pairs())
        && !(caller.may_convert() && dict.convert_to_list().is_ok())
    {
        return false;
    }
    if caller.may_convert() {
        annex::make_room(level);
    }
    let index = Index::new(level, case);
    index.map(|index| attach(level, Box::new(Indexed { index, uses: Some(0) }))).is_ok()
}

/// Makes an indexed list a dict, if its names allow.
#[cold]
fn convert(level: &Obj) -> bool {
    let indexed = annex::detach(level).and_then(|content| content.downcast::<Indexed>().ok());
    let is_dict = level.try_convert_to_dict(CROWD);
    if let Some(mut indexed) = indexed.filter(|_| !is_dict) {
        indexed.uses = None;
        attach(level, indexed);
    }
    is_dict
}

fn detach(editor: &Editor) -> Option<Box<Indexed>> {
    if editor.is_rehearsal() { None } else { annex::detach(editor.level())?.downcast().ok() }
}

/// Every call looks at each of its thread's annexes, so a level may add to them only while that
/// costs less than a scan of it would.
fn most_annexes(pairs: usize) -> usize {
    (pairs / 4).max(32)
}

fn attach(level: &Obj, indexed: Box<Indexed>) {
    let most = most_annexes(indexed.index.pairs());
    annex::attach(level, indexed, most);
}
