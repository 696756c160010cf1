use std::collections::LinkedList as Tuple;

use hfix::prelude::*;

#[derive(Recursive)]
#[hfix(list(Tuple), only_items(Tuple))]
struct Expr(Tuple<Expr>);

fn main() {
    Expr::from_node(ExprOwned(vec![]));
}
