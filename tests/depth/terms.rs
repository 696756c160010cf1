//! The six standard traits of `HFix`, annotated terms and terms with holes.

use std::fmt::Debug;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use hfix::prelude::*;
use hfix::{AnyTerm, Holed};

use crate::{DEPTH, on_small_stack};

hfix::sorts!(Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    N(Is<A, i64>, i64),
    P(Is<A, i64>, R::At<i64>, R::At<i64>),
    L(Is<A, bool>, Vec<R::At<i64>>),
    E(Is<A, i64>, Exists<Ty, R>),
}

/// A term that is deep by turns down a first child, a last child, a list and an existential field
/// of the other sort. `wrap` makes a term of each node.
macro_rules! deep {
    ($bottom:expr, $wrap:expr) => {
        (0..DEPTH / 4).fold($bottom, |inner, _| {
            let zero = || $wrap(ExprF::N(Is::NEW, 0));
            let inner = $wrap(ExprF::P(Is::NEW, $wrap(ExprF::P(Is::NEW, zero(), inner)), zero()));
            $wrap(ExprF::E(Is::NEW, AnyTy::Bool($wrap(ExprF::L(Is::NEW, vec![inner])))))
        })
    };
}

/// The hash of `value`, the same in every call.
fn hash_of(value: &impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

/// `make` gives terms that differ only at the very bottom, which prints as `bottom`.
pub fn has_the_six_traits<T: Clone + Ord + Hash + Debug>(make: fn(i64) -> T, bottom: &str) {
    on_small_stack(|| {
        let (term, greater) = (make(7), make(8));
        let copy = term.clone();
        assert!(term == copy && term != greater && term < greater && term.cmp(&copy).is_eq());
        assert!(hash_of(&term) == hash_of(&copy) && hash_of(&term) != hash_of(&greater));
        assert!(format!("{term:?}").contains(bottom));
    });
}

#[test]
fn hfix() {
    has_the_six_traits(|n| deep!(ExprSig::n(n), HFix::<ExprSig, _>::new), "N(7)");
}

#[test]
fn annotated() {
    fn marked<A: Sort<Ty>>(
        node: hfix::Node<ExprSig, hfix::Fixed<hfix::Annotations<ExprSig, K<i64>>>, A>,
    ) -> Annotated<ExprSig, K<i64>, A> {
        HFix::new((0, node))
    }
    has_the_six_traits(
        |n| AnyTerm::from(deep!(HFix::new((n, ExprF::N(Is::NEW, 0))), marked)),
        "7 @ N(0)",
    );
}

#[test]
fn with_holes() {
    has_the_six_traits(|n| deep!(Holed::hole(n), Holed::<ExprSig, I, _>::layer), "?7");
}

#[test]
fn schemes_on_terms() {
    struct Fill;
    impl Nat<Ty, K<()>, hfix::Fixed<ExprSig>> for Fill {
        fn apply<A: Sort<Ty>>(&mut self, (): ()) -> Expr<A> {
            HFix::new(match A::witness() {
                AnyTy::Int(is) => ExprF::N(is, 7),
                AnyTy::Bool(is) => ExprF::L(is, vec![]),
            })
        }
    }
    on_small_stack(|| {
        let mut term = deep!(Holed::hole(()), Holed::<ExprSig, K<()>, _>::layer).hfill(&mut Fill);
        assert!(
            term.rewrite(|e: &Expr<i64>| matches!(e.node(), ExprF::N(_, 7)).then(|| ExprSig::n(8)))
        );
        let mut nodes = 0;
        term.fold(|_| nodes += 1);
        assert_eq!(nodes, DEPTH / 4 * 6 + 1);
        assert_eq!(hcata_owned(term, ExprSig).depth(), DEPTH + 1);
    });
}

#[test]
fn indented_debug_stops_indenting() {
    on_small_stack(|| {
        let term = (0..50_000).fold(ExprSig::n(7), |inner, _| ExprSig::p(inner, ExprSig::n(0)));
        let printed = format!("{term:#?}");
        assert!(printed.starts_with("P(\n    P(\n") && printed.contains("P(N(7), N(0))"));
        assert!(printed.len() < 20 * 50_000);
    });
}
