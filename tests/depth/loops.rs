//! A `for` loop over `descendants` is safe at any depth, even without the stack guard.

use hfix::prelude::*;

use crate::{DEPTH, on_small_stack};

hfix::group!(Ast { Expr, Name });

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Expr {
    Var(Name),
    Neg(Box<Expr>),
}

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Name;

#[test]
fn whether_or_not_its_target_is_on_the_cycle() {
    on_small_stack(|| {
        let mut expr = (0..DEPTH).fold(Expr::Var(Name), |inner, _| Expr::Neg(Box::new(inner)));
        assert_eq!(Vec::from_iter(expr.descendants::<Expr>()).len(), DEPTH + 1);
        assert_eq!(Vec::from_iter(expr.descendants::<Name>()).len(), 1);
        while let Expr::Neg(inner) = expr {
            expr = *inner;
        }
    });
}
