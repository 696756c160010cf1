//! Openings shared by the examples in the docs.

/// Opens an example that uses a plain `Expr`.
macro_rules! plain_example {
    () => {
        "```
# use hfix::prelude::*;
# #[derive(Recursive, Clone, Debug, PartialEq)]
# enum Expr { Num(i64), Neg(Box<Expr>), Sum(Vec<Expr>) }
# use Expr::{Neg, Num, Sum};"
    };
}

/// Opens an example that uses the group `Ast` of `Expr` and `Stmt`.
macro_rules! group_example {
    () => {
        "```
# use hfix::prelude::*;
# hfix::group!(Ast { Expr, Stmt });
# #[derive(Recursive, Debug, PartialEq)]
# #[hfix(group = Ast)]
# enum Expr { Num(i64), Div(Box<Expr>, Box<Expr>) }
# #[derive(Recursive, Debug, PartialEq)]
# #[hfix(group = Ast)]
# enum Stmt { Print(Expr), If(Expr, Vec<Stmt>) }
# use {Expr::{Div, Num}, Stmt::{If, Print}};"
    };
}

/// Opens an example that uses typed terms, `Expr<i64>` and `Expr<bool>`.
macro_rules! typed_example {
    () => {
        "```
# use hfix::prelude::*;
# hfix::sorts!(Ty { Int: i64, Bool: bool });
# #[derive(HFunctor, HFoldable)]
# enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
#     Int(Is<A, i64>, i64),
#     Add(Is<A, i64>, R::At<i64>, R::At<i64>),
#     IsZero(Is<A, bool>, R::At<i64>),
# }"
    };
}
