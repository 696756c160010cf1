use hfix::binding::*;
use hfix::prelude::*;

hfix::group!(#[hfix(derive(PartialEq))] Ast { Expr, Block });

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Expr { Var(#[hfix(var)] u32), Lam(#[hfix(binds(1))] u32, Block) }

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Block(bool, Vec<Expr>);

fn main() {
    let mut expr = Expr::Var(0);
    expr.substitute_all_with([(&0, &Expr::Var(1))], |_, n| n as u32);
    assert!(expr.alpha_eq(&Expr::Var(1)));
}
