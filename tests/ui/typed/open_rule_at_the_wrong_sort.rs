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

fn main() {
    let mut term = ExprSig::lit(true);
    term.rewrite(hfix::rules!(Expr<_> {
        Fst(Pair(a, _)) => Pair(a.clone(), a),
        Fst(Pair(_, b)) => b,
        App(Lam(_, body), argument) => argument,
        Less(Lit(true), Lit(b)) => Lit(b),
        Less(Pair(_, _), _) => Lit(false),
        Frst(Pair(a, _)) => a,
    }));
}
