use hfix::prelude::*;

hfix::group!(#[hfix(strict, payload(Span, dyn Host))] Ast { Term, Pat, Op });

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Op {
    Bind(Box<Pat>),
}

trait Host {}

struct Span;

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Pat(Term, Vec<(Span, Box<dyn Host>)>);

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Term {
    Num(i64, Span),
    Binary(Box<Term>, Op, Box<Term>),
}

fn main() {}
