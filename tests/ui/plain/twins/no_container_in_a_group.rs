use std::collections::LinkedList;

hfix::group!(Ast { Expr });

#[derive(hfix::Recursive)]
#[hfix(group = Ast)]
enum Expr {
    Num(i64),
    Sum(#[hfix(list(Expr))] LinkedList<Expr>),
}

fn main() {}
