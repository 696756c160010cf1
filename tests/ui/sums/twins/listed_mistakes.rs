include!("../common/fragments.rs");

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Sorted<E = Expr>(E);

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Unboxed<E = Expr>(E);

#[derive(Fragment)]
#[hfix(sort = Expr)]
enum Mixed<E = Expr> {
    Set(Vec<E>, Vec<E>),
    Own { next: Option<E> },
}

hfix::language!(Calc { Expr: Lit | Sorted | Unboxed | Mixed });

fn main() {
    let term: HFix<Calc, Expr> = unboxed(sorted(lit(1)));
    assert_eq!(format!("{:?}", term.clone()), "Unboxed(Sorted(Lit(1)))");
}
