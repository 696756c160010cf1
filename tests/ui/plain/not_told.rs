use hfix::prelude::*;

hfix::group!(#[hfix(strict)] Ast { Term, Pat });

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
