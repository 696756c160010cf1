use hfix::binding::Binding;
use hfix::open::*;
use hfix::prelude::*;

#[derive(HFunctor, HFoldable)]
enum ExprF<R: OpenFamily, A: Value, X: Value> {
    Lit(A),
    Var(Var<A>),
    Let(#[hfix(binds(2))] Var<X>, R::At<X>, R::At<A>),
}

fn main() {
    let x = Var::<i64>::new("x");
    let mut term = ExprSig::var(&x);
    let text: AnyExpr = ExprSig::lit("text").into();

    let _ = term.clone().substitute(&x, &ExprSig::lit(1));
    let _ = ExprSig::var(&x);

    term.rewrite(hfix::rules!(Expr<_> {
        Let(_, outer, mut body) => {
            body.rewrite(hfix::rules!(Expr<_> { Let(var, inner, body) => Let(var, inner.clone(), body) }));
            body
        }
    }));
}
