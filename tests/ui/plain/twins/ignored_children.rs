use hfix::prelude::*;

struct Span;

#[derive(Recursive)]
#[hfix(ignore(Span))]
enum Expr {
    Neg(Box<Expr>),
    List(Vec<Span>, Vec<Expr>),
}

fn main() {}
