//! Writes the rows of a trace. A line has a bounded length, so the output is linear in the term.

use std::borrow::Cow;
use std::io::{self, Write};

use hfix::{Pictures, Sort};

use crate::lang::print::Printed;
use crate::lang::{AnyTy, Expr, Ty};
use crate::rows::Row;

const GAP: &str = "...";

/// Room for the gap, and a character on each side of it.
pub const MIN_WIDTH: usize = GAP.len() + 2;

/// A row deeper than this shows its depth as a number, and moves no further right.
const MAX_INDENT: usize = 16;

pub fn write_tsv(
    out: &mut impl Write,
    rows: &[Row<'_>],
    printed: &Printed,
    width: usize,
) -> io::Result<()> {
    for (row, text) in rows.iter().zip(printed.subterms()) {
        writeln!(out, "{}\t{}", shorten(text, width), value(row))?;
    }
    Ok(())
}

pub fn write_tree(
    out: &mut impl Write,
    rows: &[Row<'_>],
    printed: &Printed,
    width: usize,
) -> io::Result<()> {
    let labels = || {
        let texts = printed.subterms().map(|text| shorten(text, width));
        depths(rows).zip(texts).map(|(depth, text)| indent(depth) + &text)
    };
    let column = labels().map(|label| label.len()).max().unwrap_or(0);
    for (row, label) in rows.iter().zip(labels()) {
        // A width in a format string may not pass 65,535.
        writeln!(out, "{label}{}  = {}", " ".repeat(column - label.len()), value(row))?;
    }
    Ok(())
}

pub fn write_dot<A: Sort<Ty>>(
    out: &mut impl Write,
    term: &Expr<A>,
    rows: &[Row<'_>],
    printed: &Printed,
    width: usize,
) -> io::Result<()> {
    // A picture asks for its labels in pre-order, which is the order of the rows.
    let mut labels = (rows.iter().zip(printed.subterms()))
        .map(|(row, text)| format!("{} ⇒ {}", shorten(text, width), value(row)));
    let picture = term.picture_with(|_| labels.next().expect("each subterm has a row"));
    write!(out, "{}", picture.dot())
}

fn depths(rows: &[Row<'_>]) -> impl Iterator<Item = usize> {
    // The last row of each subterm that is still open.
    let mut ends = Vec::new();
    rows.iter().enumerate().map(move |(index, row)| {
        while ends.pop_if(|end| *end < index).is_some() {}
        ends.push(index + row.inside);
        ends.len() - 1
    })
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

fn value(row: &Row<'_>) -> String {
    match row.traced {
        AnyTy::Int((_, Ok(number))) => number.to_string(),
        AnyTy::Bool((_, Ok(truth))) => truth.to_string(),
        AnyTy::Int((_, Err(_))) | AnyTy::Bool((_, Err(_))) => "overflow".to_owned(),
    }
}
