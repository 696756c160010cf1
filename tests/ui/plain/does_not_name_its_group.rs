use hfix::Recursive;

hfix::group!(Ast { Expr, Stmt });

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Expr(Vec<Stmt>);

#[derive(Recursive)]
struct Stmt(Expr);

fn main() {}
