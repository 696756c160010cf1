use hfix::prelude::*;

#[derive(Recursive)]
enum Expr { Zero, Num(i64), Text(String), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>), Do(Box<Expr>, bool) }
use Expr::*;

fn simpler(expr: Box<Expr>) -> Option<Expr> {
    Some(*expr)
}

fn main() {
    Zero.rewrite(hfix::rules!(Expr { Neg(x) => simpler(x)? }));
}

fn twice() {
    Zero.rewrite(hfix::rules!(Expr { Neg(x) => Add(x, x) }));
}

fn changed() {
    Zero.rewrite(hfix::rules!(Expr { Text(mut text) => { text.pop()?; Text(text) } }));
}

fn bound_twice() {
    Zero.rewrite(hfix::rules!(Expr { Add(x, x) => x }));
}
