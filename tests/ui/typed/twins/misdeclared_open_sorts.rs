use hfix::open::*;
use hfix::prelude::*;

#[derive(HFunctor, HFoldable)]
enum BoundF<R: OpenFamily, A: Value, X: Value, > {
    Show(Is<A, String>, R::At<X>, u8),
}

#[derive(HFunctor, HFoldable)]
enum FieldsF<R: OpenFamily, A: Value, X: Value> {
    Boxed(R::At<A>),
    Host(Is<A, Fun<X, i64>>, #[hfix(binds(2))] Var<X>, R::At<i64>),
    Let(#[hfix(binds(2))] Var<X>, R::At<X>, R::At<A>),
    Several(#[hfix(binds(1))] Var<X>, R::At<A>),
    Neg(Is<A, i64>, R::At<i64>),
}

#[derive(Value, Clone, Debug, PartialEq)]
struct Sorted<T>(Vec<T>);

fn main() {}
