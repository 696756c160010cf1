//! Laws, on random terms.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;

fn terms() -> impl Strategy<Value = HFix<Sweet, Expr>> {
    let name = || prop::sample::select(vec!["x", "y"]);
    prop_oneof![(-9..9_i64).prop_map(lit), name().prop_map(var)].prop_recursive(
        5,
        32,
        2,
        move |e| {
            let pair = || (e.clone(), e.clone());
            prop_oneof![
                pair().prop_map(|(x, y)| add(x, y)),
                pair().prop_map(|(x, y)| mul(x, y)),
                (name(), pair()).prop_map(|(name, (x, y))| let_(bound(name, x), y)),
                (name(), pair()).prop_map(|(name, (x, y))| let_(scaled(name, x), y)),
            ]
        },
    )
}

fn by_hand(term: &HFix<Sweet, Expr>, scope: &[(&str, i64)]) -> Result<i64, Error> {
    let look_up = |name: &String| {
        let found = scope.iter().rev().find(|variable| variable.0 == name);
        found.map(|variable| variable.1).ok_or(Error::Unbound(name.clone()))
    };
    let fits = |value: Option<i64>| value.ok_or(Error::Overflow);
    match term.node() {
        SweetExprOwned::Lit(Lit(n)) => Ok(*n),
        SweetExprOwned::Var(Var(name)) => look_up(name),
        SweetExprOwned::Add(Add(x, y)) => fits(by_hand(x, scope)?.checked_add(by_hand(y, scope)?)),
        SweetExprOwned::Mul(Mul(x, y)) => fits(by_hand(x, scope)?.checked_mul(by_hand(y, scope)?)),
        SweetExprOwned::Let(Let(binding, body)) => {
            let variable = match binding.node() {
                SweetBindingOwned::Bound(Bound(name, x)) => (&**name, by_hand(x, scope)?),
                SweetBindingOwned::Scaled(Scaled(name, x)) => {
                    (&**name, fits(look_up(name)?.checked_mul(by_hand(x, scope)?))?)
                }
            };
            by_hand(body, &[scope, &[variable]].concat())
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn desugaring_keeps_the_meaning(term in terms()) {
        let term = let_(bound("x", lit(2)), term);
        prop_assert_eq!(eval(&term.clone().translate(Desugar)), by_hand(&term, &[]));
    }

    #[test]
    fn one_pass_agrees_with_several(term in terms()) {
        let core = term.clone().translate::<Core>(Desugar);
        let printed = hcata_owned(term.clone(), Desugar.to::<Core>().then_fold(Print));
        prop_assert_eq!(printed, hcata(&core, Print));

        let both = || Desugar.to::<Core>().then(Unmultiply::default().to::<Calc>());
        let calc = core.translate::<Calc>(Unmultiply::default());
        let annotated = numbered(&term).translate::<Core>(Desugar).translate(Unmultiply::default());
        prop_assert_eq!(&hcata_owned(numbered(&term), both()), &annotated);
        prop_assert_eq!(&annotated.strip(), &calc);
        prop_assert_eq!(hcata_owned(term, both()), calc);
    }

    #[test]
    fn narrowing_fails_on_sugar_and_otherwise_undoes_widening(term in terms()) {
        let has_sugar = hcata(&term, Print).contains("*=");
        let expected = if has_sugar { Err("Scaled") } else { Ok(term.clone()) };
        let back = term.narrow::<Core>().map(|core| core.widen::<Sweet>());
        prop_assert_eq!(back.map_err(|error| error.fragment()), expected);
    }
}
