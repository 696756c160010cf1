//! Open sums, through the languages of the example and a few of their own.

#[allow(dead_code)]
#[path = "../../examples/open_sums/main.rs"]
mod example;

mod algebras;
mod cases;
mod extending;
mod failing;
mod fragments;
mod moving;
mod passes;
mod random;
mod schemes;
mod serial;
mod support;

#[test]
fn the_example_prints_evaluates_and_desugars() {
    assert_eq!(
        example::lines(),
        [
            "let foo = 42 in (foo + 42)",
            "84",
            "error: `bar` is not bound",
            "let n = let foo = 42 in (foo + 42) in let n *= 2 in (n + 1)",
            "error: the language `Core` has no fragment `Scaled`",
            "let n = let foo = 42 in (foo + 42) in let n = (n * 2) in (n + 1)",
            "169",
        ]
    );
}
