use hfix::open::*;
use hfix::prelude::*;

#[derive(HFunctor, HFoldable)]
enum ExprF<R: OpenFamily, A: Value, X: Value, Y: Value, O: Value + Ord> {
    Lit(A),
    Less(Is<A, bool>, R::At<O>, R::At<O>),
    Pair(Is<A, (X, Y)>, R::At<X>, R::At<Y>),
    Fst(R::At<(A, Y)>),
    Lam(Is<A, Fun<X, Y>>, #[hfix(binds(2))] Var<X>, R::At<Y>),
    App(R::At<Fun<X, A>>, R::At<X>),
}
use ExprSig as E;

#[derive(Value, Clone, Debug, PartialEq)]
struct Colour;

fn main() {
    let _ = E::fst(E::lit((true, 'x')));
    let _ = E::app(E::lam(&Var::<char>::new("x"), E::lit(true)), E::lit('x'));
    let _ = E::less(E::lit('a'), E::lit('b'));
    let _ = E::lit(Colour);
}
