//! Selecting many elements by paths with `*` and ranges.
//!
//! Each path is traversed twice: to count its matches, so that too many are refused
//! before any is stored, and then to gather them.

use std::collections::HashMap;
use std::ops::Range;

use super::walk::{element, indices};
use crate::tcl::shortcut::{self, ByIndex};
use crate::tcl::{
    AsIndex, Builder, Error, Index, List, MAX_ELEMENTS, Obj, Reading, Result, memory,
};

/// A sublist that took this many steps is not traversed again where it recurs.
const WORTH_REMEMBERING: usize = 64;

/// The matches of each of `paths` in `list`, as one flat list.
pub fn select(list: &Obj, paths: &[Obj]) -> Result<Obj> {
    memory::reserve(paths.len() * size_of::<Path>())?;
    let paths: Vec<Path> = paths.iter().map(Path::parse).collect::<Result<_>>()?;
    let mut count: Count = Count(0);
    paths.iter().try_for_each(|path| path.traverse(list, &mut count))?;
    let mut matches: Builder = Builder::new(count.0)?;
    paths.iter().try_for_each(|path| path.traverse(list, &mut matches))?;
    Ok(matches.finish())
}

/// A path, split at the steps that select several elements.
#[derive(Default)]
struct Path {
    lead: Vec<Index>,
    fans: Vec<Fan>,
}

/// A range (`*` is `0..end`), and the plain indices that follow it.
struct Fan {
    first: Index,
    last: Index,
    then: Vec<Index>,
}

impl Fan {
    /// The positions that `lrange` would give.
    fn positions(&self, list: &List) -> Result<Range<usize>> {
        let clamp = |position: isize| (position.max(0) as usize).min(list.len());
        let start: usize = clamp(self.first.resolve(list.len()));
        let end: usize = clamp(self.last.resolve(list.len()).saturating_add(1)).max(start);
        if end - start > MAX_ELEMENTS { Err(Error::too_many_elements()) } else { Ok(start..end) }
    }
}

/// A list whose selected elements are being traversed.
struct Open {
    value: Obj,
    list: List,
    rest: Range<usize>,
    /// How many elements were left out because they match just as the one in `rest` does.
    alike: usize,
    /// The matches and the steps before it.
    before: (usize, usize),
}

impl Path {
    fn parse(word: &Obj) -> Result<Self> {
        let steps = indices(std::slice::from_ref(word))?;
        // The vectors double as they grow, and each fan may be open at once.
        memory::reserve(steps.len() * 2 * (size_of::<Fan>() + size_of::<Open>()))?;
        let mut path: Self = Self::default();
        for step in steps.iter() {
            match Index::parse(step)? {
                Some(index) => {
                    path.fans.last_mut().map_or(&mut path.lead, |fan| &mut fan.then).push(index)
                }
                None => path.fans.push(parse_fan(step)?),
            }
        }
        Ok(path)
    }

    fn traverse(&self, root: &Obj, sink: &mut impl Sink) -> Result<()> {
        let Some(last_fan) = self.fans.last() else { return sink.take_one(root, &self.lead) };
        // Shared sublists can make a small value stand for a vast tree. Each entry gives a
        // sublist's matches at one depth, and holds it so that no other gets its address.
        let mut known: HashMap<(usize, usize), (Obj, Range<usize>)> = HashMap::new();
        let mut open: Vec<Open> = Vec::new();
        let (mut value, mut steps): (Obj, usize) = (pick(root, &self.lead)?, 0);
        loop {
            let depth: usize = open.len();
            if depth + 1 == self.fans.len() {
                let list: List = List::of(&value)?;
                sink.take_each(&list, last_fan.positions(&list)?, &last_fan.then)?;
            } else if let Some((_, matches)) = known.get(&(value.address(), depth)) {
                sink.repeat(matches.clone(), 1)?;
            } else {
                let list: List = List::of(&value)?;
                let mut rest: Range<usize> = self.fans[depth].positions(&list)?;
                let alike: usize =
                    if sink.treats_alike(&list) { rest.len().saturating_sub(1) } else { 0 };
                rest.end -= alike;
                open.push(Open { value, list, rest, alike, before: (sink.len(), steps) });
            }
            steps += 1;

            value = loop {
                let Some(depth) = open.len().checked_sub(1) else { return Ok(()) };
                if let Some(position) = open[depth].rest.next() {
                    break pick(&open[depth].list.get(position)?, &self.fans[depth].then)?;
                }
                let Open { value, alike, before, .. } = open.remove(depth);
                sink.repeat(before.0..sink.len(), alike)?;
                if steps - before.1 >= WORTH_REMEMBERING {
                    known.try_reserve(1).map_err(|_| Error::memory())?;
                    known.insert((value.address(), depth), (value, before.0..sink.len()));
                }
            };
        }
    }
}

