//! What `trace` prints for good input.

use crate::process::{run, trace};

/// The first row: the whole term as it was understood, and its value.
fn root(expression: &str) -> String {
    trace(&["--tsv", expression]).success().lines().next().unwrap().to_owned()
}

#[test]
fn without_arguments_it_shows_y_as_a_tree_with_aligned_values() {
    let expected = "\
if (1 + 2) == 3 then 1 else 2  = 1
  (1 + 2) == 3                 = true
    (1 + 2)                    = 3
      1                        = 1
      2                        = 2
    3                          = 3
  1                            = 1
  2                            = 2
";
    assert_eq!(trace(&[]).success(), expected);
}

#[test]
fn tsv_has_only_a_row_for_each_subterm() {
    let expected = "if (1 + 2) == 3 then 1 else 2\t1\n(1 + 2) == 3\ttrue\n(1 + 2)\t3\n\
                    1\t1\n2\t2\n3\t3\n1\t1\n2\t2\n";
    assert_eq!(trace(&["--tsv"]).success(), expected);
}

#[test]
fn dot_draws_each_subterm_with_its_value() {
    let graph = trace(&["--dot", "2 * 3 == 6"]).success();
    let expected = r#"
  n0 [label="(2 * 3) == 6 ⇒ true"];
  n0 -> n1;
  n0 -> n4;
  n1 [label="(2 * 3) ⇒ 6"];
  n1 -> n2;
  n1 -> n3;
  n2 [label="2 ⇒ 2"];
  n3 [label="3 ⇒ 3"];
  n4 [label="6 ⇒ 6"];
}
"#;
    assert!(graph.starts_with("digraph {") && graph.ends_with(expected), "{graph}");
}

#[test]
fn operators_bind_and_group_as_documented() {
    for (source, expected) in [
        ("1 + 2 * 3", "(1 + (2 * 3))\t7"),
        ("1*2+3", "((1 * 2) + 3)\t5"),
        ("1 + 2 + 3", "((1 + 2) + 3)\t6"),
        ("2 * 3 * 4", "((2 * 3) * 4)\t24"),
        ("(1 + 2) * 3", "((1 + 2) * 3)\t9"),
        ("1 + 1 == 1 + 2", "(1 + 1) == (1 + 2)\tfalse"),
        ("if 2 * 3 == 6 then 10 + 1 else 0", "if (2 * 3) == 6 then (10 + 1) else 0\t11"),
        ("2 * if 0 == 1 then 1 else 2 + 3", "(2 * (if 0 == 1 then 1 else (2 + 3)))\t10"),
        ("if 1 == 1 then 1 == 2 else 2 == 2", "if 1 == 1 then 1 == 2 else 2 == 2\tfalse"),
    ] {
        assert_eq!(root(source), expected);
    }
}

#[test]
fn a_negative_literal_is_not_taken_for_an_option() {
    assert_eq!(root("-3 * -4"), "(-3 * -4)\t12");
    assert_eq!(root("-9223372036854775808"), format!("{0}\t{0}", i64::MIN));
    assert_eq!(trace(&["-5", "--tsv"]).success(), "-5\t-5\n");
    assert_eq!(trace(&["--tsv", "--", "-5"]).success(), "-5\t-5\n");
}

#[test]
fn only_subterms_longer_than_the_width_are_shortened() {
    let rows = trace(&["--tsv", "--width", "7", "1 + 2 + 34"]).success();
    assert_eq!(rows, "((...4)\t37\n(1 + 2)\t3\n1\t1\n2\t2\n34\t34\n");

    let sum = ["1"; 30].join("+");
    assert_eq!(root(&sum).find('\t'), Some(80));
    let whole = trace(&["--tsv", "--width=100000", &sum]).success();
    assert_eq!(whole.find('\t'), Some(1 + 29 * "( + 1)".len()));
}

#[test]
fn deep_rows_show_their_depth_and_stay_aligned() {
    let tree = trace(&["--width=5", &["1"; 30].join("+")]).success();
    let lines: Vec<_> = tree.lines().collect();
    assert_eq!(lines[16], format!("{:32}(...)       = 14", ""));
    assert_eq!(lines[17], format!("{:32}[17] (...)  = 13", ""));
    assert!(lines.iter().all(|line| line.find('=') == Some(44)));
}

#[test]
fn overflow_that_the_result_depends_on_shows_in_its_rows_and_fails() {
    let finished = trace(&["--tsv", "9223372036854775807 + 1 == 0"]);
    let values: Vec<_> =
        finished.stdout.lines().map(|row| row.split('\t').nth(1).unwrap()).collect();
    assert_eq!(values, ["overflow", "overflow", "9223372036854775807", "1", "0"]);
    assert_eq!(finished.stderr, "error: 9223372036854775807 + 1 overflows a 64-bit integer\n");
    assert_eq!(finished.status, Some(1));

    for source in ["-9223372036854775808 * -1", "if 4294967296 * 4294967296 == 0 then 1 else 1"] {
        assert_eq!(run("trace", &["-"], source.as_bytes()).status, Some(1), "{source}");
    }
}

#[test]
fn overflow_in_an_arm_not_taken_only_shows_in_its_row() {
    let rows = trace(&["--tsv", "if 1 == 1 then 7 else 9223372036854775807 * 2"]).success();
    assert!(rows.lines().next().unwrap().ends_with("\t7"));
    assert!(rows.contains("\n(9223372036854775807 * 2)\toverflow\n"));
}

#[test]
fn help_names_the_options_and_the_limits() {
    let help = trace(&["--help"]).success();
    for text in ["--file PATH", "--tsv", "--width N", "1000000 tokens", "16 MiB"] {
        assert!(help.contains(text), "{text}");
    }
}
