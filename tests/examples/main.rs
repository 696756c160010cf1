//! The examples, imported and run as processes.

#[expect(dead_code, reason = "the example's `main` is not called here")]
#[path = "../../examples/pretty.rs"]
mod pretty_example;

// The modules of `trace` look for each other, and for the language, at the root of their crate.
#[path = "../../examples/trace/check.rs"]
mod check;
#[path = "../../examples/trace/diagnostic.rs"]
mod diagnostic;
#[path = "../../examples/trace/lex.rs"]
mod lex;
#[path = "../../examples/trace/parse.rs"]
mod parse;
use pretty_example::lang;

mod algebra;
mod compiler;
mod expected;
mod interpreter;
mod lambda;
mod linter;
mod linter_by_hand;
mod ml;
mod process;
mod random;
mod trace_errors;
mod trace_input;
mod trace_large;
mod trace_output;
