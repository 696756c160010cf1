use hfix::prelude::*;

#[hfix::ast(Ast)]
mod syntax {
    pub struct At<T> { pub line: u32, pub node: T }
    pub enum Expr { Num(i64), Neg(Box<At<Expr>>) }
}
use syntax::{Expr, Expr::*};

fn main() {
    Num(1).rewrite(hfix::rules!(Expr { Neg(Neg(x)) => x }));
}

fn new_node() {
    Num(1).rewrite(hfix::rules!(Expr { Num(n @ ..0) => Neg(Num(-n)) }));
}
