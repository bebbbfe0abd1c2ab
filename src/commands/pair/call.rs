//! The words of a `pair` call: options, the variable, the node and a value.

use std::ffi::CStr;

use crate::pair::Node;
use crate::tcl::{
    Case, Choices, Content, Error, Interp, Obj, ReadTraces, Reading, Result, Var, Words,
};

/// The form of a subcommand.
pub struct Syntax {
    /// What follows the subcommand, for `wrong # args`.
    pub usage: &'static CStr,
    pub options: OptionSet,
    pub operands: Operands,
}

/// The options that a subcommand has beside `-nocase` and `--`.
#[derive(Clone, Copy)]
pub enum OptionSet {
    Common,
    Get,
    Unset,
}

/// What follows `varName`.
#[derive(Clone, Copy)]
pub enum Operands {
    Node,
    OptionalNode,
    NodeAndValue,
    NodeAndOptionalValue,
    VariableAndNode,
}

#[derive(Clone, Copy)]
enum Flag {
    All,
    Default,
    NoCase,
    NoComplain,
    End,
}

static COMMON: Choices<Flag, 2> =
    Choices::new(c"option", [(c"-nocase", Flag::NoCase), (c"--", Flag::End)]);
static GET: Choices<Flag, 3> = Choices::new(
    c"option",
    [(c"-default", Flag::Default), (c"-nocase", Flag::NoCase), (c"--", Flag::End)],
);
static UNSET: Choices<Flag, 4> = Choices::new(
    c"option",
    [
        (c"-all", Flag::All),
        (c"-nocase", Flag::NoCase),
        (c"-nocomplain", Flag::NoComplain),
        (c"--", Flag::End),
    ],
);

/// The options of one call.
#[derive(Default)]
pub struct Options<'a> {
    pub all: bool,
    pub default: Option<&'a Obj>,
    pub no_case: bool,
    pub no_complain: bool,
}

/// A parsed call.
pub struct Call<'a> {
    pub options: Options<'a>,
    pub var: Var<'a>,
    /// The value, or for `take` the name of `elemVar`.
    pub operand: Option<&'a Obj>,
    names: Words<'a>,
}

impl Syntax {
    /// Parses all the `words` of a call, `pair` and the subcommand included.
    #[inline]
    pub fn parse<'a>(&self, interp: &Interp, words: &'a [Obj]) -> Result<Call<'a>> {
        // The fewest words that make a call, from `varName` on.
        let fewest: usize = match self.operands {
            Operands::OptionalNode => 1,
            Operands::Node | Operands::NodeAndOptionalValue => 2,
            Operands::NodeAndValue | Operands::VariableAndNode => 3,
        };
        let (mut options, mut rest): (Options, &[Obj]) = (Options::default(), &words[2..]);
        if rest.len() < fewest {
            return Err(Error::usage(&words[..2], self.usage));
        }
        if rest.len() > fewest && rest[0].bytes()?.starts_with(b"-") {
            (options, rest) = parse_options(interp, self.options, rest, fewest)?;
        }
        let (node, operand): (&[Obj], Option<&Obj>) = match (self.operands, &rest[1..]) {
            (Operands::VariableAndNode, [variable, node @ ..]) => (node, Some(variable)),
            (Operands::NodeAndValue | Operands::NodeAndOptionalValue, [node @ .., value])
                if !node.is_empty() =>
            {
                (node, Some(value))
            }
            (_, node) => (node, None),
        };
        Ok(Call {
            options,
            names: Node::names_in(node)?,
            var: Var::new(interp, &rest[0])?,
            operand,
        })
    }
}

/// `varName` and the words after it, in a call that plainly has no options.
#[inline(always)]
pub fn without_options(words: &[Obj]) -> Option<(&Obj, &[Obj])> {
    words
        .get(2..)?
        .split_first()
        .filter(|(name, _)| name.cached_bytes().is_some_and(|name| !name.starts_with(b"-")))
}

/// A word is an option only if enough words follow it to complete the call.
#[cold]
fn parse_options<'a>(
    interp: &Interp,
    set: OptionSet,
    mut words: &'a [Obj],
    fewest: usize,
) -> Result<(Options<'a>, &'a [Obj])> {
    let mut options: Options = Options::default();
    while words.len() > fewest && words[0].bytes()?.starts_with(b"-") {
        let flag: Flag = match set {
            OptionSet::Common => COMMON.choose(interp, &words[0]),
            OptionSet::Get => GET.choose(interp, &words[0]),
            OptionSet::Unset => UNSET.choose(interp, &words[0]),
        }?;
        match flag {
            Flag::All => options.all = true,
            Flag::Default if words.len() == fewest + 1 => break,
            Flag::Default => (options.default, words) = (Some(&words[1]), &words[1..]),
            Flag::NoCase => options.no_case = true,
            Flag::NoComplain => options.no_complain = true,
            Flag::End => return Ok((options, &words[1..])),
        }
        words = &words[1..];
    }
    Ok((options, words))
}

/// Why a subcommand looks at its variable.
#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    /// To read it.
    Read,
    /// To write it, with read traces first.
    Update,
    /// To write it, with no read traces.
    Write,
}

impl Call<'_> {
    #[inline]
    pub fn node(&self) -> Result<Node<'_>> {
        Node::new(
            &self.names,
            if self.options.no_case { Case::Folded } else { Case::Exact },
            Reading::Owning,
        )
    }

    /// The variable's value, if it has one.
    #[inline]
    pub fn root(&self, interp: &mut Interp, access: Access) -> Result<Option<Obj>> {
        let traces: ReadTraces =
            if access == Access::Write { ReadTraces::Skip } else { ReadTraces::Fire };
        match self.var.content(interp, traces)? {
            Content::Value(value) => Ok(Some(value)),
            Content::Missing => Ok(None),
            Content::Array => Err(self.var.is_array_error(access != Access::Read)),
        }
    }

    /// Edits `root`, as [`Call::root`] gave it, and stores the outcome in the variable.
    #[inline]
    pub fn edit<T>(
        &self,
        interp: &mut Interp,
        root: Option<Obj>,
        change: impl FnOnce(&mut Obj) -> Result<T>,
    ) -> Result<T> {
        let base: Obj = root.unwrap_or_else(Obj::empty);
        Ok(self.var.edit(interp, base, |root| self.noting(change(root)))?.0)
    }

    /// Says in `errorInfo` which variable a failure was in.
    #[inline]
    pub fn noting<T>(&self, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|error| error.with_note("in variable", self.var.name()))
    }

    /// The error for a node that is missing after `depth` names.
    #[cold]
    pub fn no_such_value<T>(&self, depth: usize) -> Result<T> {
        self.noting(Err(self.node()?.no_such_value(depth, self.var.name())))
    }
}
