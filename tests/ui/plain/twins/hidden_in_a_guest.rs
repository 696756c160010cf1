use hfix::prelude::*;

hfix::group!(Ast { Expr, #[hfix(guest)] Ty, #[hfix(leaf)] String });

#[derive(Recursive)]
enum Ty {
    Named(#[hfix(skip)] String),
    List(Box<Ty>),
}

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Expr(String, Ty);

hfix::group!(#[hfix(payload(Length))] Terms { Term, #[hfix(guest)] Array });

struct Length(String);

#[derive(Recursive)]
#[hfix(payload(Length))]
struct Array(Vec<Array>, Length);

#[derive(Recursive)]
#[hfix(group = Terms)]
struct Term(Array);

fn main() {}
