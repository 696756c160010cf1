// Each mistake is reported once, and the language that lists these adds none.
include!("common/fragments.rs");

#[derive(Fragment)]
struct NoSort<E = Expr>(E);

#[derive(Fragment)]
#[hfix(sort = Expr)]
struct Boxed<E = Expr>(Box<E>);

#[derive(Fragment)]
#[hfix(sort = Expr)]
enum Mixed<E = Expr> {
    Set(std::collections::BTreeSet<E>, Vec<E>),
    Own { next: Option<Box<Self>> },
}

hfix::language!(Calc { Expr: Lit | NoSort | Boxed | Mixed });

fn main() {
    let term: HFix<Calc, Expr> = boxed(no_sort(lit(1)));
    println!("{:?}", term.clone());
}
