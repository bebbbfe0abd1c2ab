//! The plan of an edit, and checking one along a path of indices and names.

use smallvec::SmallVec;

use super::change::Change;
use crate::path::eval::Inside;
use crate::path::walk::{Stop, bad_list_or};
use crate::tcl::memory::{self, ELEMENT};
use crate::tcl::{Builder, Key, Obj, Pairs, Reps, Result, Selector, View};

/// One step from a level that an edit opens.
#[derive(Clone)]
pub struct Move {
    /// The number of levels around the value that it leads to.
    pub depth: u32,
    pub key: Key,
    /// Whether that value is yet to be added, under the key's name or else as the last element.
    pub is_new: bool,
    pub action: Action,
    /// Which of the path's branches ends there, counting from 0.
    pub branch: u32,
}

/// What is done with the value that a move leads to.
#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    /// It is opened, for the moves that follow.
    Enter,
    /// It is a place, and is changed or removed.
    Change,
    /// It is a place, but the change leaves it as it is.
    Leave,
}

pub type Moves = SmallVec<[Move; 4]>;

/// An edit that is being checked, or that has been. It holds no level, and points into none.
pub struct Plan<'a> {
    pub(super) change: Change<'a>,
    pub(super) moves: Moves,
    /// What is done with the whole value, if that is a place.
    pub(super) whole: Option<Action>,
    /// Whether any action is [`Action::Leave`].
    pub(super) leaves_some: bool,
    /// What a place that is created gets.
    pub(super) fresh: Option<Obj>,
    /// A generous bound on the memory that applying it takes.
    pub(super) cost: usize,
    /// Whether the path has no fan that could lead to several places.
    pub(super) is_alone: bool,
    /// The number of the branch that is being checked.
    pub(super) branch: u32,
    /// For a take, the values at the places. For any other edit that is alone, the value that it leaves.
    pub(super) values: SmallVec<[Obj; 1]>,
    /// The number of places, or of the elements and pairs that are removed.
    pub count: usize,
}

impl Inside {
    /// Where the whole value is.
    pub(super) const ROOT: Self = Self { depth: 0, is_copied: false };

    /// Whether a value that is here has to be copied to be changed. It is held by its level, and by the
    /// check; any other holder shares it.
    fn must_copy(self, value: &Obj) -> bool {
        self.is_copied || value.references() > 2
    }
}

impl<'a> Plan<'a> {
    #[inline]
    pub fn new(change: Change<'a>) -> Self {
        Self {
            change,
            moves: Moves::new(),
            whole: None,
            leaves_some: false,
            fresh: None,
            cost: 0,
            is_alone: true,
            branch: 0,
            values: SmallVec::new(),
            count: 0,
        }
    }

    /// Checks the change at the place that `words` lead to from `root`. `read` makes a step of each.
    #[inline]
    pub fn follow<'w>(
        &mut self,
        root: &Obj,
        words: &'w [Obj],
        read: impl Fn(&'w Obj) -> Result<Selector<'w>>,
    ) -> Result<(), Stop> {
        let mut value = View::from(root.clone());
        let mut inside = Inside::ROOT;
        for (depth, word) in words.iter().enumerate() {
            let fail = Stop::at(depth);
            let selector = read(word).map_err(|error| fail(bad_list_or(&value, error)))?;
            let is_last = depth + 1 == words.len();
            let child = match self.change {
                Change::Add(_) if is_last => make_room_for_repeat(&value, &selector).map(|()| None),
                _ => value.child(&selector, Reps::Parse, || Ok(())),
            };
            let child = child.map_err(fail)?;
            if child.is_none() && self.change.removes() {
                return Err(Stop::missing(depth));
            }
            inside = self.open(inside, &value, false).map_err(fail)?;
            let Some(child) = child else {
                let created = self.create(inside, &value, words[depth..].iter().map(&read));
                return created.map_err(|stop| Stop { depth: depth + stop.depth, ..stop });
            };
            if is_last {
                self.remove_earlier_pairs(inside, &value, &selector).map_err(fail)?;
            }
            self.enter(inside.depth, child.key, false).map_err(fail)?;
            value = child.value;
        }
        self.place(inside, &value).map_err(Stop::at(words.len()))
    }

    /// Notes that a `level`, which is where `outside` says, will be opened. The check has pinned its
    /// elements if `is_pinned`.
    #[inline(always)]
    pub(super) fn open(
        &mut self,
        outside: Inside,
        level: &View,
        is_pinned: bool,
    ) -> Result<Inside> {
        let level = object(level);
        level.unhide_pairs()?;
        let is_copied = outside.must_copy(level) || level.shares_elements(is_pinned);
        if is_copied {
            self.spend(level.copy_cost()?.saturating_add(ELEMENT));
        }
        Ok(Inside { depth: outside.depth + 1, is_copied })
    }

