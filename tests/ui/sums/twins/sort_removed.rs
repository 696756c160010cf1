include!("../common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Let, Binding: Bound });
hfix::language!(Plain { Expr: Lit });

type Term = HFix<Plain, Expr>;

struct Lower;

impl<A> Carrier<A> for Lower {
    type Result = Term;
}

hfix::carry_over!(Lower: Lit);

impl Case<Bound, Consume> for Lower {
    fn case(&mut self, Bound(value): Bound<Term>) -> Term {
        value
    }
}

impl Case<Let, Consume> for Lower {
    fn case(&mut self, Let(_, body): Let<Term, Term>) -> Term {
        body
    }
}

fn main() {
    let term: HFix<Calc, Expr> = let_(bound(lit(1)), lit(2));
    assert_eq!(hcata_owned(term, Lower), lit(2));
}
