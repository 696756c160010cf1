use hfix::prelude::*;

#[derive(Recursive)]
enum Expr { Zero, Num(i64), Text(String), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>), Do(Box<Expr>, bool) }
use Expr::*;

fn main() {
    Zero.rewrite(hfix::rules!(Expr { Add(x, Num(0)) => x }));
    Zero.rewrite(hfix::rules!(Expr { Add(x, Zero) => x }));
    Zero.rewrite(hfix::rules!(Expr { Neg(x) => Neg(x) }));
}

fn wrong_field() {
    Zero.rewrite(hfix::rules!(Expr { Do(x, flag) => Do(x, flag) }));
}

fn wrong_pattern() {
    Zero.rewrite(hfix::rules!(Expr { Neg(Neg(x)) => x }));
}

fn too_few_fields() {
    Zero.rewrite(hfix::rules!(Expr { Add(x, _) => x }));
}

fn no_result() {
    Zero.rewrite(hfix::rules!(Expr { Num(n) => if n > 0 { Zero } else { continue } }));
}

fn no_error() {
    let _ = Zero.rewrite(hfix::rules!(Expr -> Result<Expr, std::num::ParseIntError> { Text(text) => Num(text.parse::<i64>()?) }));
}
