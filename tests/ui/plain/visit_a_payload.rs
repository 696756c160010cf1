use hfix::prelude::*;

#[derive(Recursive)]
struct Expr(String, Vec<Expr>);

fn main() {
    Expr(String::new(), vec![]).descend_mut(&mut (), |Expr(name, _), env, down| {
        down.visit(name, env);
    });
}
