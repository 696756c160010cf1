use hfix::prelude::*;

#[derive(Recursive, serde::Deserialize)]
enum Expr {
    Neg { #[serde(with = "hfix::serial::deep")] of: Box<Expr> },
}

#[derive(Recursive, serde::Deserialize)]
struct List {
    #[serde(default, with = "hfix::serial::deep")]
    next: Option<Box<List>>,
}

fn main() {}
