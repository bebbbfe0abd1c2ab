//! The grammar of paths: words go in, and a tree comes out. Nothing here reads a value.
//!
//! ```text
//! path      = (selector | fan clause? | "keep" field)* (ending | "pick" fields ("and" fields)*)?
//! selector  = index | .name | ~name
//! fan       = "*" | from..to | "*values" | "recurse" "(" path ")"
//! ending    = "key" | "length"
//! clause    = ("where" | "first") condition
//! condition = test (("and" | "or") test)*
//! test      = "not"? (selector | fan)* ending? question
//! question  = "exists" | "is" class | "(" condition ")"
//!           | "-nocase"? (operator operand | "-field" operator field)
//! field     = selector | ending | "(" path ")"
//! fields    = field | selector+ ending?
//! ```

mod advice;
mod parser;
mod word;

pub use advice::bad_step;
pub use parser::parse;
pub use word::{parse_fan, selector};

use std::cell::OnceCell;

use super::check::{Check, Operator};
use crate::tcl::{Case, Error, Fan, Name, Obj, Result, Selector};

/// The most words in a path of `lpath` or `pair`. Each step may create a level, and Tcl prints
/// nested lists by recursion, so one call must not make a value much deeper than this.
pub const MAX_WORDS: usize = 1_000;

pub type Path<'a> = Vec<Step<'a>>;

pub struct Step<'a> {
    /// The words that spell it, with its clause.
    pub words: &'a [Obj],
    pub kind: Kind<'a>,
    /// The condition of a fan's `where` or `first`. It is empty if there is no clause.
    pub condition: Vec<Test<'a>>,
    /// Whether the clause is `first`, so that the fan selects one value.
    pub is_first: bool,
    /// Its name as a value, once a place has been created under that.
    name: OnceCell<Obj>,
}

#[repr(u8)] // A tag of its own is quicker to test than one that shares a field.
pub enum Kind<'a> {
    /// `2`, `.name`
    Select(Selector<'a>),
    /// `*`, `*values`. The flag says that its values are *records*: it is `*` or a range, outside any hop.
    Fan(Fan, bool),
    /// `recurse ( hop )`
    Recurse(Path<'a>),
    /// `key`
    Key,
    /// `length`
    Length,
    /// `keep field`
    Keep(Path<'a>),
    /// `pick field and field`
    Pick(Vec<Path<'a>>),
}

/// `?not? ?step ...? question`
pub struct Test<'a> {
    /// Whether `or` comes before it, and not `and`.
    pub follows_or: bool,
    pub is_negated: bool,
    pub path: Path<'a>,
    pub question: Question<'a>,
}

/// What a test asks of the values that its steps reach.
#[repr(u8)]
pub enum Question<'a> {
    /// `exists`, `is class` or `operator operand`
    Check(Check),
    /// `-field operator field`
    Field(Operator, Case, Path<'a>),
    /// `( condition )`
    Condition(Vec<Test<'a>>),
}

impl<'a> Step<'a> {
    fn new(words: &'a [Obj], kind: Kind<'a>) -> Self {
        Self { words, kind, condition: Vec::new(), is_first: false, name: OnceCell::new() }
    }

    /// The index or the name, if the step is one.
    pub fn selector(&self) -> Option<&Selector<'a>> {
        if let Kind::Select(selector) = &self.kind { Some(selector) } else { None }
    }

    /// The same, with a name whose one object all the new pairs can share.
    pub fn selector_to_create(&self) -> Result<Option<Selector<'_>>> {
        let Some(Selector::Name(name)) = self.selector() else {
            return Ok(self.selector().copied());
        };
        let value = self.name.get().cloned().map_or_else(|| name.to_obj(), Ok)?;
        Name::of(self.name.get_or_init(|| value), name.case).map(|it| Some(Selector::Name(it)))
    }

    /// The name, if the step is `.name`.
    pub fn exact_name(&self) -> Option<&Name<'a>> {
        let Selector::Name(name) = self.selector()? else { return None };
        (name.case == Case::Exact).then_some(name)
    }

    /// The word by which an error code names the step.
    pub fn keyword(&self) -> Obj {
        if self.is_first { Obj::text("first") } else { self.words[0].clone() }
    }

    /// Whether this is a fan, with `first` or without.
    pub fn is_fan(&self) -> bool {
        matches!(self.kind, Kind::Fan(..) | Kind::Recurse(_))
    }

    /// Whether it may select several values, for which `get` then gives a list.
    pub fn spreads(&self) -> bool {
        self.is_fan() && !self.is_first
    }
}

/// What a path was given to. That decides what it may hold, and how its faults are worded.
#[derive(Clone, Copy)]
pub struct Caller {
    /// Whether it may end in `key`, `length` or `pick`.
    has_endings: bool,
    has_keep: bool,
    is_select: bool,
    /// What became of the words that follow the path, for one who has left them out.
    set_aside: &'static str,
}

impl Caller {
    /// `count`, `paths` and the edits.
    pub const PLACES: Self =
        Self { has_endings: false, has_keep: false, is_select: false, set_aside: "" };
    /// `get`, `getdef`, `exists` and `values`.
    pub const GET: Self = Self { has_endings: true, ..Self::PLACES };
    /// `rows`.
    pub const ROWS: Self = Self { has_keep: true, ..Self::GET };
    /// `lselect`.
    pub const SELECT: Self = Self { is_select: true, ..Self::GET };

    /// The same caller, which has set words aside as `remark` says.
    pub const fn with_hint(self, remark: &'static str) -> Self {
        Self { set_aside: remark, ..self }
    }
}

/// A path of `lpath` whose words have all been checked.
pub enum Parsed<'a> {
    /// It has only indices and names. Reading each word again as it is reached is quicker than storing it.
    Selectors(&'a [Obj]),
    Tree(Path<'a>),
}

impl<'a> Parsed<'a> {
    /// Checks every word, and every operand.
    #[inline(always)]
    pub fn new(words: &'a [Obj], caller: &Caller) -> Result<Self> {
        if words.len() > MAX_WORDS {
            return Err(Error::too_many("steps in a path", MAX_WORDS));
        }
        for word in words {
            if word::parse_selector(word)?.is_none() {
                return parse(words, caller).map(Self::Tree);
            }
        }
        Ok(Self::Selectors(words))
    }

    /// The path as a tree, which it becomes if it is none.
    pub fn tree(&mut self) -> Result<&[Step<'a>]> {
        if let Self::Selectors(words) = *self {
            *self = Self::Tree(parse(words, &Caller::PLACES)?);
        }
        let Self::Tree(path) = self else { unreachable!() };
        Ok(path)
    }

    /// Whether the path may lead to several places.
    pub fn spreads(&self) -> bool {
        matches!(self, Self::Tree(path) if path.iter().any(Step::spreads))
    }

    /// Refuses a fan that is not the last step.
    pub fn check_for_take(&self) -> Result<()> {
        let Self::Tree(path) = self else { return Ok(()) };
        match path[..path.len() - 1].iter().find(|step| step.spreads()) {
            Some(fan) => Err(bad_step(&fan.words[0], "only the last step of a take may be a fan")),
            None => Ok(()),
        }
    }
}
