//! Writes the rows of a trace. A line has a bounded length, so the output is linear in the term.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::lang::eval::Values;
use crate::lang::print::Printed;
use crate::lang::{AnyTy, ExprSig};

type Trace<'t> = hfix::trace::Trace<'t, ExprSig, AnyTy<Values>>;

const GAP: &str = "...";

/// Room for the gap, and a character on each side of it.
pub const MIN_WIDTH: usize = GAP.len() + 2;

/// A row deeper than this shows its depth as a number, and moves no further right.
const MAX_INDENT: usize = 16;

pub fn write_tsv(
    out: &mut impl Write,
    trace: &Trace<'_>,
    printed: &Printed,
    width: usize,
) -> io::Result<()> {
    for (row, text) in trace.rows().iter().zip(printed.subterms()) {
        writeln!(out, "{}\t{}", shorten(text, width), value(&row.value))?;
    }
    Ok(())
}

pub fn write_tree(
    out: &mut impl Write,
    trace: &Trace<'_>,
    printed: &Printed,
    width: usize,
) -> io::Result<()> {
    let labels = || {
        let texts = printed.subterms().map(|text| shorten(text, width));
        trace.rows().iter().zip(texts).map(|(row, text)| indent(row.depth) + &text)
    };
    let column = labels().map(|label| label.len()).max().unwrap_or(0);
    for (row, label) in trace.rows().iter().zip(labels()) {
        // A width in a format string may not pass 65,535.
        writeln!(out, "{label}{}  = {}", " ".repeat(column - label.len()), value(&row.value))?;
    }
    Ok(())
}

pub fn write_dot(
    out: &mut impl Write,
    trace: &Trace<'_>,
    printed: &Printed,
    width: usize,
) -> io::Result<()> {
    let mut texts = printed.subterms().map(|text| shorten(text, width));
    let picture = trace.picture_with(|row| {
        format!("{} ⇒ {}", texts.next().expect("each subterm has a text"), value(&row.value))
    });
    write!(out, "{}", picture.dot())
}

fn indent(depth: usize) -> String {
    let spaces = "  ".repeat(depth.min(MAX_INDENT));
    if depth > MAX_INDENT { format!("{spaces}[{depth}] ") } else { spaces }
}

/// Keeps both ends, since a long sum starts with nothing but parentheses. Printed terms are ASCII.
fn shorten(text: &str, width: usize) -> Cow<'_, str> {
    if text.len() <= width {
        return text.into();
    }
    let tail = (width - GAP.len()) / 2;
    let head = width - GAP.len() - tail;
    [&text[..head], GAP, &text[text.len() - tail..]].concat().into()
}

fn value(value: &AnyTy<Values>) -> String {
    hfix::match_any!(value, AnyTy(value) => value.map_or("overflow".to_owned(), |value| value.to_string()))
}
