//! Moves between the languages of the `open_sums` example.

#[allow(dead_code)]
#[path = "../../examples/open_sums/main.rs"]
mod example;
#[allow(dead_code)]
#[path = "../sums/support.rs"]
mod support;

use support::*;

use crate::on_small_stack;

const DEPTH: i64 = crate::DEPTH as i64 / 4;

/// Goes down through both sorts, and adds one at each level.
fn deep(bottom: HFix<Sweet, Expr>) -> HFix<Sweet, Expr> {
    (0..DEPTH).fold(bottom, |inner, _| let_(bound("x", inner), add(var("x"), lit(1))))
}

#[test]
fn deep_terms_move_between_languages_and_evaluate() {
    on_small_stack(|| {
        let calc = deep(lit(0)).narrow::<Calc>().unwrap();
        let translated = deep(lit(0)).translate::<Core>(Desugar);
        assert!(calc.widen::<Core>() == translated);
        assert_eq!(eval(&translated), Ok(DEPTH));
    });
}

#[test]
fn a_failure_at_the_bottom_unwinds() {
    on_small_stack(|| {
        assert_eq!(deep(sugared()).narrow::<Core>().unwrap_err().fragment(), "Scaled");
        let pass = Desugar.to::<Core>();
        let annotated = hcata_owned(numbered(&deep(var("y"))), pass);
        assert_eq!(hlazy(&annotated, (), &mut Eval::default()), Err(Error::Unbound("y".into())));
    });
}
