use hfix::prelude::*;

#[derive(Default)]
struct Symbol(u32);

#[derive(Recursive)]
enum Expr { Var(Symbol), Neg(Box<Expr>) }

fn main() {
    Expr::Var(Symbol(0)).rewrite(|expr: Expr| expr);
}
