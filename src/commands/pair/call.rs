//! The words of a `pair` call: options, the variable, the node and a value.

use std::ffi::CStr;

use crate::path::Node;
use crate::tcl::{Case, Choices, Error, Interp, Obj, Result, Var, Words};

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
    #[inline(always)]
    pub fn parse<'a>(&self, interp: &Interp, words: &'a [Obj]) -> Result<Call<'a>> {
        // The fewest words that make a call, from `varName` on.
        let fewest = match self.operands {
            Operands::OptionalNode => 1,
            Operands::Node | Operands::NodeAndOptionalValue => 2,
            Operands::NodeAndValue | Operands::VariableAndNode => 3,
        };
        if words.len() < 2 + fewest {
            return Err(Error::usage(&words[..2], self.usage));
        }
        let (options, rest) = parse_options(interp, self.options, &words[2..], fewest)?;
        let (node, operand) = match (self.operands, &rest[1..]) {
            (Operands::VariableAndNode, [variable, node @ ..]) => (node, Some(variable)),
            (Operands::NodeAndValue | Operands::NodeAndOptionalValue, [node @ .., value])
                if !node.is_empty() =>
            {
                (node, Some(value))
            }
            (_, node) => (node, None),
        };
        let names = Node::words(node, interp.caller())?;
        Ok(Call { options, names, var: Var::new(interp, &rest[0])?, operand })
    }
}

/// A word is an option only if enough words follow it to complete the call.
#[inline(always)]
fn parse_options<'a>(
    interp: &Interp,
    set: OptionSet,
    mut words: &'a [Obj],
    fewest: usize,
) -> Result<(Options<'a>, &'a [Obj])> {
    let mut options = Options::default();
    while words.len() > fewest && words[0].bytes()?.starts_with(b"-") {
        let flag = match set {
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

impl Call<'_> {
    #[inline(always)]
    pub fn node(&self) -> Result<Node<'_>> {
        Node::new(&self.names, if self.options.no_case { Case::Folded } else { Case::Exact })
    }

    /// Says in `errorInfo` which variable a failure was in.
    #[inline(always)]
    pub fn noting<T>(&self, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|error| error.noting("in variable", self.var.name()))
    }

    /// The error for a variable that is missing. Often a value was given for its name.
    #[inline(always)]
    pub fn no_variable(&self, node: Node) -> Error {
        #[cold]
        fn error(node: Node, name: &Obj) -> Error {
            node.no_root(name)
                .with_note(&[b"variable ", &name.quoted()[..], b" does not exist"].concat())
        }
        error(node, self.var.name())
    }
}
