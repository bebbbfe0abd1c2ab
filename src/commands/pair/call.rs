//! The words of a `pair` call: options, the variable, the node and a value.

use std::ffi::CStr;

use crate::path::Names;
use crate::tcl::{Case, Choices, Elements, Error, Interp, Obj, Result, Var};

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
    pub node: Names<'a>,
}

impl Syntax {
    /// Parses all the `words` of a call, `pair` and the subcommand included. A node that is
    /// one list is kept in `listed`.
    #[inline(always)]
    pub fn parse<'a>(
        &self,
        interp: &Interp<'a>,
        words: &'a [Obj],
        listed: &'a mut Option<Elements>,
    ) -> Result<Call<'a>> {
        // The fewest words that make a call, from `varName` on.
        let fewest = match self.operands {
            Operands::OptionalNode => 1,
            Operands::Node | Operands::NodeAndOptionalValue => 2,
            Operands::NodeAndValue | Operands::VariableAndNode => 3,
        };
        if words.len() < 2 + fewest {
            return Err(Error::usage(&words[..2], self.usage));
        }
        let mut options = Options::default();
        let mut rest = &words[2..];
        if is_at_option(rest, fewest)? {
            rest = options.parse(interp, self.options, rest, fewest)?;
        }
        let (node, operand) = match (self.operands, &rest[1..]) {
            (Operands::VariableAndNode, [variable, node @ ..]) => (node, Some(variable)),
            (Operands::NodeAndValue | Operands::NodeAndOptionalValue, [node @ .., value])
                if !node.is_empty() =>
            {
                (node, Some(value))
            }
            (_, node) => (node, None),
        };
        let case = if options.no_case { Case::Folded } else { Case::Exact };
        let node = Names::new(Names::split(node, listed)?, case)?;
        Ok(Call { options, node, var: Var::new(interp, &rest[0])?, operand })
    }
}

/// A word is an option only if enough words follow it to complete the call.
#[inline]
fn is_at_option(words: &[Obj], fewest: usize) -> Result<bool> {
    Ok(words.len() > fewest && words[0].bytes()?.starts_with(b"-"))
}

impl<'a> Options<'a> {
    /// Parses the options that `words` start with, and returns the other words.
    fn parse(
        &mut self,
        interp: &Interp,
        set: OptionSet,
        mut words: &'a [Obj],
        fewest: usize,
    ) -> Result<&'a [Obj]> {
        loop {
            let flag = match set {
                OptionSet::Common => COMMON.choose(interp, &words[0]),
                OptionSet::Get => GET.choose(interp, &words[0]),
                OptionSet::Unset => UNSET.choose(interp, &words[0]),
            }?;
            match flag {
                Flag::All => self.all = true,
                Flag::Default if words.len() == fewest + 1 => return Ok(words),
                Flag::Default => {
                    words = &words[1..];
                    self.default = Some(&words[0]);
                }
                Flag::NoCase => self.no_case = true,
                Flag::NoComplain => self.no_complain = true,
                Flag::End => return Ok(&words[1..]),
            }
            words = &words[1..];
            if !is_at_option(words, fewest)? {
                return Ok(words);
            }
        }
    }
}

impl Call<'_> {
    /// Says in `errorInfo` which variable a failure was in.
    #[inline]
    pub fn noting<T>(&self, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|error| error.noting("in variable", self.var.name()))
    }

    /// The error for a variable that is missing. Often a value was given for its name.
    #[cold]
    pub fn no_variable(&self) -> Error {
        let name = self.var.name();
        self.node
            .no_root(name)
            .with_note(&[b"variable ", &name.quoted()[..], b" does not exist"].concat())
    }
}
