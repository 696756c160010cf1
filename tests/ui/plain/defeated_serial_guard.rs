use hfix::prelude::*;

#[derive(Recursive, serde::Deserialize)]
#[serde(tag = "type")]
enum Expr {
    Neg { #[serde(with = "hfix::serial::deep")] of: Box<Expr> },
}

#[derive(Recursive, serde::Deserialize)]
struct List {
    #[serde(with = "hfix::serial::deep")]
    next: Option<Box<List>>,
}

fn main() {}
