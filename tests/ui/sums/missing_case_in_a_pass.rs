include!("common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Neg });

struct Eval;

impl Carrier<Expr> for Eval {
    type Result = i64;
}

impl<'t> Case<Lit, Fold<'t>> for Eval {
    fn case(&mut self, LitF(n): LitF<'t>) -> i64 {
        *n
    }
}

struct Desugar;

impl Translation for Desugar {
    type Replaces = Neg;
}

impl<L: Has<Lit>> Translate<Neg, L> for Desugar {
    fn translate(&mut self, _: Neg<HFix<L, Expr>>) -> HFix<L, Expr> {
        lit(0)
    }
}

fn main() {
    let term: HFix<Calc, Expr> = neg(lit(1));
    assert_eq!(hcata_owned(term, Desugar.to::<Calc>().then_fold(Eval)), 0);
}
