use hfix::prelude::*;

#[derive(Recursive, Clone)]
enum Expr { Zero, Text(String), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>), Sum(Vec<Expr>) }
use Expr::*;

fn negate(expr: Expr) -> Expr {
    Neg(Box::new(expr))
}

fn total(terms: Vec<Expr>) -> Expr {
    Sum(terms)
}

fn main() {
    Zero.rewrite(hfix::rules!(Expr { Add(x, y) => Add(negate((*x).clone()), y) }));
}

fn in_a_constructor_in_a_call() {
    Zero.rewrite(hfix::rules!(Expr { Neg(x) => negate(Neg(x.clone())) }));
}

fn the_rest_of_a_list() {
    Zero.rewrite(hfix::rules!(Expr { Sum([Zero, rest @ ..]) => total(rest.to_vec()) }));
}

fn an_operand() {
    Zero.rewrite(hfix::rules!(Expr { Add(Text(a), Text(b)) => Text(a.clone() + &b) }));
}

fn given_away() {
    Zero.rewrite(|expr: Expr| if let Neg(x) = expr { negate(*x) } else { expr });
}
