//! `HFix` terms in a store.

use hfix::prelude::*;
use hfix::store::{Id, Store};

hfix::sorts!(Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Int(Is<A, i64>, i64),
    Sum(Is<A, i64>, Vec<R::At<i64>>),
    Same(Is<A, bool>, Exists<Ty, (R, R)>),
    If(R::At<bool>, R::At<A>, R::At<A>),
}

use ExprSig as E;

#[derive(Clone)]
struct Eval;

impl<'t> Step<ExprSig, Fold<'t>> for Eval {
    type Carrier = I;

    fn at_node<A: Sort<Ty>>(&mut self, node: ExprView<'t, I, A>) -> A {
        match node {
            ExprView::Int(is, n) => is.to_left(*n),
            ExprView::Sum(is, terms) => is.to_left(terms.into_iter().sum()),
            ExprView::Same(is, AnyTy::Int((x, y))) => is.to_left(x == y),
            ExprView::Same(is, AnyTy::Bool((x, y))) => is.to_left(x == y),
            ExprView::If(test, yes, no) => {
                if test {
                    yes
                } else {
                    no
                }
            }
        }
    }
}

/// Ten distinct nodes at both sorts, in sixteen places.
fn sample() -> Expr<i64> {
    let two = || E::sum(vec![E::int(1), E::int(1)]);
    let yes = || E::same(two(), E::int(2));
    E::if_(E::same(yes(), yes()), E::sum(vec![E::int(3), E::int(4)]), E::int(0))
}

#[test]
fn terms_go_in_fold_and_come_back() {
    for (mut store, len) in [(Store::new(), 16), (Store::interning(), 10)] {
        let id: Id<ExprSig, i64> = store.insert(&sample()).unwrap();
        let term = store.get(id).unwrap();
        assert_eq!(store.len(), len);
        assert_eq!((term.hcata(Eval), term.hcata_memo(Eval)), (7, 7));
        assert_eq!(term.to_tree(), sample());
    }
}

#[test]
fn a_view_has_an_id_of_each_childs_sort() {
    let mut store = Store::new();
    let id = store.insert(&sample()).unwrap();
    let ExprView::If(test, yes, no) = store.get(id).unwrap().as_view() else { panic!("not an if") };
    let holds: bool = store.get(test).unwrap().hcata(Eval);
    assert!(holds);

    let swapped = store.push::<Expr<i64>>(ExprF::If(test, no, yes)).unwrap();
    assert_eq!(store.get(swapped).unwrap().hcata(Eval), 0);
}

#[cfg(feature = "rayon")]
#[test]
fn terms_fold_in_parallel() {
    assert_eq!(par_hcata(&E::sum(vec![sample(); 2_000]), Eval), 14_000);
}
