use hfix::prelude::*;

#[derive(Recursive)]
enum Stmt {
    Nop,
    Block(Vec<Stmt>),
}

fn main() {
    Stmt::Nop.rewrite(|body: &mut Vec<Stmt>| body.clear());
}
