use hfix::prelude::*;

#[derive(Recursive)]
enum Expr { Zero, Num(i64), Text(String), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>), Do(Box<Expr>, bool) }
use Expr::*;

fn main() {
    Zero.rewrite(hfix::rules!(Expr { Ad(x, Num(0)) => x }));
    Zero.rewrite(hfix::rules!(Expr { Add(x, Zreo) => x }));
    Zero.rewrite(hfix::rules!(Expr { Neg(x) => Negate(x) }));
}

fn wrong_field() {
    Zero.rewrite(hfix::rules!(Expr { Do(x, flag) => Add(x, flag) }));
}

fn wrong_pattern() {
    Zero.rewrite(hfix::rules!(Expr { Neg(Some(x)) => x }));
}

fn too_few_fields() {
    Zero.rewrite(hfix::rules!(Expr { Add(x) => x }));
}

fn no_result() {
    Zero.rewrite(hfix::rules!(Expr { Num(n) => if n > 0 { Zero } }));
}

fn no_error() {
    let _ = Zero.rewrite(hfix::rules!(Expr { Text(text) => Num(text.parse::<i64>()?) }));
}
