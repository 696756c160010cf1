include!("../common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Neg });

fn main() {
    let term: HFix<Calc, Expr> = neg(lit(1));
    assert_eq!(term.node_count(), 2);
}
