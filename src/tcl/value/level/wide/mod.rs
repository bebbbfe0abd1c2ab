//! Wide levels: when one is searched, when it gets a directory, and when a list becomes a dict.
//!
//! A *directory* is a hash table from the names of a level to the places of their pairs. It is kept
//! beside the level, in the thread's [`cache`]. Whatever goes wrong with one, the level is searched
//! pair by pair. The [`policy`] sees that directories cost no more than such searches have.

mod chains;
mod policy;

mod directory;
mod pin;

pub mod cache;

pub use directory::Places;

use self::directory::Directory;
use super::search::NARROW;
use super::{Dict, Name, Place, Reps};
use crate::tcl::layout::dict::Mark;
use crate::tcl::layout::list;
use crate::tcl::value::{Case, Obj};

/// A list's directory costs about this many full searches.
const LIST_PRICE: usize = 12;
/// A search of a dict follows links, and so its directory is worth fewer.
const DICT_PRICE: usize = 3;
/// The price of a conversion to a dict and back, which is the only help in plain mode.
const CONVERSION_PRICE: usize = 32;
/// A list with a directory becomes a dict after one exact look-up for this many of its pairs.
const PAIRS_PER_USE: usize = 4;
/// Moving this many elements up, after a removal, counts as such a look-up.
const MOVES_PER_USE: usize = 64;
/// Tcl's hash is easy to collide. A dict's bucket gets no more than this many names from us.
const MAX_BUCKET: usize = 128;

/// The place of the last pair called `name`, if the level has a directory.
#[inline(always)]
pub fn last(level: &Obj, name: Name, reps: Reps) -> Option<Option<Place>> {
    let (place, is_due) = cache::with(level, |directory| {
        let place = directory.last(level, name).ok()?;
        // A search from the end finds the last few pairs as quickly as a dict would.
        let is_far = !matches!(place, Some(Place::At(at)) if at / 2 > directory.pairs() / 8 * 7);
        if !(reps == Reps::Adapt && directory.could_be_a_dict()) {
            return Some((place, false));
        }
        directory.uses = directory.uses.map(|uses| uses.saturating_add(is_far.into()));
        Some((place, directory.uses > Some(NARROW + directory.pairs() / PAIRS_PER_USE)))
    })?;
    (!(is_due && convert(level))).then_some(place)
}

/// The places of all the pairs called `name`, backwards, if the level has a directory.
pub fn all(level: &Obj, name: Name) -> Option<Places> {
    cache::with(level, |directory| directory.all(level, name).ok())
}

/// The distinct names as a list, if the level has a directory.
pub fn distinct(level: &Obj, case: Case) -> Option<Obj> {
    cache::with(level, |directory| directory.distinct(level, case).ok())
}

/// Counts a search through `searched` of the `size` elements of `level`. True if that has changed
/// how the level is held, so that the places found are out of date.
pub fn count_search(level: &Obj, case: Case, searched: usize, size: usize, reps: Reps) -> bool {
    // Finding a name near the end is as quick as hashing it.
    if searched <= NARROW {
        return false;
    }
    let Some(was_searched) = mark_searched(level) else {
        return (case, reps) == (Case::Exact, Reps::Adapt)
            && policy::record_search(searched, size, CONVERSION_PRICE)
            && level.try_convert_to_dict(MAX_BUCKET);
    };
    let price = if level.as_dict().is_some() { DICT_PRICE } else { LIST_PRICE };
    // A directory keeps its level alive, which one search must never bring about.
    if !(was_searched && policy::record_search(searched, size, price)) {
        return false;
    }
    if let Some(dict) = level.as_dict().filter(|dict| dict.hides_pairs()) {
        return reps == Reps::Adapt && dict.convert_to_list().is_ok();
    }
    cache::make_room();
    if let Ok(directory) = Directory::new(level, case) {
        if reps != Reps::Lend {
            rule_out_spans(level, 0);
        }
        cache::insert(level, Box::new(directory));
    }
    true
}

/// Notes that `level` has been searched, and says whether it had been before. `None` if it is not
/// held in a way that can have a directory.
fn mark_searched(level: &Obj) -> Option<bool> {
    // SAFETY: the object is alive, and its store or its table is fresh.
    unsafe {
        let Some(table) = level.table() else { return list::mark_searched(level.raw()) };
        let was_searched = table.has(Mark::Searched);
        table.set(Mark::Searched);
        Some(was_searched)
    }
}

/// Whether a dict had better become a list than take `name`.
pub fn is_bucket_full(dict: Dict, name: Name) -> bool {
    dict.len() >= MAX_BUCKET && dict.neighbours(name) >= MAX_BUCKET
}

/// Drops the directory of `level`, before an edit that it cannot follow.
pub fn drop_directory(level: &Obj) {
    cache::remove(level);
}

/// Allocates now what [`adding_pairs`] or [`removing_pair`] so many `pairs` would.
pub fn reserve_pairs(level: &Obj, pairs: usize) {
    if let Some(mut directory) = cache::remove(level)
        && directory.reserve(pairs).is_ok()
    {
        rule_out_spans(level, 2 * pairs);
        cache::insert(level, directory);
    }
}

/// Runs `edit`, which adds `pairs` at the end of `level`, and keeps the directory up to date.
pub fn adding_pairs(level: &Obj, pairs: &[Obj], edit: impl FnOnce()) {
    let directory = cache::remove(level);
    edit();
    if let Some(mut directory) = directory
        && pairs.iter().step_by(2).all(|name| directory.push(level, name).is_ok())
    {
        rule_out_spans(level, 0);
        debug_assert!(directory.fits(level));
        cache::insert(level, directory);
    }
}

/// Runs `edit`, which removes the pair at `place` from `level`, and keeps the directory up to date.
pub fn removing_pair(level: &Obj, place: &Place, edit: impl FnOnce()) {
    let mut directory = cache::remove(level);
    directory.take_if(|directory| !matches!(directory.remove(level, place), Ok(true)));
    edit();
    // Tcl 9 has just cleared the mark, so each search in a loop of removals would count as the first.
    if cfg!(tcl9) && level.stored_len() > Some(NARROW) {
        mark_searched(level);
    }
    if let Some(mut directory) = directory {
        if let Place::At(position) = place {
            let moves = 2 * directory.pairs() + 1 - position;
            directory.uses = directory.uses.map(|uses| uses.saturating_add(moves / MOVES_PER_USE));
        }
        debug_assert!(directory.fits(level));
        cache::insert(level, directory);
    }
}

/// Gives a Tcl 9 list that is about to be pinned a store of which it fills less than 3/8, even with
/// `more` elements. Tcl would otherwise remove elements from a pinned list by making a *span*, a
/// narrower view of the same store, and what it had removed would never be freed.
fn rule_out_spans(level: &Obj, more: usize) {
    /// Tcl makes no span that is this short.
    const SHORT: usize = 100;
    let (true, Some(store), Some(len)) = (cfg!(tcl9), level.store(), level.stored_len()) else {
        return;
    };
    // SAFETY: the store is fresh from its object.
    if len + more > SHORT && len + more >= unsafe { store.capacity() } / 8 * 3 {
        // The unused slots are never touched. Without the memory, the directory still works.
        level.move_store((len + more) / 2 * 7).ok();
    }
}

/// Makes a list that has a directory a dict, if its names allow.
#[cold]
fn convert(level: &Obj) -> bool {
    let directory = cache::remove(level);
    let is_dict = level.try_convert_to_dict(MAX_BUCKET);
    if let Some(mut directory) = directory.filter(|_| !is_dict) {
        directory.uses = None;
        cache::insert(level, directory);
    }
    is_dict
}
