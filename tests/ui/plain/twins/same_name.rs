mod other {
    pub struct Stmt;
}

hfix::group!(Ast { Expr, Stmt });

#[derive(hfix::Recursive)]
#[hfix(group = Ast)]
struct Expr(#[hfix(skip)] other::Stmt);

#[derive(hfix::Recursive)]
#[hfix(group = Ast)]
struct Stmt(Expr);

fn main() {}
