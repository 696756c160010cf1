//! The two visitor crates, told what to look for and not what to pass over.

use super::syntax::{self, Expr, Module, Stmt};
use super::{marked, name_of, negate, toggle};
use crate::jobs::{Methods, Names};

pub fn dynamic() -> Methods<Module> {
    use derive_visitor::{Drive, DriveMut, visitor_enter_fn, visitor_enter_fn_mut};
    Methods {
        statements: Some(|module| {
            let mut count = 0;
            module.drive(&mut visitor_enter_fn(|stmt| count += marked(stmt)));
            count
        }),
        // What its visitors are shown cannot outlive the call, so the names are cloned.
        names: Some(|module| {
            let mut names = Names::new();
            module.drive(&mut visitor_enter_fn(|expr: &Expr| {
                if let syntax::ExprKind::Var(name) = &expr.kind {
                    names.push(name.text.clone().into());
                }
            }));
            names
        }),
        mark: Some(|module| module.drive_mut(&mut visitor_enter_fn_mut(toggle))),
        rewrite: Some(|module| module.drive_mut(&mut visitor_enter_fn_mut(negate))),
        ..Methods::NONE
    }
}

pub use generic::methods as generic;

mod generic {
    use derive_generic_visitor::{
        Continue, ControlFlow, Drive, DriveMut, Infallible, Visit, VisitMut, Visitor,
    };

    use super::*;

    /// A closure for statements, and one for expressions.
    #[derive(Visitor)]
    struct Hooks<S, E>(S, E);

    macro_rules! visit {
        ($ty:ty $(, for $item:ident)? $(, call $hook:tt)?) => {
            impl<'t, S: FnMut(&'t Stmt), E: FnMut(&'t Expr) $(, $item)?> Visit<'t, $ty> for Hooks<S, E>
            $(where Self: Visit<'t, $item, Break = Infallible>)?
            {
                fn visit(&mut self, value: &'t $ty) -> ControlFlow<Infallible> {
                    $((self.$hook)(value);)?
                    value.drive_inner(self)
                }
            }

            impl<'t, S: FnMut(&mut Stmt), E: FnMut(&mut Expr) $(, $item)?> VisitMut<'t, $ty> for Hooks<S, E>
            $(where Self: VisitMut<'t, $item, Break = Infallible>)?
            {
                fn visit(&mut self, value: &'t mut $ty) -> ControlFlow<Infallible> {
                    $((self.$hook)(value);)?
                    value.drive_inner_mut(self)
                }
            }
        };
    }
    macro_rules! sort {
        (Stmt) => { visit!(Stmt, call 0); };
        (Expr) => { visit!(Expr, call 1); };
        ($name:ident) => { visit!(syntax::$name); };
    }
    syntax::with_each_sort!(sort);
    visit!(Box<T>, for T);
    visit!(Vec<T>, for T);
    visit!(Option<T>, for T);

    fn read<'t>(module: &'t Module, stmt: impl FnMut(&'t Stmt), expr: impl FnMut(&'t Expr)) {
        let Continue(()) = Visit::visit(&mut Hooks(stmt, expr), module);
    }

    fn change(module: &mut Module, stmt: impl FnMut(&mut Stmt), expr: impl FnMut(&mut Expr)) {
        let Continue(()) = VisitMut::visit(&mut Hooks(stmt, expr), module);
    }

    pub fn methods() -> Methods<Module> {
        Methods {
            statements: Some(|module| {
                let mut count = 0;
                read(module, |stmt| count += marked(stmt), |_| {});
                count
            }),
            names: Some(|module| {
                let mut names = Vec::new();
                read(module, |_| {}, |expr| name_of(expr, &mut names));
                names
            }),
            mark: Some(|module| change(module, toggle, |_| {})),
            rewrite: Some(|module| change(module, |_| {}, negate)),
            ..Methods::NONE
        }
    }
}
