include!("common/fragments.rs");

hfix::language!(Calc { Expr: Lit });

struct Eval;

impl Carrier<Expr> for Eval {
    type Result = i64;
}

impl<'t> Case<Lit, Fold<'t>> for Eval {
    fn case(&mut self, LitF(n): LitF<'t>) -> i64 {
        *n
    }
}

fn main() {
    assert_eq!(hcata_owned(lit::<Calc>(1), Eval), 1);
}
