//! The grammar of paths: words go in, and plain data comes out. Nothing here reads a value.
//!
//! ```text
//! path      = (step | fan clause? | "keep" field)* ("key" | "pick" fields ("and" fields)*)?
//! fan       = "*" | from..to | "*values" | "recurse" "(" path ")"
//! clause    = ("where" | "first") condition
//! condition = test (("and" | "or") test)*
//! test      = "not"? (step | fan)* "key"? question
//! question  = "exists" | "(" condition ")" | "-nocase"? (operator operand | "-field" operator field)
//! field     = step | "key" | "(" path ")"
//! fields    = field | step+ "key"?
//! ```

mod step;

mod fan;
mod operator;

mod route;

mod words;

mod parser;

pub use fan::Fan;
pub use operator::{Check, Members, Operator};
pub use parser::Parsed;
pub use route::{Buffer, Caller, Clause, Id, Next, Outline, Question, Route, Segment, Test, Then};
pub use step::{MAX_STEPS, Parent, Path, Step};
pub use words::{bad_step, expecting};
