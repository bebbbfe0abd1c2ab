//! Going through what a fan selects in a level, whether that is a list, a dict or text.

use std::cell::OnceCell;
use std::ops::Range;

use super::text::{Text, TextElements};
use super::{Child, Fan, Key, List, Reps, Strings, View};
use crate::tcl::value::rep::{Entries, MAX_ELEMENTS};
use crate::tcl::value::{Builder, Case, Elements, Error, Obj, Result, memory};

/// The values that a fan selects in one level.
pub struct Children<'a> {
    level: &'a View,
    source: Source<'a>,
    /// The positions that are still to come. The one before them is that of the value last given.
    rest: Range<usize>,
    /// Whether each value follows its name.
    has_pairs: bool,
    /// For each pair, whether a later one has its name.
    hidden: OnceCell<Vec<bool>>,
}

enum Source<'a> {
    Stored(Elements),
    /// A list that does not store its elements.
    Computed(List),
    /// The entries, and the name of the one last given.
    Dict(Entries<'a>, Option<Obj>),
    Text(Box<TextElements>),
}

impl View {
    /// What `fan` selects in this level.
    #[inline]
    pub fn children(&self, fan: Fan, reps: Reps) -> Result<Children<'_>> {
        let (source, rest) = match (fan, self.whole().and_then(Elements::pin)) {
            (Fan::Range(first, last), Some(elements)) => {
                let rest = first.through(last, elements.len());
                (Source::Stored(elements), rest)
            }
            _ => self.source(fan, reps)?,
        };
        let has_pairs = matches!(fan, Fan::Values);
        Ok(Children { level: self, source, rest, has_pairs, hidden: OnceCell::new() })
    }

    #[inline(never)]
    fn source(&self, fan: Fan, reps: Reps) -> Result<(Source<'_>, Range<usize>)> {
        if let Some(text) = Text::of(self, reps)? {
            let rest = match fan {
                Fan::Range(first, last) => first.through(last, text.len()?),
                Fan::Values => 0..text.even(text.len()?)?,
            };
            let mut elements = Box::new(text.elements());
            if rest.start > 0 {
                elements.advance(rest.start)?;
            }
            return Ok((Source::Text(elements), rest));
        }
        let level = &self.obj;
        let (list, rest) = match fan {
            Fan::Range(first, last) => {
                let list = List::of(level, reps)?;
                let rest = first.through(last, list.len());
                (list, rest)
            }
            Fan::Values => {
                let may_hide = reps == Reps::Lend && level.cached_bytes().is_some();
                if reps != Reps::Lend {
                    level.show_all_pairs()?;
                }
                if let Some(len) = level.table_len().filter(|_| !may_hide) {
                    return Ok((Source::Dict(Entries::of(level), None), 0..2 * len));
                }
                let list = List::of_pairs(level, reps)?;
                let rest = 0..list.len();
                (list, rest)
            }
        };
        match list {
            List::Stored(elements) => Ok((Source::Stored(elements), rest)),
            _ if rest.len() > MAX_ELEMENTS => Err(Error::too_many("elements", MAX_ELEMENTS)),
            list => Ok((Source::Computed(list), rest)),
        }
    }

    /// The distinct names in this level in order of first appearance, as a list.
    pub fn names(&self, case: Case) -> Result<Obj> {
        let is_dict = case == Case::Exact && self.whole().is_some_and(Obj::has_dict_rep);
        if let Some(len) = self.obj.table_len().filter(|_| is_dict) {
            let mut names = Builder::new(len)?;
            Entries::of(&self.obj).try_for_each(|(name, _)| names.push(name))?;
            return Ok(names.finish());
        }
        let mut pairs = self.children(Fan::Values, Reps::Adapt)?;
        memory::ask(pairs.len().saturating_mul(2 * memory::ELEMENT))?;
        let mut names = Builder::new(pairs.len())?;
        let mut seen = Strings::new(pairs.len(), case)?;
        while pairs.next()?.is_some() {
            let name = pairs.name()?.into_obj()?;
            if seen.insert(&name)?.is_none() {
                names.push(name)?;
            }
        }
        Ok(names.finish())
    }
}

impl Children<'_> {
    /// The number of values that are still to come.
    pub fn len(&self) -> usize {
        self.rest.len() >> usize::from(self.has_pairs)
    }

    /// The next value.
    #[inline(always)]
    pub fn next(&mut self) -> Result<Option<Child>> {
        if self.rest.is_empty() {
            return Ok(None);
        }
        let position = self.rest.start + usize::from(self.has_pairs);
        self.rest.start = position + 1;
        let mut key = if self.has_pairs { Key::Pair(position) } else { Key::Element(position) };
        let value = match &mut self.source {
            Source::Stored(elements) => self.level.inner(elements[position].clone()),
            Source::Computed(list) => list.get(position)?.into(),
            Source::Dict(entries, last) => {
                let (name, value) = entries.next().expect("the entries have been counted");
                key = Key::Name(last.insert(name).clone());
                self.level.inner(value)
            }
            Source::Text(elements) => elements.advance(1 + usize::from(self.has_pairs))?,
        };
        Ok(Some(Child { key, value }))
    }

    /// The name of the pair whose value was last given.
    pub fn name(&self) -> Result<View> {
        let position = self.rest.start - 2;
        match &self.source {
            Source::Stored(elements) => Ok(elements[position].clone().into()),
            Source::Computed(list) => list.get(position).map(View::from),
            Source::Dict(_, last) => Ok(last.clone().expect("a value has been given").into()),
            Source::Text(elements) => elements.previous(),
        }
    }

    /// Whether the value last given is that of a pair whose name a later pair has too.
    pub fn is_hidden(&self) -> Result<bool> {
        if !self.has_pairs || matches!(self.source, Source::Dict(..)) {
            return Ok(false);
        }
        if self.hidden.get().is_none() {
            let mut pairs = self.level.children(Fan::Values, Reps::Keep)?;
            memory::ask(pairs.len().saturating_mul(2 * memory::ELEMENT))?;
            let mut names = Vec::with_capacity(pairs.len());
            while pairs.next()?.is_some() {
                names.push(pairs.name()?.into_obj()?);
            }
            let mut later = Strings::new(names.len(), Case::Exact)?;
            let mut hidden = vec![false; names.len()];
            for (name, is_hidden) in names.iter().zip(&mut hidden).rev() {
                *is_hidden = later.insert(name)?.is_some();
            }
            self.hidden.get_or_init(|| hidden);
        }
        Ok(self.hidden.get().is_some_and(|hidden| hidden[self.rest.start / 2 - 1]))
    }
}
