use hfix::prelude::*;

hfix::group!(Ast { Expr, Pat });

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Expr { Var(#[hfix(var)] String), Lam(#[hfix(binds(1))] Pat, Box<Expr>) }

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Pat { Name(#[hfix(binder)] String), All(Vec<Pat>) }

fn main() {}
