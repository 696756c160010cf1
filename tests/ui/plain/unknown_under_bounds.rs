use hfix::prelude::*;

trait Phase {
    type Sugar;
}

hfix::group!(Ast<P: Phase> { Expr<P>, Stmt<P> });

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Expr<P: Phase> {
    Block(Vec<Stmt<P>>),
    Sugar(P::Sugar),
}

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Stmt<P: Phase>(Expr<P>, Option<P::Sugar>);

fn main() {}
