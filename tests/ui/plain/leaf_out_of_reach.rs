type Name = String;

#[hfix::ast(Ast { #[hfix(leaf)] String })]
mod syntax {
    use std::collections::{BTreeMap, BTreeSet};

    pub enum Expr {
        Var(super::Name),
        Let(BTreeMap<String, Expr>),
        Uses(BTreeSet<String>),
    }
}

fn main() {}
