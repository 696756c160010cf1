use hfix::prelude::*;

hfix::group!(Ast { Expr, #[hfix(guest)] Ty, #[hfix(leaf)] String });

#[derive(Recursive)]
enum Ty {
    Named(String),
    List(Box<Ty>),
}

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Expr(String, Ty);

hfix::group!(Terms { Term, #[hfix(guest)] Array });

struct Length(Box<Term>);

#[derive(Recursive)]
#[hfix(payload(Length))]
struct Array(Vec<Array>, Length);

#[derive(Recursive)]
#[hfix(group = Terms)]
struct Term(Array);

fn main() {}
