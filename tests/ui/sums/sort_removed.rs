include!("common/fragments.rs");

hfix::language!(Calc { Expr: Lit | Let, Binding: Bound });
hfix::language!(Plain { Expr: Lit });

type Term = HFix<Plain, Expr>;

struct Lower;

impl Translation for Lower {
    type Replaces = (Let, Bound);
}

impl Translate<Bound, Plain> for Lower {
    fn translate(&mut self, Bound(value): Bound<Term>) -> Term {
        value
    }
}

impl Translate<Let, Plain> for Lower {
    fn translate(&mut self, Let(_, body): Let<Term, Term>) -> Term {
        body
    }
}

fn main() {
    let term: HFix<Calc, Expr> = let_(bound(lit(1)), lit(2));
    assert_eq!(term.translate::<Plain>(Lower), lit(2));
}
