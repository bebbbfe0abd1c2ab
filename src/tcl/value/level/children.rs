//! Going through what a fan selects in a level, whether that is a list, a dict or text.

use std::cell::OnceCell;
use std::ops::Range;

use super::text::TextElements;
use super::{Child, Fan, Key, List, Reps, Strings, View};
use crate::tcl::value::rep::{Entries, MAX_ELEMENTS};
use crate::tcl::value::{Builder, Case, Error, Obj, Result, memory};

/// The values that a fan selects in one level.
pub struct Children<'a> {
    level: &'a View,
    source: Source<'a>,
    /// The positions that are still to come. The one before them is that of the value last given.
    rest: Range<usize>,
    /// How many elements each value takes: two if it follows its name.
    width: usize,
    /// For each pair, whether a later one has its name.
    hidden: OnceCell<Vec<bool>>,
}

enum Source<'a> {
    List(List),
    /// The entries, and the name of the one last given.
    Dict(Entries<'a>, Option<Obj>),
    Text(Box<TextElements>),
}

impl View {
    /// What `fan` selects in this level.
    pub fn children(&self, fan: Fan, reps: Reps) -> Result<Children<'_>> {
        let range = |len| match fan {
            Fan::Range(first, last) => Ok(first.through(last, len)),
            Fan::Values => self.even(len).map(|len| 0..len),
        };
        let width = if let Fan::Values = fan { 2 } else { 1 };
        let new = |source, rest| {
            Ok(Children { level: self, source, rest, width, hidden: OnceCell::new() })
        };
        if let Some(text) = self.to_scan(reps)? {
            let rest = range(text.scan_len()?)?;
            let mut elements = Box::new(TextElements::new(text));
            if rest.start > 0 {
                elements.advance(rest.start)?;
            }
            return new(Source::Text(elements), rest);
        }
        if let Fan::Values = fan {
            self.obj.show_all_pairs()?;
            if let Some(len) = self.obj.table_len() {
                return new(Source::Dict(Entries::of(&self.obj), None), 0..2 * len);
            }
        }
        let list = List::of(&self.obj, reps)?;
        let rest = range(list.len())?;
        if rest.len() > MAX_ELEMENTS && matches!(list, List::Abstract(_)) {
            return Err(Error::too_many("elements", MAX_ELEMENTS));
        }
        new(Source::List(list), rest)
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
    pub fn is_hidden(&self) -> Result<bool> {
        if self.hidden.get().is_none() {
            let names = self.level.clone().all_names(Reps::Keep)?;
            let mut later = Strings::new(names.len(), Case::Exact)?;
            let hidden = names.iter().rev().map(|name| Ok(later.insert(name)?.is_some()));
            let hidden = hidden.collect::<Result<_>>()?;
            self.hidden.get_or_init(|| hidden);
        }
        // They are noted from the last to the first.
        Ok(self.hidden.get().is_some_and(|hidden| hidden[self.len()]))
    }
}
