include!("../common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Neg });

fn main() {
    let term: HFix<Calc, Expr> = neg(lit(1));
    assert!(term.cases().on::<Lit>(|_| false).on::<Neg>(|_| true).finish());
}
