//! Deep and long input, the limits, and a reader that leaves early.

use std::io::Read;

use crate::process::{command, run};

fn sum(terms: usize) -> String {
    vec!["1"; terms].join(" + ")
}

fn nested(levels: usize) -> String {
    format!("{}1{}", "(1 + ".repeat(levels), ")".repeat(levels))
}

fn if_chain(links: usize) -> String {
    "if 1 == 2 then 0 else ".repeat(links) + "7"
}

#[test]
fn deep_terms_are_traced_in_lines_of_bounded_length() {
    for (source, rows, value) in [
        (sum(100_000), 199_999, "100000"),
        (nested(10_000), 20_001, "10001"),
        (format!("{}5{}", "(".repeat(10_000), ")".repeat(10_000)), 1, "5"),
        (if_chain(10_000), 50_001, "7"),
    ] {
        let tree = run("trace", &["-"], source.as_bytes()).success();
        assert_eq!(tree.lines().count(), rows);
        assert!(tree.lines().next().unwrap().ends_with(&format!("  = {value}")));
        assert!(tree.lines().all(|line| line.len() < 140));
    }
}

#[cfg(feature = "stacker")]
#[test]
fn every_stage_allocates_in_proportion_to_the_term() {
    use crate::lang::print::print;
    use crate::{pretty_example::layout, random::read};

    let bytes_for = |source: String| {
        let allocated = allocation_counter::measure(|| {
            let term = read(&source).unwrap().downcast::<i64>().unwrap();
            assert_eq!(
                hfix::htrace(&term, crate::lang::eval::Eval).rows().len(),
                print(&term).subterms().count()
            );
            assert!(layout(&term, 80).lines().all(|line| line.len() <= 80));
        });
        allocated.bytes_total
    };
    for shape in [sum, nested, if_chain] {
        let (small, large) = (bytes_for(shape(2_000)), bytes_for(shape(8_000)));
        assert!(large < 5 * small, "{small} bytes grew to {large}");
    }
}

#[test]
fn a_mistake_beside_a_deep_term_gets_a_short_message() {
    let deep = sum(100_000);
    for (source, place) in [
        (format!("{deep} + )"), "1:400001"),
        (format!("{deep} + (1 == 1)"), "1:400001"),
        (format!("if {deep} then 1 else 2"), "1:4"),
        ("世".repeat(100_000), "1:1"),
    ] {
        let message = run("trace", &["-"], source.as_bytes()).refusal(1);
        assert!(
            message.contains(&format!("<stdin>:{place}\n")) && message.len() < 600,
            "{message}"
        );
    }
}

#[test]
fn input_is_taken_up_to_each_limit_and_refused_past_it() {
    let tsv = |source: String| run("trace", &["--tsv", "-"], source.as_bytes());

    let parens = |levels| format!("{}1{}", "(".repeat(levels), ")".repeat(levels));
    assert_eq!(tsv(parens(499_999)).success(), "1\t1\n");
    assert!(tsv(parens(500_000)).refusal(1).contains("at most 1000000 tokens"));

    let padded = |bytes: usize| "1".to_owned() + &" ".repeat(bytes - 1);
    assert_eq!(tsv(padded(16 << 20)).success(), "1\t1\n");
    assert!(tsv(padded((16 << 20) + 1)).refusal(1).contains("limit of 16 MiB"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    // The output is far more than a pipe holds, so a write is certain to fail.
    let mut child = command("trace", &[&sum(5_000)]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}
