use hfix::prelude::*;

#[derive(Recursive, Clone)]
enum Expr { Zero, Num(i64), Text(String), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>), Do(Box<Expr>, bool) }
use Expr::*;

#[expect(clippy::boxed_local, reason = "a variable has the type of its field")]
fn simpler(expr: Box<Expr>) -> Option<Expr> {
    Some(*expr)
}

fn main() {
    Zero.rewrite(hfix::rules!(Expr { Neg(x) => simpler(x.clone())? }));
}

fn twice() {
    Zero.rewrite(hfix::rules!(Expr { Neg(x) => Add(x, Zero) }));
}

fn changed() {
    Zero.rewrite(hfix::rules!(Expr { Text(text) => { let mut text = text.clone(); text.pop()?; Text(text) } }));
}

fn bound_twice() {
    Zero.rewrite(hfix::rules!(Expr { Add(x, _) => x }));
}
