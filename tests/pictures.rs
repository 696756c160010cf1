//! Outlines and Graphviz drawings.

#[path = "support/languages.rs"]
mod languages;

use std::fmt;

use hfix::prelude::*;
use hfix::{AnyTerm, Picture};

use crate::languages::*;

fn labelled(label: impl fmt::Display) -> Picture {
    Rose::Leaf(0).picture_with(|_| &label)
}

fn dot_label(label: &str) -> String {
    let dot = labelled(label).dot().to_string();
    let line = dot.lines().find_map(|line| line.strip_prefix("  n0 [label=")).unwrap();
    line.strip_suffix("];").unwrap().to_owned()
}

#[test]
fn a_typed_term_is_drawn_without_its_proofs() {
    let term = E::if_(E::same(E::int(1), E::lit(2)), E::int(3), E::sum(vec![]));
    let expected = "\
If { test: _, then: _, otherwise: _ }
├─ Same((_, _))
│  ├─ Int(1)
│  └─ Lit(2)
├─ Int(3)
└─ Sum([])
";
    assert_eq!(term.picture().to_string(), expected);
    assert_eq!(AnyTerm::from(term).picture().to_string(), expected);
}

#[test]
fn a_group_is_drawn_with_its_annotations() {
    let sizes = block().annotate_top_down(0, |_, depth, _| depth + 1);
    let expected = r#"1 @ Block { stmts: [_, _], tail: Some(_) }
├─ 2 @ Pass
├─ 2 @ Print(Spanned { line: 7, node: _ })
│  └─ 3 @ Record([("a", _), ("b", _)])
│     ├─ 4 @ Num(1)
│     └─ 4 @ Num(2)
└─ 2 @ Num(3)
"#;
    assert_eq!(sizes.picture().to_string(), expected);
}

#[test]
fn dot_has_each_node_and_edge_in_order() {
    let rose = Rose::Fork(vec![chain(2), Rose::Leaf(5)]);
    let expected = r#"digraph {
  ordering=out;
  node [shape=box, style=rounded, fontname=monospace];
  n0 [label="Fork([_, _])"];
  n0 -> n1;
  n0 -> n3;
  n1 [label="Wrap(_)"];
  n1 -> n2;
  n2 [label="Leaf(0)"];
  n3 [label="Leaf(5)"];
}
"#;
    assert_eq!(rose.picture().dot().to_string(), expected);
}

#[test]
fn a_label_stays_on_its_line_and_in_its_direction() {
    let shown = labelled("a\nb\r\t\0\x1b[2J\u{85}\u{202e}\u{2066}\u{2028}\u{200f}").to_string();
    let escaped = r"a\nb\r\t\u{0}\u{1b}[2J\u{85}\u{202e}\u{2066}\u{2028}\u{200f}";
    assert_eq!(shown, format!("{escaped}\n"));

    let ordinary = "\"é\" \\ हिन्दी שלום 👩\u{200d}🔬";
    assert_eq!(labelled(ordinary).to_string(), format!("{ordinary}\n"));
}

#[test]
fn a_label_is_only_text_to_graphviz() {
    assert_eq!(dot_label(r#""]; x -> y; ["#), r#""\"]; x -> y; [""#);
    assert_eq!(dot_label(r"\N \G \l \"), r#""\\N \\G \\l \\""#);
    assert_eq!(dot_label("&lt;<b>\n\u{ffff}"), r#""&amp;lt;<b>\\n\\u{ffff}""#);
}

#[test]
fn a_long_label_is_wrapped_for_graphviz() {
    let line = "x".repeat(120);
    assert_eq!(dot_label(&format!("{line}{line}y")), format!(r#""{line}\n" + "{line}\n" + "y""#));
}

#[test]
fn a_label_that_fails_to_print_is_marked() {
    struct Failing;
    impl fmt::Display for Failing {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    assert_eq!(labelled(Failing).to_string(), "<error>\n");
}

#[test]
fn a_deep_subtree_goes_on_as_a_part() {
    let text = Rose::Fork(vec![chain(33), Rose::Leaf(9)]).picture().to_string();
    let ending = "└─ … see part 1\n└─ Leaf(9)\n\npart 1:\nWrap(_)\n└─ Leaf(0)\n";
    assert!(text.ends_with(ending), "{text}");
    assert_eq!(text.matches("Wrap").count(), 32);
}
