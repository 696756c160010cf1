//! The crates `derive-visitor` and `derive_generic_visitor`. They visit, and do not fold.

use super::{Cond, Expr, negate};
use crate::jobs::{Methods, Names};

pub use dynamic::methods as dynamic;
pub use generic::methods as generic;

mod dynamic {
    use derive_visitor::{
        Drive, DriveMut, Visitor, VisitorMut, visitor_enter_fn, visitor_enter_fn_mut,
    };

    use super::*;

    #[derive(Visitor)]
    #[visitor(Expr(enter), Cond(enter))]
    struct Count(usize);

    impl Count {
        fn enter_expr(&mut self, _: &Expr) {
            self.0 += 1;
        }

        fn enter_cond(&mut self, _: &Cond) {
            self.0 += 1;
        }
    }

    #[derive(VisitorMut)]
    #[visitor(Expr(exit))]
    struct Negate;

    impl Negate {
        fn exit_expr(&mut self, expr: &mut Expr) {
            negate(expr);
        }
    }

    pub fn methods() -> Methods<Expr> {
        Methods {
            count: Some(|expr| {
                let mut count = Count(0);
                expr.drive(&mut count);
                count.0
            }),
            // What its visitors are shown cannot outlive the call, so the names are cloned.
            names: Some(|expr| {
                let mut names = Names::new();
                expr.drive(&mut visitor_enter_fn(|expr: &Expr| {
                    if let Expr::Var(name) = expr {
                        names.push(name.clone().into());
                    }
                }));
                names
            }),
            rewrite: Some(|expr| expr.drive_mut(&mut Negate)),
            top_down: Some(|expr| expr.drive_mut(&mut visitor_enter_fn_mut(negate))),
            ..Methods::NONE
        }
    }
}

mod generic {
    use derive_generic_visitor::*;

    use super::{Cond, Expr, Methods, Names, negate};

    #[derive(Visitor, Visit)]
    #[visit(enter(Expr, Cond), drive(Box<Expr>, Box<Cond>, Vec<Expr>))]
    struct Count(usize);

    impl Count {
        fn enter_expr(&mut self, _: &Expr) {
            self.0 += 1;
        }

        fn enter_cond(&mut self, _: &Cond) {
            self.0 += 1;
        }
    }

    #[derive(Visitor)]
    struct Collect<'t>(Names<'t>);

    // By hand, since the derive does not tie the visitor's lifetime to the tree's.
    impl<'t> Visit<'t, Expr> for Collect<'t> {
        fn visit(&mut self, expr: &'t Expr) -> ControlFlow<Infallible> {
            if let Expr::Var(name) = expr {
                self.0.push(name.into());
            }
            expr.drive_inner(self)
        }
    }

    macro_rules! pass_through {
        ($($ty:ty),*) => {$(
            impl<'t> Visit<'t, $ty> for Collect<'t> {
                fn visit(&mut self, value: &'t $ty) -> ControlFlow<Infallible> {
                    value.drive_inner(self)
                }
            }
        )*};
    }
    pass_through!(Cond, Box<Expr>, Box<Cond>, Vec<Expr>);

    #[derive(Visitor, VisitMut)]
    #[visit(exit(Expr), drive(Cond, Box<Expr>, Box<Cond>, Vec<Expr>))]
    struct Negate;

    impl Negate {
        fn exit_expr(&mut self, expr: &mut Expr) {
            negate(expr);
        }
    }

    #[derive(Visitor, VisitMut)]
    #[visit(enter(Expr), drive(Cond, Box<Expr>, Box<Cond>, Vec<Expr>))]
    struct NegateFirst;

    impl NegateFirst {
        fn enter_expr(&mut self, expr: &mut Expr) {
            negate(expr);
        }
    }

    pub fn methods() -> Methods<Expr> {
        Methods {
            count: Some(|expr| Count(0).visit_by_val_infallible(expr).0),
            names: Some(|expr| Collect(Vec::new()).visit_by_val_infallible(expr).0),
            rewrite: Some(|expr| {
                let Continue(()) = Negate.visit(expr);
            }),
            top_down: Some(|expr| {
                let Continue(()) = NegateFirst.visit(expr);
            }),
            ..Methods::NONE
        }
    }
}
