use hfix::prelude::*;

#[derive(Recursive)]
struct Expr(String, Vec<Expr>);

fn main() {
    Expr(String::new(), vec![]).descend_mut(&mut (), |Expr(_, children), env, down| {
        down.visit(children, env);
    });
}
