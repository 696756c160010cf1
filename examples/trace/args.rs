//! The command line.

use std::ffi::{OsStr, OsString};
use std::io::{self, Write};

use lexopt::prelude::*;

use crate::input::{Input, MAX_MIB};
use crate::lex::MAX_TOKENS;
use crate::table::MIN_WIDTH;

const DEFAULT_WIDTH: usize = 80;

pub enum Command {
    Help,
    Trace(Options),
}

pub struct Options {
    pub input: Option<Input>,
    pub format: Format,
    pub width: usize,
}

pub enum Format {
    Tree,
    Tsv,
    Dot,
}

pub fn write_help(out: &mut impl Write) -> io::Result<()> {
    writeln!(
        out,
        "\
Shows each subterm of an expression with its value.

Usage: trace [OPTIONS] [EXPRESSION | --file PATH | -]

Input, one of these; without any, a sample is traced:
  EXPRESSION       in quotes, such as 'if 2 * 3 == 6 then 10 + 1 else 0'
  -f, --file PATH  a file in UTF-8, or UTF-16 with a byte-order mark
  -                standard input

Options:
      --tsv        print only `subterm<TAB>value` rows
      --dot        print the tree as a graph, for Graphviz
  -w, --width N    shorten subterms longer than N characters [default: {DEFAULT_WIDTH}]
  -h, --help       print this help

An expression has 64-bit integers such as 7 and -7, parentheses, `*`, `+`, `==` and
`if .. then .. else ..`, from the tightest to the loosest. It may have {MAX_TOKENS} tokens
and {MAX_MIB} MiB.

Exit status: 0 on success, 1 for bad input or a result that overflows, 2 for bad usage."
    )?;
    out.flush()
}

pub fn parse() -> Result<Command, lexopt::Error> {
    let mut parser = lexopt::Parser::from_env();
    let mut options = Options { input: None, format: Format::Tree, width: DEFAULT_WIDTH };
    loop {
        let negative = parser.try_raw_args().and_then(|mut raw| raw.next_if(starts_with_minus));
        let argument = match negative {
            Some(expression) => Some(Value(expression)),
            None => parser.next()?,
        };
        match argument {
            None => return Ok(Command::Trace(options)),
            Some(Short('h') | Long("help")) => return Ok(Command::Help),
            Some(Long("tsv")) => options.format = Format::Tsv,
            Some(Long("dot")) => options.format = Format::Dot,
            Some(Short('w') | Long("width")) => options.width = width(&parser.value()?)?,
            Some(Short('f') | Long("file")) => {
                options.read_from(parser.value()?, |path| Input::File(path.into()))?;
            }
            Some(Value(text)) => options.read_from(text, Input::Argument)?,
            Some(other) => return Err(other.unexpected()),
        }
    }
}

impl Options {
    fn read_from(&mut self, value: OsString, kind: fn(OsString) -> Input) -> Result<(), &str> {
        let input = if value == "-" { Input::Stdin } else { kind(value) };
        match self.input.replace(input) {
            None => Ok(()),
            Some(_) => Err("give one input: an expression in quotes, `--file PATH` or `-`"),
        }
    }
}

/// Whether this is an expression such as `-1 + 2`, which would otherwise be taken for options.
fn starts_with_minus(argument: &OsStr) -> bool {
    matches!(argument.as_encoded_bytes(), [b'-', next, ..] if *next != b'-' && !next.is_ascii_alphabetic())
}

fn width(value: &OsStr) -> Result<usize, String> {
    let text = value.to_string_lossy();
    let width = text.parse().ok().filter(|width| *width >= MIN_WIDTH);
    width.ok_or_else(|| format!("--width takes a number of at least {MIN_WIDTH}, not `{text}`"))
}
