use hfix::prelude::*;

#[derive(Recursive)]
enum Expr<'a> {
    Num(i64),
    Neg(&'a mut Expr<'a>),
}

fn main() {
    Expr::from_node(ExprOwned::Num(1));
}
