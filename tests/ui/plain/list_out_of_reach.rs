use hfix::prelude::*;

#[derive(Recursive)]
enum Stmt<'a> {
    Nop,
    Block(&'a mut [Stmt<'a>]),
    Loop(&'a mut Stmt<'a>),
}

fn main() {
    Stmt::Nop.rewrite(|body: &mut Vec<Stmt>| body.clear());
}
