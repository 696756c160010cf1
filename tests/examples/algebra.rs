#[expect(dead_code, reason = "the example's `main` is not called here")]
#[path = "../../examples/algebra.rs"]
mod example;

use example::Expr::{self, *};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The value and the slope at `x`.
fn at(expr: &Expr, x: f64) -> (f64, f64) {
    match expr {
        Num(n) => (*n as f64, 0.0),
        X => (x, 1.0),
        Add(f, g) => (at(f, x).0 + at(g, x).0, at(f, x).1 + at(g, x).1),
        Mul(f, g) => (at(f, x).0 * at(g, x).0, at(f, x).1 * at(g, x).0 + at(f, x).0 * at(g, x).1),
        Pow(f, n) => {
            (at(f, x).0.powi(*n as i32), *n as f64 * at(f, x).0.powi(*n as i32 - 1) * at(f, x).1)
        }
        Sin(f) => (at(f, x).0.sin(), at(f, x).0.cos() * at(f, x).1),
        Cos(f) => (at(f, x).0.cos(), -at(f, x).0.sin() * at(f, x).1),
        D(_) => panic!("a derivative is left in {expr}"),
    }
}

fn exprs() -> impl Strategy<Value = Expr> {
    prop_oneof![Just(X), (-1..3_i64).prop_map(Num)].prop_recursive(3, 12, 2, |f| {
        let f = f.prop_map(Box::new);
        prop_oneof![
            (f.clone(), f.clone()).prop_map(|(f, g)| Add(f, g)),
            (f.clone(), f.clone()).prop_map(|(f, g)| Mul(f, g)),
            (f.clone(), 1..4_i64).prop_map(|(f, n)| Pow(f, n)),
            f.clone().prop_map(Sin),
            f.prop_map(Cos),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_derivative_has_the_value_of_the_slope(f in exprs()) {
        let mut derivative = D(f.clone().into());
        example::simplify(&mut derivative, |_| ()).unwrap();
        let (found, expected) = (at(&derivative, 0.7).0, at(&f, 0.7).1);
        prop_assert!((found - expected).abs() <= 1e-9 * (1.0 + expected.abs()), "{derivative}");
    }
}

#[test]
fn it_prints_each_step_and_the_result() {
    let output = crate::process::run("algebra", &[], b"").success().to_owned();
    assert!(
        output
            .lines()
            .any(|line| line.starts_with("  (x)' = 1 ") && line.ends_with(" D(X) => Num(1)"))
    );
    assert!(output.ends_with("\n= 2 * cos(x^2) * x + 6 * x\n"), "{output}");
}
