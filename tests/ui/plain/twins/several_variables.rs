use hfix::{binding::*, prelude::*};

#[derive(Recursive)]
enum Expr {
    Var(#[hfix(variable)] String),
    AddressOf(#[hfix(var)] String),
    Tuple(Vec<Expr>),
}

fn main() {
    Expr::AddressOf("y".into()).substitute(&"x".into(), &Expr::Tuple(vec![])).unwrap();
}
