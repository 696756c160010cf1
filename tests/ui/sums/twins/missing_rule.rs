include!("../common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Neg });
hfix::language!(Plain { Expr: Lit });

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
    assert_eq!(term.translate::<Plain>(Desugar).node_count(), 1);
}
