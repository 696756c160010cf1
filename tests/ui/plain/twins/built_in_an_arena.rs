use hfix::prelude::*;

#[derive(Recursive)]
enum Expr<'a> {
    Num(i64),
    Neg(&'a mut Expr<'a>),
}

fn main() {
    Expr::Num(1).rewrite(|_: &mut Expr| {});
}
