use hfix::prelude::*;

hfix::group!(#[hfix(payload(Symbol, dyn Host, Span), alias(Body = Vec<Term>))] Ast { Term, Pat, Op, Arm });

struct Symbol(String);

struct Span(u32, u32);

trait Host {}

type Body = Vec<Term>;

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Arm(Pat, Term);

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Op {
    Add,
    Mul,
}

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Pat(Body, Vec<(Symbol, Box<dyn Host>)>);

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Term {
    Var(Symbol, Span),
    Block(Op, Body),
    Match(Box<Term>, Vec<Arm>),
}

fn main() {}
