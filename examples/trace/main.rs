//! Parses an expression, checks it into a typed term, and shows each subterm with its value.
//!
//! The trace is `htrace` of the evaluator. `check.rs` turns a plain tree into a typed one.

#[path = "../lang/mod.rs"]
pub mod lang;

mod args;
mod check;
mod diagnostic;
mod input;
mod lex;
mod parse;
mod table;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use args::{Command, Format, Options};
use hfix::Sort;
use lang::{AnyTy, Expr, Ty};

enum Failure {
    Usage(lexopt::Error),
    /// The input was refused, or has no value. This is the whole message.
    Input(String),
    Output(io::Error),
}

fn main() -> ExitCode {
    let (status, message) = match run(&mut BufWriter::new(io::stdout().lock())) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => (1, format!("error: cannot write the output: {error}")),
        Err(Failure::Input(message)) => (1, message),
        Err(Failure::Usage(error)) => (2, format!("error: {error}\nFor the usage, pass --help.")),
    };
    // `eprintln!` would panic if standard error is closed too.
    let _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(status)
}

fn run(out: &mut impl Write) -> Result<(), Failure> {
    let options = match args::parse().map_err(Failure::Usage)? {
        Command::Help => return args::write_help(out).map_err(Failure::Output),
        Command::Trace(options) => options,
    };
    let Some(input) = &options.input else {
        return show(&lang::y(), &options, out);
    };
    let source = input
        .read()
        .map_err(|error| Failure::Input(format!("error: cannot read {input}: {error}")))?;
    let term = parse::parse(&source)
        .and_then(|syntax| check::check(&syntax))
        .map_err(|error| Failure::Input(error.render(&input.to_string(), &source)))?;
    hfix::match_any!(term.as_any(), AnyTy(term) => show(term, &options, out))
}

fn show<A: Sort<Ty>>(
    term: &Expr<A>,
    options: &Options,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let trace = hfix::htrace(term, lang::eval::Eval);
    let printed = lang::print::print(term);
    match options.format {
        Format::Tree => table::write_tree(out, &trace, &printed, options.width),
        Format::Tsv => table::write_tsv(out, &trace, &printed, options.width),
        Format::Dot => table::write_dot(out, &trace, &printed, options.width),
    }
    .and_then(|()| out.flush())
    .map_err(Failure::Output)?;
    let outcome = hfix::match_any!(trace.value(), AnyTy(value) => value.map(drop));
    outcome.map_err(|overflow| Failure::Input(format!("error: {overflow}")))
}
