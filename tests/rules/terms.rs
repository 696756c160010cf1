use hfix::prelude::*;

hfix::sorts!(Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Lit(A),
    Add(Is<A, i64>, R::At<i64>, R::At<i64>),
    Equal(Is<A, bool>, Exists<Ty, (R, R)>),
    If(R::At<bool>, R::At<A>, R::At<A>),
}
use {ExprF::*, ExprSig as E};

#[test]
fn a_rule_is_checked_at_its_sort_and_needs_no_cast() {
    let rules = (
        hfix::rules!(Expr<i64> {
            Add(_, x, Lit(0)) => x,
            Add(_, Add(_, x, Lit(a)), Lit(b)) => Add(_, x, Lit(a + b)),
        }),
        hfix::rules!(Expr<bool> { Equal(_, AnyTy::Int((x, y))) if x == y => Lit(true) }),
        hfix::rules!(Expr<i64> | Expr<bool> { If(Lit(true), yes, ..) => yes }),
    );
    let unknown = || E::if_(E::lit(false), E::lit(1), E::lit(2));
    let test = E::equal(E::add(E::add(unknown(), E::lit(2)), E::lit(-2)), unknown());
    let mut term = E::if_(E::if_(test, E::lit(true), E::lit(false)), E::lit(7), E::lit(8));
    assert_eq!(term.rewrite_to_fixpoint(9, rules), Ok(true));
    assert_eq!(term, E::lit(7));
}

#[test]
fn a_closure_may_take_a_term_by_value() {
    let mut term = E::add(E::add(E::lit(1), E::lit(2)), E::lit(3));
    term.rewrite(|term: Expr<i64>| match term.into_node() {
        Add(_, x, _) => x,
        other => HFix::new(other),
    });
    assert_eq!(term, E::lit(1));
}
