//! A language with every kind of constructor, its evaluator, and random terms of it.

use hfix::prelude::*;
use proptest::prelude::*;

hfix::sorts!(pub Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
pub enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Lit(A),
    Sub { is: Is<A, i64>, left: R::At<i64>, right: R::At<i64> },
    Sum(Is<A, i64>, Vec<R::At<i64>>),
    OrZero(Is<A, i64>, Option<R::At<i64>>),
    Ascending(Is<A, bool>, [R::At<i64>; 3]),
    Same(Is<A, bool>, Exists<Ty, (R, R)>),
    Match { arms: Vec<(R::At<bool>, R::At<A>)>, default: R::At<A> },
    Named(String, R::At<A>),
}

pub use ExprSig as E;

pub fn int(n: i64) -> Expr<i64> {
    E::lit(n)
}

pub fn equal<A: Sort<Ty>>(x: A, y: A) -> bool {
    match A::pack::<(I, I)>((x, y)) {
        AnyTy::Int((x, y)) => x == y,
        AnyTy::Bool((x, y)) => x == y,
    }
}

pub fn copy<A: Sort<Ty>>(value: &A) -> A {
    <I as hfix::CloneFamily<Ty>>::clone_at::<A>(value)
}

pub struct Eval;

/// The two algebras differ only in how they are given payloads.
macro_rules! evaluate {
    ($algebra:path, $lit:ty => $own:expr, $name:ty) => {
        impl $algebra for Eval {
            type Carrier = I;

            fn lit<A: Sort<Ty>>(&mut self, value: $lit) -> A {
                $own(value)
            }
            fn sub(&mut self, left: i64, right: i64) -> i64 {
                left - right
            }
            fn or_zero(&mut self, value: Option<i64>) -> i64 {
                value.unwrap_or(0)
            }
            fn ascending(&mut self, values: [i64; 3]) -> bool {
                values.is_sorted()
            }
            fn same<B: Sort<Ty>>(&mut self, x: B, y: B) -> bool {
                equal(x, y)
            }
            fn named<A: Sort<Ty>>(&mut self, _: $name, value: A) -> A {
                value
            }
            fn sum(&mut self, values: List<i64>) -> i64 {
                values.into_iter().sum()
            }
            fn match_<A: Sort<Ty>>(&mut self, arms: List<(bool, A)>, default: A) -> A {
                arms.into_iter().find(|arm| arm.0).map_or(default, |arm| arm.1)
            }
        }
    };
}

const _: () = {
    use hfix::List;
    evaluate!(ExprAlgebra<'_>, &A => copy, &String);
};
const _: () = {
    use Vec as List;
    evaluate!(ExprOwnedAlgebra, A => std::convert::identity, String);
};

pub type Terms<A> = BoxedStrategy<Expr<A>>;

fn of_any_sort<A: Sort<Ty>>(tests: &Terms<bool>, terms: &Terms<A>) -> Terms<A> {
    let arms = prop::collection::vec((tests.clone(), terms.clone()), 0..3);
    prop_oneof![
        (arms, terms.clone()).prop_map(|(arms, default)| E::match_(arms, default)),
        ("[ab]", terms.clone()).prop_map(|(name, term)| E::named(name, term)),
    ]
    .boxed()
}

/// Terms of each sort, with few literals so that equal ones turn up.
pub fn terms(depth: u32) -> (Terms<i64>, Terms<bool>) {
    let (int, bool) = ((0..3i64).prop_map(E::lit).boxed(), any::<bool>().prop_map(E::lit).boxed());
    if depth == 0 {
        return (int, bool);
    }
    let (ints, bools) = terms(depth - 1);
    let int = prop_oneof![
        int,
        (ints.clone(), ints.clone()).prop_map(|(x, y)| E::sub(x, y)),
        prop::collection::vec(ints.clone(), 0..4).prop_map(E::sum),
        prop::option::of(ints.clone()).prop_map(E::or_zero),
        of_any_sort(&bools, &ints),
    ];
    let bool = prop_oneof![
        bool,
        prop::array::uniform3(ints.clone()).prop_map(E::ascending),
        (ints.clone(), ints).prop_map(|(x, y)| E::same(x, y)),
        (bools.clone(), bools.clone()).prop_map(|(x, y)| E::same(x, y)),
        of_any_sort(&bools, &bools),
    ];
    (int.boxed(), bool.boxed())
}

pub fn any_terms(depth: u32) -> impl Strategy<Value = hfix::AnyTerm<E>> {
    let (ints, bools) = terms(depth);
    prop_oneof![ints.prop_map_into(), bools.prop_map_into()]
}
