use std::collections::HashSet;

use hfix::{Container, Recursive};

#[derive(Recursive)]
#[hfix(view = Layer, owned = Parts, deep(Drop))]
enum Expr {
    Set(#[hfix(skip)] HashSet<Expr>),
    Both(#[hfix(as = Box<Expr>)] Box<Expr>),
}

#[derive(Container)]
struct Many<T>(T, Vec<T>);

fn main() {
    let _ = |node: Layer<()>| matches!(node, Layer::Set(_));
}
