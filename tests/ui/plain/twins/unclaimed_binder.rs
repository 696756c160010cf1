use hfix::prelude::*;

hfix::group!(Ast { Expr, Pat });

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Expr { Var(#[hfix(var)] String), Lam(#[hfix(binds(1))] Pat, Box<Expr>) }

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Pat { Name(#[hfix(binder)] String), All(Vec<Pat>) }

#[hfix::ast(Generic)]
mod generic {
    pub enum Term<T> { Constant(T), Lam(#[hfix(binds(1))] Param<T>, Box<Term<T>>) }
    pub struct Param<T>(#[hfix(binder)] pub String, pub Box<Term<T>>);
}

fn main() {}
