use hfix::Recursive;

hfix::group!(Ast { Expr, Stmt });

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Expr(Vec<Stmt>);

struct Stmt(Expr);

fn main() {}
