//! A plain type, random values of it, and functions on it written by hand.

use hfix::prelude::*;
use proptest::prelude::*;

#[derive(Recursive, Clone, Debug, PartialEq)]
pub enum Expr {
    Num(i64),
    Neg(Box<Expr>),
    Div(Box<Expr>, Box<Expr>),
    Sum(Vec<Expr>),
}

pub fn exprs() -> impl Strategy<Value = Expr> {
    (-3..4_i64).prop_map(Expr::Num).prop_recursive(6, 64, 4, |inner| {
        prop_oneof![
            inner.clone().prop_map(|x| Expr::Neg(Box::new(x))),
            (inner.clone(), inner.clone()).prop_map(|(x, y)| Expr::Div(Box::new(x), Box::new(y))),
            // Past the length that a view keeps in place.
            prop::collection::vec(inner, 0..12).prop_map(Expr::Sum),
        ]
    })
}

impl Expr {
    pub fn kids(&self) -> Vec<&Expr> {
        match self {
            Expr::Num(_) => vec![],
            Expr::Neg(x) => vec![x],
            Expr::Div(x, y) => vec![x, y],
            Expr::Sum(xs) => xs.iter().collect(),
        }
    }

    pub fn map_kids(&self, mut f: impl FnMut(&Expr) -> Expr) -> Expr {
        match self {
            Expr::Num(n) => Expr::Num(*n),
            Expr::Neg(x) => Expr::Neg(Box::new(f(x))),
            Expr::Div(x, y) => Expr::Div(Box::new(f(x)), Box::new(f(y))),
            Expr::Sum(xs) => Expr::Sum(xs.iter().map(f).collect()),
        }
    }

    pub fn naive_preorder(&self) -> Vec<&Expr> {
        [self].into_iter().chain(self.kids().into_iter().flat_map(Expr::naive_preorder)).collect()
    }

    pub fn naive_postorder(&self) -> Vec<&Expr> {
        self.kids().into_iter().flat_map(Expr::naive_postorder).chain([self]).collect()
    }

    /// Division by zero gives zero.
    pub fn value(&self) -> i64 {
        match self {
            Expr::Num(n) => *n,
            Expr::Neg(x) => -x.value(),
            Expr::Div(x, y) => x.value().checked_div(y.value()).unwrap_or(0),
            Expr::Sum(xs) => xs.iter().map(Expr::value).sum(),
        }
    }

    pub fn divides_by_zero(&self) -> bool {
        matches!(self, Expr::Div(_, y) if y.value() == 0)
    }
}

pub fn evaluate(node: ExprF<'_, i64>) -> i64 {
    match node {
        ExprF::Num(n) => *n,
        ExprF::Neg(x) => -x,
        ExprF::Div(x, y) => x.checked_div(y).unwrap_or(0),
        ExprF::Sum(xs) => xs.into_iter().sum(),
    }
}

pub fn addresses<'t>(trees: impl IntoIterator<Item = &'t Expr>) -> Vec<*const Expr> {
    trees.into_iter().map(std::ptr::from_ref).collect()
}
