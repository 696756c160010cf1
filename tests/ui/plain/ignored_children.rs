use hfix::prelude::*;

struct Span;

#[derive(Recursive)]
#[hfix(ignore(Span, &'static str))]
enum Expr {
    Neg(#[hfix(ignore)] Box<Expr>),
    List(Vec<(Span, Expr)>),
}

fn main() {}
