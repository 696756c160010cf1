type Name = String;

#[hfix::ast(Ast { #[hfix(leaf)] String })]
mod syntax {
    use std::collections::{BTreeMap, BTreeSet};

    pub enum Expr {
        Var(#[hfix(as = String)] super::Name),
        Let(#[hfix(skip_keys)] BTreeMap<String, Expr>),
        Uses(#[hfix(skip_keys)] BTreeSet<String>),
    }
}

fn main() {}
