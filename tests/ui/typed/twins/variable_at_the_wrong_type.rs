use hfix::prelude::*;

hfix::sorts!(Ty { Int: i64, Bool: bool });

struct Name<A>(std::marker::PhantomData<A>);
struct Names;
impl Family<Ty> for Names {
    type At<A: Sort<Ty>> = Name<A>;
}

#[derive(HFunctor, HFoldable)]
enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Lit(A),
    Var(Name<A>),
    Let(Exists<Ty, (Names, R)>, R::At<A>),
}

const FLAG: Name<bool> = Name(std::marker::PhantomData);

fn main() {
    let _: Expr<bool> = ExprSig::var(FLAG);
    let _ = ExprSig::let_(FLAG, ExprSig::lit(true), ExprSig::var(FLAG));
}
