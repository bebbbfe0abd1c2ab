//! The plan of an edit, and checking one along a path of indices and names.

use super::change::Change;
use crate::path::eval::Nesting;
use crate::path::walk::{ReadStep, Stop, bad_list_or};
use crate::tcl::memory::{self, ELEMENT};
use crate::tcl::{Answer, Builder, Key, Obj, Pairs, Reps, Result, Selector, View};

/// One step from a level that an edit opens.
#[derive(Clone)]
pub struct Move {
    pub key: Key,
    /// The number of levels around the value that it leads to.
    pub depth: u32,
    /// Which of the path's branches it was noted for, counting from 0.
    pub branch: u32,
    /// Whether that value is yet to be added, under the key's name or else as the last element.
    pub is_new: bool,
    /// Whether that value is changed or removed. If not, it is opened for the moves that follow.
    pub is_place: bool,
}

/// An edit that is being checked, or that has been. It holds no level, and points into none.
pub struct Plan<'a> {
    pub(super) change: Change<'a>,
    pub(super) moves: Vec<Move>,
    /// Whether the whole value is a place, to which no move leads.
    pub(super) edits_root: bool,
    /// What a place that is created gets.
    pub(super) created_value: Option<Obj>,
    /// A generous bound on the memory that applying it takes.
    pub(super) cost: usize,
    /// Whether the path has no fan that could lead to several places.
    pub(super) has_one_place: bool,
    /// The number of the branch that is being checked.
    pub(super) branch: u32,
    /// What a take through a fan removes.
    pub(super) taken: Option<Builder>,
    /// What a take hands over. For any other edit that has one place, the value that it leaves at its place.
    pub value: Option<Obj>,
    /// The number of places, or of the elements and pairs that are removed.
    pub count: usize,
}

impl<'a> Plan<'a> {
    pub fn new(change: Change<'a>) -> Self {
        Self {
            change,
            moves: Vec::with_capacity(8),
            edits_root: false,
            created_value: None,
            cost: 0,
            has_one_place: true,
            branch: 0,
            taken: None,
            value: None,
            count: 0,
        }
    }

    /// What the edit returns: the value at its place, or for a fan the number of places.
    pub fn answer(&mut self) -> Answer {
        self.value.take().map_or(Answer::Count(self.count), Answer::Value)
    }

    /// Checks the change at the place that `words` lead to from `root`. `read` makes a step of each.
    pub fn follow(&mut self, root: &Obj, words: &[Obj], read: impl ReadStep) -> Result<(), Stop> {
        let mut value = View::from(root.clone());
        let mut inside = Nesting::ROOT;
        for (depth, word) in words.iter().enumerate() {
            let fail = Stop::at(depth);
            let selector = read(word).map_err(|error| fail(bad_list_or(&value, error)))?;
            let is_last = depth + 1 == words.len();
            let child = match self.change {
                Change::Add(_) if is_last => {
                    prepare_for_repeat(&value, selector).map(|()| None).map_err(fail)?
                }
                _ => value.child(&selector, Reps::Parse).map_err(fail)?,
            };
            let Some(child) = child else {
                if self.change.removes() {
                    return Err(Stop::missing(depth));
                }
                let inside = self.note_level(inside, value.object(), false).map_err(fail)?;
                let created = self.create(inside, &value, &mut words[depth..].iter().map(&read));
                return created.map_err(|stop| Stop { depth: depth + stop.depth, ..stop });
            };
            inside = self.note_level(inside, value.object(), false).map_err(fail)?;
            if is_last && matches!(self.change, Change::Remove(Pairs::Every)) {
                self.note_repeats(inside, &value, selector).map_err(fail)?;
            }
            self.note_move(inside.depth, child.key, false).map_err(fail)?;
            value = child.value;
        }
        if self.skip_no_op(&value).map_err(Stop::at(words.len()))? {
            self.moves.clear();
            return Ok(());
        }
        self.note_place(inside, &value).map_err(Stop::at(words.len()))
    }

    /// Notes that a `level` which lies `at` some depth will be opened, and returns the nesting inside it.
    /// `pinned` says whether the check itself holds its elements.
    #[inline(always)]
    pub(super) fn note_level(&mut self, at: Nesting, level: &Obj, pinned: bool) -> Result<Nesting> {
        level.unhide_for_edit()?;
        let is_copied = at.must_copy(level) || level.shares_elements(pinned);
        if is_copied {
            self.cost = self.cost.saturating_add(level.copy_cost()?);
        }
        Ok(Nesting { depth: at.depth + 1, is_copied })
    }

