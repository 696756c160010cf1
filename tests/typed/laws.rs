//! The functor laws, and each fold against plain recursion, on random terms.

use hfix::prelude::*;
use hfix::{AnyTerm, Fixed};
use proptest::prelude::*;

use crate::lang::{AnyTy, E, Eval, Expr, ExprF, ExprView, Ty, copy, terms};

/// Evaluates by plain recursion, and logs each subterm after its children.
fn by_hand<A: Sort<Ty>>(term: &Expr<A>, log: &mut Vec<AnyTerm<E>>) -> A {
    let value = match term.node() {
        ExprF::Lit(value) => copy(value),
        ExprF::Sub { is, left, right } => is.to_left(by_hand(left, log) - by_hand(right, log)),
        ExprF::Sum(is, xs) => is.to_left(xs.iter().map(|x| by_hand(x, log)).sum()),
        ExprF::OrZero(is, x) => is.to_left(x.as_ref().map_or(0, |x| by_hand(x, log))),
        ExprF::Ascending(is, xs) => is.to_left(xs.each_ref().map(|x| by_hand(x, log)).is_sorted()),
        ExprF::Same(is, AnyTy::Int((x, y))) => is.to_left(by_hand(x, log) == by_hand(y, log)),
        ExprF::Same(is, AnyTy::Bool((x, y))) => is.to_left(by_hand(x, log) == by_hand(y, log)),
        ExprF::Match { arms, default } => {
            let mut taken = None;
            for (test, arm) in arms {
                let (test, arm) = (by_hand(test, log), by_hand(arm, log));
                taken = taken.or(test.then_some(arm));
            }
            taken.unwrap_or(by_hand(default, log))
        }
        ExprF::Named(_, x) => by_hand(x, log),
    };
    log.push(term.clone().into());
    value
}

/// The same work, as a step of `hpara`.
struct Logged(Vec<AnyTerm<E>>);

impl<'t> Step<E, Para<'t>> for Logged {
    type Carrier = I;

    fn at_node<A: Sort<Ty>>(&mut self, (term, node): (&'t Expr<A>, ExprView<'t, I, A>)) -> A {
        self.0.push(term.clone().into());
        Step::<E, Fold<'t>, _>::at_node::<A>(&mut Eval, node)
    }
}

/// Builds each subterm again, and logs it.
impl Step<E, Consume> for Logged {
    type Carrier = Fixed<E>;

    fn at_node<A: Sort<Ty>>(&mut self, node: ExprF<Fixed<E>, A>) -> Expr<A> {
        let term = HFix::new(node);
        self.0.push(term.clone().into());
        term
    }
}

/// Wraps a term in each of these names, the first innermost. With none, it is the identity.
struct Name(&'static [&'static str]);

impl Nat<Ty, Fixed<E>, Fixed<E>> for Name {
    fn apply<A: Sort<Ty>>(&mut self, term: Expr<A>) -> Expr<A> {
        self.0.iter().fold(term, |term, name| E::named((*name).to_owned(), term))
    }
}

fn hfmap<A: Sort<Ty>>(term: Expr<A>, mut name: Name) -> Expr<A> {
    HFix::new(E::hfmap(term.into_node(), &mut name))
}

fn assert_functor<A: Sort<Ty>>(term: Expr<A>) {
    assert_eq!(hfmap(term.clone(), Name(&[])), term);
    let composed = hfmap(term.clone(), Name(&["f", "g"]));
    assert_eq!(composed.node_count(), term.node_count() + 2 * term.children().len());
    assert_eq!(hfmap(hfmap(term, Name(&["f"])), Name(&["g"])), composed);
}

fn assert_folds<A: Sort<Ty> + PartialEq + std::fmt::Debug>(term: Expr<A>) {
    let mut order = Vec::new();
    let value = by_hand(&term, &mut order);
    assert_eq!(hcata(&term, Eval), value);
    assert_eq!(hcata_owned(term.clone(), Eval), value);

    let mut logs = [(); 3].map(|()| Logged(Vec::new()));
    assert_eq!(hpara(&term, &mut logs[0]), value);
    assert_eq!(hpara_owned(term.clone(), &mut logs[1]), value);
    assert_eq!(hcata_owned(term.clone(), &mut logs[2]), term);
    assert_eq!(logs.each_ref().map(|log| &log.0), [&order; 3]);
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn hfmap_keeps_identity_and_composition((int, bool) in terms(2)) {
        assert_functor(int);
        assert_functor(bool);
    }

    #[test]
    fn folds_give_the_values_of_plain_recursion_in_its_order((int, bool) in terms(4)) {
        assert_folds(int);
        assert_folds(bool);
    }
}
