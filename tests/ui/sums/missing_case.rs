include!("common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Neg });

#[derive(Clone)]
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
    let term: HFix<Calc, Expr> = neg(lit(1));
    assert_eq!(hcata(&term, Eval), -1);
    assert_eq!(hcata(&term, &mut Eval), -1);
    assert_eq!(hfix::hcata_memo(&term, Eval), -1);
    assert_eq!(hcata(&term, (Eval, Eval)), (-1, -1));
    assert_eq!(hfix::par_hcata(&term, Eval), -1);

    let mut store = hfix::store::Store::new();
    let id = store.insert(&term).unwrap();
    assert_eq!(store.get(id).unwrap().hcata(Eval), -1);
}
