use hfix::open::*;
use hfix::prelude::*;

#[derive(HFunctor, HFoldable)]
enum BoundF<R: OpenFamily, A: Value, X: Value + std::fmt::Display, T> {
    Show(Is<A, String>, R::At<X>, T),
}

#[derive(HFunctor, HFoldable)]
enum FieldsF<R: OpenFamily, A: Value, X: Value> {
    Boxed(Box<R::At<A>>),
    Host(Is<A, Fun<X, i64>>, fn(X) -> R::At<i64>),
    Let(Var<X>, R::At<X>, R::At<A>),
    Several(Vec<Var<X>>, R::At<A>),
    Neg(Is<A, i64>, R::At<A>),
}

#[derive(Value, Clone, Debug, PartialEq)]
struct Sorted<T: Ord>(Vec<T>);

fn main() {}
