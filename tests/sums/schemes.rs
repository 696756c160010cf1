//! What was written for other trees takes the terms of a language.

use std::collections::{BTreeSet, HashSet};

use hfix::store::Store;
use hfix::{AnyTerm, Holed, Slot};

use crate::support::*;

#[test]
fn queries() {
    let term = sugared();
    assert_eq!((term.node_count(), term.depth()), (9, 4));
    let bindings = term.descendants::<HFix<Sweet, Binding>>().map(HFix::fragment_name);
    assert_eq!(bindings.collect::<Vec<_>>(), ["Bound", "Scaled"]);
}

#[test]
fn a_closure_folds() {
    let sum_of_literals = doubled::<Calc>().fold::<i64>(|node| match node {
        AnyCalc::Expr(CalcExprF::Lit(LitF(n))) => *n,
        AnyCalc::Expr(CalcExprF::Var(_)) => 0,
        AnyCalc::Expr(CalcExprF::Add(AddF(x, y)) | CalcExprF::Let(LetF(x, y))) => x + y,
        AnyCalc::Binding(CalcBindingF::Bound(BoundF(_, x))) => x,
    });
    assert_eq!(sum_of_literals, 84);
}

#[test]
fn a_rewrite_changes_a_term_in_place() {
    let mut term = doubled::<Calc>();
    term.rewrite(|expr: &mut HFix<Calc, Expr>| {
        if let Some(Lit(n)) = expr.project_mut::<Lit>() {
            *n /= 2;
        }
    });
    assert_eq!(hcata(&term, Print), "let foo = 21 in (foo + 21)");
}

#[test]
fn a_step_for_each_sort_unfolds() {
    struct Nest;
    impl CalcStep<Unfold> for Nest {
        type Expr = i64;
        type Binding = i64;

        fn expr(&mut self, n: i64) -> CalcExprOwned<CalcCarrier<Self, Unfold>> {
            if n == 0 { CalcExprOwned::Lit(Lit(0)) } else { CalcExprOwned::Let(Let(n, n - 1)) }
        }

        fn binding(&mut self, n: i64) -> CalcBindingOwned<CalcCarrier<Self, Unfold>> {
            CalcBindingOwned::Bound(Bound(format!("x{n}"), 0))
        }
    }
    let term = HFix::<Calc, Expr>::hana(2, Nest);
    assert_eq!(hcata(&term, Print), "let x2 = 0 in let x1 = 0 in 0");
}

#[test]
fn smart_constructors_build_terms_with_holes() {
    let template: Holed<Calc, K<char>, Expr> = add(doubled(), HFix::new(Slot::Hole('x')));
    assert_eq!(template.node_count(), 8);
    assert_eq!(template.clone(), template);
}

#[test]
fn terms_have_the_standard_traits() {
    let terms: [HFix<Calc, Expr>; 5] = [add(lit(1), lit(2)), var("x"), lit(2), lit(1), lit(2)];
    assert_eq!(terms.iter().cloned().collect::<HashSet<_>>().len(), 4);
    let ordered = terms.into_iter().collect::<BTreeSet<_>>();
    assert_eq!(format!("{ordered:?}"), r#"{Lit(1), Lit(2), Var("x"), Add(Lit(1), Lit(2))}"#);

    let term = doubled::<Calc>();
    assert_eq!(std::thread::spawn(move || term).join().unwrap(), doubled());
}

#[test]
fn a_term_hides_its_sort() {
    let any = AnyTerm::from(bound::<Calc>("x", lit(1)));
    assert_eq!(any.tag().name(), "Binding");
}

#[test]
fn a_store_shares_equal_subterms() {
    let mut store = Store::<Calc>::interning();
    store.insert(&doubled::<Calc>()).unwrap();
    assert_eq!((store.len(), doubled::<Calc>().node_count()), (5, 6));
}
