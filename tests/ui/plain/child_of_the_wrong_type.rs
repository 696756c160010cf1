use hfix::prelude::*;

hfix::group!(Ast { Expr, Stmt });

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Expr(Vec<Stmt>);

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Stmt(Expr);

struct Count;

impl AstStep<Fold<'_>> for Count {
    type Expr = usize;
    type Stmt = ();

    fn stmt(&mut self, _: StmtF<()>) {}

    fn expr(&mut self, node: ExprF<()>) -> usize {
        node.0.len()
    }
}

fn main() {
    hcata(&Expr(vec![]), Count);
}
