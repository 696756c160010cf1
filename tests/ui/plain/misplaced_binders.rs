use hfix::prelude::*;

#[derive(Recursive)]
enum Expr {
    Lam { #[hfix(binds(bdy))] name: String, body: Box<Expr> },
    Let(#[hfix(binds(1))] String, u8, Box<Expr>),
    Empty(#[hfix(binds())] String, Box<Expr>),
    One(#[hfix(binds(1), sequential)] String, Box<Expr>),
    Both(#[hfix(var, binder)] String),
    Lost(#[hfix(namespace = Expr)] String),
    Text(#[hfix(name)] String),
    Alone(#[hfix(binder)] String),
    Hoisted(#[hfix(binder, hoisted)] String),
}

fn main() {}
