#[test]
fn it_checks_simplifies_evaluates_and_traces() {
    let output = crate::process::run("lambda", &[], b"").success();
    for expected in [
        "  : (i64, Vec<i64>)",
        "simplifies to (12, map (|x| (x + 10) + 10) (1 :: 2 :: []))",
        "which is 12 and [21, 22]",
        "        x + 10                                   = <needs x>",
        "Fst(Int(1)) is refused: `Fst` expected `(_, _)`, and found `i64`",
    ] {
        assert!(output.lines().any(|line| line == expected), "{expected} in {output}");
    }
}
