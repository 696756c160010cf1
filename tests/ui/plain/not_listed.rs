use hfix::Recursive;

hfix::group!(Ast { Expr });

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Expr(Vec<Stmt>);

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Stmt(Expr);

fn main() {}
