//! Going through what a fan selects in a level, whether that is a list, a dict or text.

use std::cell::OnceCell;
use std::ops::Range;

use super::text::TextElements;
use super::{Child, Fan, Key, List, Reps, Strings, View};
use crate::tcl::value::rep::{Entries, check_visitable};
use crate::tcl::value::{Builder, Case, Elements, Obj, Result, memory};

/// The values that a fan selects in one level.
pub struct Children<'a> {
    level: &'a View,
    source: Source<'a>,
    /// The positions that are still to come. The one before them is that of the value last given.
    rest: Range<usize>,
    /// How many elements each value takes: two if it follows its name.
    width: usize,
    /// For each pair, whether a later one has its name.
    shadowed: OnceCell<Vec<bool>>,
}

#[repr(u8)] // A tag of its own is quicker to test than one that shares a field.
enum Source<'a> {
    List(List),
    /// The entries, and the name of the one last given.
    Dict(Entries<'a>, Option<Obj>),
    Text(Box<TextElements>),
}

impl View {
    /// What `fan` selects in this level.
    pub fn children(&self, fan: Fan, reps: Reps) -> Result<Children<'_>> {
        let (len, mut source) = match self.whole().and_then(Elements::pin) {
            Some(elements) => (elements.len(), Source::List(List::Stored(elements))),
            None => self.source(fan, reps)?,
        };
        let (rest, width) = match fan {
            Fan::Range(first, last) => (first.through(last, len), 1),
            Fan::Values => (0..self.check_even(len)?, 2),
        };
        match &mut source {
            Source::Text(elements) if rest.start > 0 => drop(elements.advance(rest.start)?),
            Source::List(List::Abstract(_)) => check_visitable(rest.len())?,
            _ => {}
        }
        Ok(Children { level: self, source, rest, width, shadowed: OnceCell::new() })
    }

    /// The length of a level that is no stored list, and where its elements come from.
    #[inline(never)]
    fn source(&self, fan: Fan, reps: Reps) -> Result<(usize, Source<'_>)> {
        if let Some(text) = self.to_scan(reps)? {
            return Ok((text.scan_len()?, Source::Text(Box::new(TextElements::new(text)))));
        }
        if let Fan::Values = fan {
            self.obj.unhide_for_read()?;
            if let Some(len) = self.obj.table_len() {
                return Ok((2 * len, Source::Dict(Entries::of(&self.obj), None)));
            }
        }
        List::of(&self.obj, reps).map(|list| (list.len(), Source::List(list)))
    }

    /// The distinct names in this level in order of first appearance, as a list.
    pub fn names(&self, case: Case) -> Result<Obj> {
        let entries = self.whole().and_then(Obj::table_len).filter(|_| case == Case::Exact);
        let mut names = Builder::new(entries.unwrap_or(0))?;
        if entries.is_some() {
            Entries::of(&self.obj).try_for_each(|(name, _)| names.push(name))?;
        } else {
            let all = self.all_names(Reps::Adapt)?;
            let mut seen = Strings::new(all.len(), case)?;
            for name in all {
                if seen.insert(&name)?.is_none() {
                    names.push(name)?;
                }
            }
        }
        Ok(names.finish())
    }

    fn all_names(&self, reps: Reps) -> Result<Vec<Obj>> {
        let mut pairs = self.children(Fan::Values, reps)?;
        memory::ask(pairs.len().saturating_mul(2 * memory::ELEMENT))?;
        let mut names = Vec::with_capacity(pairs.len());
        while pairs.next()?.is_some() {
            names.push(pairs.name()?.into_obj()?);
        }
        Ok(names)
    }
}

impl Children<'_> {
    /// The number of values that are still to come.
    pub fn len(&self) -> usize {
        self.rest.len() >> (self.width - 1)
    }

    /// The next value.
    #[inline(always)]
    pub fn next(&mut self) -> Result<Option<Child>> {
        if self.rest.is_empty() {
            return Ok(None);
        }
        self.rest.start += self.width;
        let position = self.rest.start - 1;
        let mut key = if self.width == 2 { Key::Pair(position) } else { Key::Element(position) };
        let value = match &mut self.source {
            Source::List(List::Stored(elements)) => self.level.inner(elements[position].clone()),
            Source::List(list) => list.get(position)?.into(),
            Source::Dict(entries, last) => {
                let (name, value) = entries.next().expect("the entries have been counted");
                key = Key::Name(last.insert(name).clone());
                self.level.inner(value)
            }
            Source::Text(elements) => elements.advance(self.width)?,
        };
        Ok(Some(Child { key, value }))
    }

    /// The name of the pair whose value was last given.
    pub fn name(&self) -> Result<View> {
        match &self.source {
            Source::List(list) => list.get(self.rest.start - 2).map(View::from),
            Source::Dict(_, last) => Ok(last.clone().expect("a value has been given").into()),
            Source::Text(elements) => elements.previous(),
        }
    }

    /// Whether a later pair of a list has the name of that one.
    pub fn is_shadowed(&self) -> Result<bool> {
        if self.shadowed.get().is_none() {
            let names = self.level.clone().all_names(Reps::Keep)?;
            let mut later = Strings::new(names.len(), Case::Exact)?;
            let shadowed = names.iter().rev().map(|name| Ok(later.insert(name)?.is_some()));
            let shadowed = shadowed.collect::<Result<_>>()?;
            self.shadowed.get_or_init(|| shadowed);
        }
        // They are noted from the last to the first.
        Ok(self.shadowed.get().is_some_and(|shadowed| shadowed[self.len()]))
    }
}
