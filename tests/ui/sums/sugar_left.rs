include!("common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Neg });
hfix::language!(Plain { Expr: Lit });

struct Desugar;

impl Translation for Desugar {
    type Replaces = ();
}

fn main() {
    let term: HFix<Calc, Expr> = neg(lit(1));
    assert_eq!(term.translate::<Plain>(Desugar).node_count(), 1);
}