/// Parses a step that is no index.
fn parse_fan(step: &Obj) -> Result<Fan> {
    let bytes: &[u8] = step.bytes()?;
    let (first, last): (Index, Index) = match bytes.windows(2).position(|two| two == b"..") {
        _ if bytes == b"*" => (Index::FIRST, Index::LAST),
        Some(dots) => (Obj::text(&bytes[..dots]).index()?, Obj::text(&bytes[dots + 2..]).index()?),
        None => return Err(Error::bad_index(step)),
    };
    Ok(Fan { first, last, then: Vec::new() })
}

/// The element at `path`, or the empty string.
fn pick(value: &Obj, path: &[Index]) -> Result<Obj> {
    element(value, path, Reading::Owning)?
        .map_or_else(|| memory::reserve(memory::OBJECT).map(|()| Obj::empty()), Ok)
}

/// Where a traversal's matches go.
trait Sink {
    /// The number of matches so far.
    fn len(&self) -> usize;
    /// Takes the element at `path`.
    fn take_one(&mut self, value: &Obj, path: &[Index]) -> Result<()>;
    /// Takes the element at `path` in each of a list's elements at `positions`.
    fn take_each(&mut self, list: &List, positions: Range<usize>, path: &[Index]) -> Result<()>;
    /// Takes earlier `matches` again, some number of `times`.
    fn repeat(&mut self, matches: Range<usize>, times: usize) -> Result<()>;
    /// Whether one element of `list` can stand for all of them.
    fn treats_alike(&self, list: &List) -> bool;
}

struct Count(usize);

impl Count {
    fn add(&mut self, more: usize) -> Result<()> {
        self.0 = self.0.saturating_add(more);
        if self.0 > MAX_ELEMENTS { Err(Error::too_many_elements()) } else { Ok(()) }
    }
}

impl Sink for Count {
    fn len(&self) -> usize {
        self.0
    }

    fn take_one(&mut self, _: &Obj, _: &[Index]) -> Result<()> {
        self.add(1)
    }

    fn take_each(&mut self, _: &List, positions: Range<usize>, _: &[Index]) -> Result<()> {
        self.add(positions.len())
    }

    fn repeat(&mut self, matches: Range<usize>, times: usize) -> Result<()> {
        self.add(matches.len().saturating_mul(times))
    }

    fn treats_alike(&self, list: &List) -> bool {
        list.is_series()
    }
}

impl Sink for Builder {
    fn len(&self) -> usize {
        self.len()
    }

    fn take_one(&mut self, value: &Obj, path: &[Index]) -> Result<()> {
        self.push(pick(value, path)?)
    }

    fn take_each(
        &mut self,
        list: &List,
        mut positions: Range<usize>,
        path: &[Index],
    ) -> Result<()> {
        match list {
            List::Stored(rows) => {
                rows[positions].iter().try_for_each(|row| {
                    match shortcut::follow(ByIndex, row, path) {
                        Some(element) => self.push(element),
                        None => self.take_one(row, path),
                    }
                })
            }
            _ => positions.try_for_each(|position| self.take_one(&list.get(position)?, path)),
        }
    }

    fn repeat(&mut self, matches: Range<usize>, times: usize) -> Result<()> {
        (0..times).try_for_each(|_| self.repeat(matches.clone()))
    }

    fn treats_alike(&self, _: &List) -> bool {
        false
    }
}
