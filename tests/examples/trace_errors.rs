//! What `trace` says about bad expressions and bad usage.

use crate::process::{file, trace};

#[test]
fn a_message_has_the_place_the_underlined_source_and_what_was_expected() {
    let path = file("mistyped", b"if 1 == 1\r\n\r\nthen 2 + (3 == 4)\r\nelse 5\r\n");
    let expected = format!(
        "\
error: expected an integer as an operand, found a boolean
 --> {path}:3:10
  |
3 | then 2 + (3 == 4)
  |          ^^^^^^^^
"
    );
    assert_eq!(trace(&["--file", &path]).refusal(1), expected);
}

#[test]
fn each_kind_of_mistake_is_named_and_placed() {
    const START: &str = "an integer, `(` or `if`";
    const RANGE: &str = "an integer from -9223372036854775808 to 9223372036854775807";
    const END: &str = "the end of the input";
    let after = |closer| format!("`+`, `*`, `==` or {closer}");
    for (source, place, expected, found) in [
        ("", "1:1", START, END),
        (" \n\n", "1:1", START, END),
        ("1 +\n", "1:4", START, END),
        ("1 + * 2", "1:5", START, "`*`"),
        ("()", "1:2", START, "`)`"),
        ("1.5", "1:1", START, "`1.5`"),
        ("true", "1:1", START, "`true`"),
        ("-(1)", "1:1", START, "`-`"),
        ("\u{2212}1", "1:1", START, "the character U+2212"),
        ("(1", "1:3", &after("`)`"), END),
        ("1)", "1:2", &after(END), "`)`"),
        ("1\n2", "2:1", &after(END), "`2`"),
        ("3 - 1", "1:3", &after(END), "`-`"),
        ("3 -1", "1:3", &after(END), "`-1`"),
        ("1 = 1", "1:3", &after(END), "`=`"),
        ("if 1 == 1 else 2", "1:11", &after("`then`"), "`else`"),
        ("if 1 == 1 then 2", "1:17", &after("`else`"), END),
        ("1 + 9223372036854775808", "1:5", RANGE, "one out of range"),
        ("-9223372036854775809", "1:1", RANGE, "one out of range"),
        ("1 == 1 == 1", "1:1", "an integer as an operand", "a boolean"),
        ("if 1 then 2 else 3", "1:4", "a boolean as the condition", "an integer"),
        ("if 1 == 1 then 2 else 3 == 3", "1:23", "an integer like the `then` arm", "a boolean"),
        ("if 1 == 1 then 2 == 2 else 3", "1:28", "a boolean like the `then` arm", "an integer"),
    ] {
        let message = trace(&[source]).refusal(1);
        let opening =
            format!("error: expected {expected}, found {found}\n --> <argument>:{place}\n");
        assert!(message.starts_with(&opening) && message.contains('^'), "{source}: {message}");
    }
}

#[test]
fn bad_usage_has_status_2_and_names_the_cause() {
    for (args, cause) in [
        (&["--colour"][..], "--colour"),
        (&["--file"], "--file"),
        (&["--width", "wide"], "not `wide`"),
        (&["--width", "4"], "at least 5"),
        (&["--width", "-1"], "not `-1`"),
        (&["1", "+", "2"], "in quotes"),
        (&["1", "-"], "one input"),
    ] {
        let message = trace(args).refusal(2);
        assert!(message.contains(cause) && message.contains("--help"), "{message}");
    }
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    for path in ["no-such-file", env!("CARGO_TARGET_TMPDIR")] {
        let message = trace(&["--file", path]).refusal(1);
        assert!(message.starts_with(&format!("error: cannot read {path}: ")), "{message}");
    }
}
