#[hfix::ast(pub Ast)]
mod syntax {
    use std::collections::BTreeMap;

    pub enum Pat { Name(#[hfix(binder)] String), Tuple(Vec<Pat>) }
    pub struct Def(#[hfix(binder)] pub String, pub Expr);
    pub enum Expr {
        Var(#[hfix(var)] String),
        Let(#[hfix(binds(1))] Vec<(String, Expr)>, Box<Expr>),
        Unpack(#[hfix(binds(1))] Vec<Pat>, Box<Expr>),
        Is(Box<Expr>, #[hfix(binds())] Pat),
        Rec(#[hfix(binds(0, 1))] Vec<Def>, Box<Expr>),
    }
}

fn main() {}
