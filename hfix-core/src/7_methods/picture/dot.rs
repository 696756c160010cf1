//! The graph in Graphviz's language.

use core::fmt::{self, Display, Formatter, Write};

use super::Picture;

/// Graphviz rejects a very long string, and cannot place a very wide node.
const LONGEST_LINE: usize = 120;

#[derive(Debug)]
pub(super) struct Dot<'p>(pub &'p Picture);

impl Display for Dot<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("digraph {\n  ordering=out;\n")?;
        f.write_str("  node [shape=box, style=rounded, fontname=monospace];\n")?;
        for (position, node) in self.0.nodes.iter().enumerate() {
            write!(f, "  n{position} [label=\"")?;
            quote(&node.label, f)?;
            f.write_str("\"];\n")?;
            for child in self.0.children(position) {
                writeln!(f, "  n{position} -> n{child};")?;
            }
        }
        f.write_str("}\n")
    }
}

/// Within quotes, Graphviz still expands `\N`, `\l` and their kin, and entities such as `&lt;`.
fn quote(label: &str, f: &mut Formatter<'_>) -> fmt::Result {
    for (count, c) in label.chars().enumerate() {
        if count > 0 && count % LONGEST_LINE == 0 {
            f.write_str("\\n\" + \"")?;
        }
        match c {
            '"' => f.write_str("\\\"")?,
            '\\' => f.write_str("\\\\")?,
            '&' => f.write_str("&amp;")?,
            c => f.write_char(c)?,
        }
    }
    Ok(())
}
