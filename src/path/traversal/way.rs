//! Spelling the way to a branch as the words of a path.

use super::branch::Branch;
use super::selection::{Key, Selection};
use crate::path::syntax::{Segment, Then};
use crate::tcl::{Budget, Case, Obj, Result, Strings, View, memory};

/// The steps that lead to a branch alone. What it has in common with the last is spelt only once.
#[derive(Default)]
pub struct Way {
    pub words: Vec<Obj>,
    frames: Vec<Spelt>,
}

/// What is known of a frame that has been spelt.
struct Spelt {
    /// The number of words that lead to its level.
    words: usize,
    /// For each pair that `*values` selects there, whether its name leads to it.
    is_named: Vec<bool>,
}

impl Way {
    /// The way to `branch`, and along `segment` up to the word `end`. The route's own steps stand
    /// as they were written.
    #[cold]
    pub fn to(branch: &Branch, segment: &Segment, end: usize) -> Result<Vec<Obj>> {
        let (mut way, words) = (Self::default(), branch.call.route.outline.words);
        way.update(branch, |way, segment, _| {
            words[segment.word..segment.end()].iter().try_for_each(|word| way.push(word.clone()))
        })?;
        way.words.extend_from_slice(&words[segment.word..end.clamp(segment.word, segment.end())]);
        Ok(way.words)
    }

    /// Brings the words up to the innermost frame of `branch`. `spell` adds the steps of a segment,
    /// which follows so many frames.
    pub fn update(
        &mut self,
        branch: &Branch,
        mut spell: impl FnMut(&mut Self, &Segment, usize) -> Result<()>,
    ) -> Result<()> {
        if self.frames.is_empty() {
            self.words.clear();
        }
        // A frame moves only when all that are inside it have been closed.
        let first = self.frames.len().saturating_sub(1);
        for (number, frame) in branch.frames.iter().enumerate().skip(first) {
            let selection = &frame.selection;
            if number == self.frames.len() {
                spell(self, frame.segment, number)?;
                let is_named = match selection.width {
                    2 => last_of_their_names(selection.level.clone(), branch.call.budget)?,
                    _ => Vec::new(),
                };
                self.frames.try_reserve(1)?;
                self.frames.push(Spelt { words: self.words.len(), is_named });
            }
            let Spelt { words, is_named } = &self.frames[number];
            self.words.truncate(*words);
            if let Then::Fan { .. } = frame.segment.then {
                let position = selection.position();
                let is_named = is_named.get(position / 2) == Some(&true);
                self.push_key(if is_named { selection.key()? } else { Key::Position(position) })?;
            }
        }
        Ok(())
    }

    /// Takes note that only so many `frames` are still open.
    pub fn close(&mut self, frames: usize) {
        self.frames.truncate(frames);
    }

    /// Adds a step.
    pub fn push(&mut self, word: Obj) -> Result<()> {
        self.words.try_reserve(1)?;
        self.words.push(word);
        Ok(())
    }

    /// Adds the step that selects by `key`.
    pub fn push_key(&mut self, key: Key) -> Result<()> {
        self.push(match key {
            Key::Name(name) => {
                memory::reserve(name.bytes()?.len())?;
                Obj::string(&[b".", name.bytes()?].concat())?
            }
            position => position.into_obj()?,
        })
    }
}

/// For each pair of `level`, whether no later one has its name.
fn last_of_their_names(level: View, budget: &Budget) -> Result<Vec<bool>> {
    let (mut pairs, mut names, mut is_last) =
        (Selection::pairs(level, budget)?, Vec::new(), Vec::new());
    names.try_reserve_exact(pairs.len())?;
    is_last.try_reserve_exact(pairs.len())?;
    while budget.spend(1).and_then(|()| pairs.advance(budget))? {
        names.push(pairs.name()?.into_obj()?);
    }
    let mut seen = Strings::new(names.len(), Case::Exact)?;
    for name in names.iter().rev() {
        is_last.push(seen.insert(name)?);
    }
    is_last.reverse();
    Ok(is_last)
}
