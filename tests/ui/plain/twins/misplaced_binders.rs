use hfix::prelude::*;

#[derive(Recursive)]
enum Expr {
    Lam { #[hfix(binds(body))] name: String, body: Box<Expr> },
    Let(#[hfix(binds(2))] String, u8, Box<Expr>),
    Empty(#[hfix(binds(1))] Vec<Expr>, Box<Expr>),
    One(#[hfix(binds(1), sequential)] Vec<String>, Box<Expr>),
    Both(#[hfix(var)] String),
    Lost(#[hfix(var, namespace = Expr)] String),
    Text(String),
    Alone(#[hfix(binder)] String),
    Hoisted(#[hfix(binder, hoisted)] String),
    Function(#[hfix(binds(0), hoists)] Vec<Expr>),
}

fn main() {}
