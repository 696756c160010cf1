//! The same language without negation, and the ways there.

use super::{Cond, Expr};

#[hfix::ast(pub Ast)]
pub mod basic {
    #[derive(Hash)]
    pub enum Expr {
        Num(i64),
        Var(String),
        Add(Box<Expr>, Box<Expr>),
        Subtract(Box<Expr>, Box<Expr>),
        If(Box<Cond>, Box<Expr>, Box<Expr>),
        Call(String, Vec<Expr>),
    }

    #[derive(Hash)]
    pub enum Cond {
        Bool(bool),
        Less(Box<Expr>, Box<Expr>),
    }
}

hfix::lower! {
    pub fn by_value(super::Expr) -> basic::Expr {
        Neg(x) => Subtract(Num(0), x),
    }
}

hfix::lower! {
    pub fn by_reference(&super::Expr) -> basic::Expr {
        Neg(x) => Subtract(Num(0), x),
    }
}

pub fn by_value_by_hand(expr: Expr) -> basic::Expr {
    use basic::{Cond::*, Expr::*};
    let sub = |expr: Box<Expr>| Box::new(by_value_by_hand(*expr));
    match expr {
        Expr::Num(n) => Num(n),
        Expr::Var(name) => Var(name),
        Expr::Neg(x) => Subtract(Box::new(Num(0)), sub(x)),
        Expr::Add(x, y) => Add(sub(x), sub(y)),
        Expr::If(cond, yes, no) => {
            let cond = match *cond {
                Cond::Bool(value) => Bool(value),
                Cond::Less(x, y) => Less(sub(x), sub(y)),
            };
            If(Box::new(cond), sub(yes), sub(no))
        }
        Expr::Call(name, xs) => Call(name, xs.into_iter().map(by_value_by_hand).collect()),
    }
}

pub fn by_reference_by_hand(expr: &Expr) -> basic::Expr {
    use basic::{Cond::*, Expr::*};
    let sub = |expr| Box::new(by_reference_by_hand(expr));
    match expr {
        Expr::Num(n) => Num(*n),
        Expr::Var(name) => Var(name.clone()),
        Expr::Neg(x) => Subtract(Box::new(Num(0)), sub(x)),
        Expr::Add(x, y) => Add(sub(x), sub(y)),
        Expr::If(cond, yes, no) => {
            let cond = match &**cond {
                Cond::Bool(value) => Bool(*value),
                Cond::Less(x, y) => Less(sub(x), sub(y)),
            };
            If(Box::new(cond), sub(yes), sub(no))
        }
        Expr::Call(name, xs) => Call(name.clone(), xs.iter().map(by_reference_by_hand).collect()),
    }
}
