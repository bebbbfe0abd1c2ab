//! The words of a `pair` call: options, the variable, the node and a value.

use std::ffi::CStr;

use crate::path::Names;
use crate::tcl::{Case, Choice, Elements, Error, Interp, Obj, Pairs, Result, Var};

/// The form of a subcommand.
pub struct Syntax {
    /// What follows the subcommand, for `wrong # args`.
    pub usage: &'static CStr,
    pub options: &'static [Choice<Flag>],
    pub operands: Operands,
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
pub enum Flag {
    All,
    Default,
    NoCase,
    NoComplain,
    End,
}

const ALL: Choice<Flag> = Choice::new(c"-all", Flag::All);
const DEFAULT: Choice<Flag> = Choice::new(c"-default", Flag::Default);
const NO_CASE: Choice<Flag> = Choice::new(c"-nocase", Flag::NoCase);
const NO_COMPLAIN: Choice<Flag> = Choice::new(c"-nocomplain", Flag::NoComplain);
const END: Choice<Flag> = Choice::new(c"--", Flag::End);

pub const COMMON_OPTIONS: &[Choice<Flag>] = &[NO_CASE, END, Choice::END];
pub const GET_OPTIONS: &[Choice<Flag>] = &[DEFAULT, NO_CASE, END, Choice::END];
pub const UNSET_OPTIONS: &[Choice<Flag>] = &[ALL, NO_CASE, NO_COMPLAIN, END, Choice::END];

/// A parsed call.
pub struct Call<'a> {
    pub var: Var<'a>,
    pub node: Names<'a>,
    /// The value, the default, or for `take` the name of `elemVar`.
    pub operand: Option<&'a Obj>,
    pub pairs: Pairs,
    pub is_quiet: bool,
}

impl Syntax {
    /// Parses all the `words` of a call, `pair` and the subcommand included. A node that is one list is
    /// kept in `listed`. It is inlined so that it is compiled for each syntax.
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
        let mut rest = &words[2..];
        let mut case = Case::Exact;
        let mut pairs = Pairs::Last;
        let mut is_quiet = false;
        let mut default = None;
        // A word is an option only if enough words follow it to complete the call.
        while rest.len() > fewest && rest[0].bytes()?.starts_with(b"-") {
            let flag = interp.choose(self.options, c"option", &rest[0])?;
            match flag {
                Flag::All => pairs = Pairs::Every,
                Flag::Default if rest.len() == fewest + 1 => break,
                Flag::Default => default = rest.split_off_first().and(rest.first()),
                Flag::NoCase => case = Case::Folded,
                Flag::NoComplain => is_quiet = true,
                Flag::End => {}
            }
            rest = &rest[1..];
            if let Flag::End = flag {
                break;
            }
        }
        let (node, operand) = match (self.operands, &rest[1..]) {
            (Operands::VariableAndNode, [variable, node @ ..]) => (node, Some(variable)),
            (Operands::NodeAndValue | Operands::NodeAndOptionalValue, [node @ .., value])
                if !node.is_empty() =>
            {
                (node, Some(value))
            }
            (_, node) => (node, default),
        };
        let node = Names::new(Names::split(node, listed)?, case)?;
        Ok(Call { var: Var::new(interp, &rest[0])?, node, operand, pairs, is_quiet })
    }
}

impl Call<'_> {
    /// Says in `errorInfo` which variable a failure was in.
    pub fn noting<T>(&self, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|error| error.noting("in variable", self.var.name()))
    }

    /// The error for a variable that is missing. Often a value was given for its name.
    pub fn no_variable(&self) -> Error {
        let note = [b"variable ", &self.var.name().quoted()[..], b" does not exist"].concat();
        self.node.no_root(self.var.name()).with_note(&note)
    }
}