    /// Notes a move to the value at `key`.
    #[inline(always)]
    pub(super) fn enter(&mut self, depth: u32, key: Key, is_new: bool) -> Result<()> {
        memory::ask_to_push(&self.moves, self.moves.capacity())?;
        self.moves.push(Move { depth, key, is_new, action: Action::Enter, branch: self.branch });
        Ok(())
    }

    /// Checks the change at a place, which the last move has led to unless it is the whole value.
    #[inline(always)]
    pub(super) fn place(&mut self, inside: Inside, value: &View) -> Result<()> {
        let value = object(value);
        let cost = self.change.check(value, inside.must_copy(value), self.is_alone)?;
        if matches!(self.change, Change::Take) || cost.is_none() && self.is_alone {
            self.keep_value(value)?;
        }
        self.spend(cost.unwrap_or(0));
        self.leaves_some |= cost.is_none();
        self.end_branch(inside.depth, if cost.is_some() { Action::Change } else { Action::Leave });
        Ok(())
    }

    /// Checks that the place which `steps` lead to can be created, when the first of them selects nothing
    /// in `level`. A name always can, and an index if it is just past the end.
    pub(super) fn create<'w>(
        &mut self,
        inside: Inside,
        level: &View,
        steps: impl Iterator<Item = Result<Selector<'w>>>,
    ) -> Result<(), Stop> {
        let mut created = 0;
        for step in steps {
            let fail = Stop::at(created);
            let key = match step.map_err(fail)? {
                Selector::Name(name) => Key::Name(name.to_obj().map_err(fail)?),
                Selector::Index(index) => {
                    let len = if created == 0 { level.len(Reps::Parse).map_err(fail)? } else { 0 };
                    if !index.appends(len) {
                        return Err(Stop::missing(created));
                    }
                    Key::Element(len)
                }
            };
            self.enter(inside.depth + created as u32, key, true).map_err(fail)?;
            created += 1;
        }
        if self.fresh.is_none() {
            self.fresh = Some(self.change.fresh().map_err(Stop::at(created))?);
        }
        let growth = object(level).growth_cost(2).map_err(Stop::at(0))?;
        self.spend(growth.saturating_add(created.saturating_sub(1).saturating_mul(2 * ELEMENT)));
        self.end_branch(inside.depth, Action::Change);
        Ok(())
    }

    /// If the change removes every pair with a name, notes those before the last, which is a place already.
    #[inline]
    pub(super) fn remove_earlier_pairs(
        &mut self,
        inside: Inside,
        level: &View,
        selector: &Selector,
    ) -> Result<()> {
        let (Change::Remove(Pairs::Every), Selector::Name(name)) = (self.change, selector) else {
            return Ok(());
        };
        let mut pairs = level.named(name, Pairs::Every, Reps::Parse)?;
        pairs.pop();
        for pair in pairs {
            self.enter(inside.depth, pair.key, false)?;
            self.place(inside, &pair.value)?;
        }
        Ok(())
    }

    #[inline]
    fn end_branch(&mut self, depth: u32, action: Action) {
        self.count += 1;
        match self.moves.last_mut() {
            Some(last) if depth > 0 => last.action = action,
            _ => self.whole = Some(action),
        }
    }

    #[inline]
    fn spend(&mut self, bytes: usize) {
        self.cost = self.cost.saturating_add(bytes);
    }

    #[inline]
    pub(super) fn keep_value(&mut self, value: &Obj) -> Result<()> {
        memory::ask_to_push(&self.values, self.values.capacity())?;
        self.values.push(value.clone());
        Ok(())
    }

    /// What a take hands over: the value at its place, or for a fan the list of them.
    #[inline]
    pub fn taken(&mut self) -> Result<Obj> {
        self.value().map_or_else(|| Builder::copy(&self.values, self.values.len()), Ok)
    }

    /// Unless the path has a fan, the value at its one place: the new one, once that has been applied.
    #[inline]
    pub fn value(&mut self) -> Option<Obj> {
        if self.is_alone { self.values.pop() } else { None }
    }
}

/// A value on the way of an edit, which parses what it passes.
#[inline]
pub(super) fn object(value: &View) -> &Obj {
    value.whole().expect("an edit scans no text on its way")
}

/// Checks that a `level` can get another pair. A dict that has the name already becomes a list.
fn make_room_for_repeat(level: &View, name: &Selector) -> Result<()> {
    if object(level).has_dict_rep() && level.child(name, Reps::Parse, || Ok(()))?.is_some() {
        object(level).elements()?;
    }
    level.check_pairs(Reps::Parse)
}