    /// Notes a move to the value at `key`.
    #[inline(always)]
    pub(super) fn note_move(&mut self, depth: u32, key: Key, is_new: bool) -> Result<()> {
        memory::ask_to_push(&self.moves, self.moves.capacity())?;
        self.moves.push(Move { key, depth, branch: self.branch, is_new, is_place: false });
        Ok(())
    }

    /// Counts a place in which the change has nothing to do, and says whether this is one.
    pub(super) fn skip_no_op(&mut self, value: &View) -> Result<bool> {
        let is_left = self.change.is_no_op(value)?;
        if is_left {
            self.count += 1;
            self.set_answer(value.object());
        }
        Ok(is_left)
    }

    /// Notes the `value` that is left at a place, if that is what the edit returns.
    pub(super) fn set_answer(&mut self, value: &Obj) {
        if self.has_one_place {
            self.value = Some(value.clone());
        }
    }

    /// Checks the change at a place, which the last move has led to unless it is the whole value.
    #[inline(always)]
    pub(super) fn note_place(&mut self, inside: Nesting, value: &View) -> Result<()> {
        let value = value.object();
        let cost = self.change.check(value, inside.must_copy(value), self.has_one_place)?;
        if let Change::Take = self.change {
            self.set_answer(value);
            self.taken.as_mut().map_or(Ok(()), |taken| taken.push(value.clone()))?;
        }
        self.end_branch(inside, cost);
        Ok(())
    }

    /// Checks that the place which `steps` lead to can be created, when the first of them selects nothing
    /// in `level`. A name always can, and an index if it is just past the end.
    pub(super) fn create(
        &mut self,
        inside: Nesting,
        level: &View,
        steps: &mut dyn Iterator<Item = Result<Selector>>,
    ) -> Result<(), Stop> {
        let mut created = 0;
        for step in steps {
            let fail = Stop::at(created);
            let key = match step.map_err(fail)? {
                Selector::Name(name) => Key::Name(name.to_obj().map_err(fail)?),
                Selector::Index(index) => {
                    let len = if created == 0 { level.len(Reps::Parse).map_err(fail)? } else { 0 };
                    index.appends(len).then_some(Key::Element(len)).ok_or(Stop::missing(created))?
                }
            };
            self.note_move(inside.depth + created as u32, key, true).map_err(fail)?;
            created += 1;
        }
        if self.created_value.is_none() {
            self.created_value = Some(self.change.fresh().map_err(Stop::at(created))?);
        }
        // A copy of the level was counted when that was noted.
        let level = level.object();
        let counted = if inside.is_copied { level.copy_cost().map_err(Stop::at(0))? } else { 0 };
        let growth = level.growth_cost(2, inside.is_copied).map_err(Stop::at(0))? - counted;
        self.end_branch(inside, growth.saturating_add((created - 1).saturating_mul(2 * ELEMENT)));
        Ok(())
    }

    /// For a change that removes every pair with a name, notes those before the last.
    pub(super) fn note_repeats(&mut self, at: Nesting, level: &View, by: Selector) -> Result<()> {
        let Selector::Name(name) = by else { return Ok(()) };
        for pair in level.named(&name, Pairs::Every, Reps::Parse)?.into_iter().rev().skip(1).rev() {
            self.note_move(at.depth, pair.key, false)?;
            self.end_branch(at, ELEMENT / 2);
        }
        Ok(())
    }

    fn end_branch(&mut self, inside: Nesting, cost: usize) {
        self.count += 1;
        self.cost = self.cost.saturating_add(cost);
        match self.moves.last_mut() {
            Some(last) if inside.depth > 0 => last.is_place = true,
            _ => self.edits_root = true,
        }
    }
}

impl Nesting {
    /// Where the whole value is.
    pub(super) const ROOT: Self = Self { depth: 0, is_copied: false };

    /// Whether a value that is here has to be copied to be changed. It is held by its level, and by the
    /// check; any other holder shares it.
    fn must_copy(self, value: &Obj) -> bool {
        self.is_copied || value.references() > 2
    }
}

/// Checks that a `level` can get another pair. A dict that has the `name` already becomes a list.
fn prepare_for_repeat(level: &View, name: Selector) -> Result<()> {
    if level.is_dict() && level.child(&name, Reps::Parse)?.is_some() {
        level.object().elements()?;
    }
    level.check_pairs(Reps::Parse)
}
