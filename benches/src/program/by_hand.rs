//! The functions that a person would write, which enter only what can hold their target.

use super::syntax::Module;
use super::{marked, name_of, negate, toggle};
use crate::jobs::Methods;

pub fn methods() -> Methods<Module> {
    Methods {
        statements: Some(|module| {
            let mut count = 0;
            read::stmts(&module.body, &mut |stmt| count += marked(stmt));
            count
        }),
        names: Some(|module| {
            let mut names = Vec::new();
            read::block(&module.body, &mut |expr| name_of(expr, &mut names));
            names
        }),
        mark: Some(|module| change::stmts(&mut module.body, &mut toggle)),
        rewrite: Some(|module| change::block(&mut module.body, &mut negate)),
        drop: Some(drop),
        ..Methods::NONE
    }
}

/// `$each` is the lifetime for which the closure gets a node.
macro_rules! walks {
    ($module:ident, $each:lifetime, $iter:ident $(, $mut:tt)?) => {
        #[allow(clippy::needless_lifetimes, reason = "the walks that read need them")]
        pub mod $module {
            use crate::program::syntax::*;

            pub fn stmts<'t>(block: &'t $($mut)? Block, f: &mut impl FnMut(&$each $($mut)? Stmt)) {
                for stmt in block.stmts.$iter() {
                    f(stmt);
                    match &$($mut)? stmt.kind {
                        StmtKind::If(x) => {
                            x.branches.$iter().for_each(|x| stmts(&$($mut)? x.body, f));
                            x.otherwise.$iter().for_each(|x| stmts(x, f));
                        }
                        StmtKind::Try(x) => {
                            stmts(&$($mut)? x.body, f);
                            x.handlers.$iter().for_each(|x| stmts(&$($mut)? x.body, f));
                            x.finally.$iter().for_each(|x| stmts(x, f));
                        }
                        StmtKind::Match(x) => x.cases.$iter().for_each(|x| stmts(&$($mut)? x.body, f)),
                        StmtKind::For(x) => stmts(&$($mut)? x.body, f),
                        StmtKind::With(x) => stmts(&$($mut)? x.body, f),
                        StmtKind::Function(x) => stmts(&$($mut)? x.body, f),
                        StmtKind::Class(x) => stmts(&$($mut)? x.body, f),
                        _ => {}
                    }
                }
            }

            pub fn block<'t>(body: &'t $($mut)? Block, f: &mut impl FnMut(&$each $($mut)? Expr)) {
                for stmt in body.stmts.$iter() {
                    match &$($mut)? stmt.kind {
                        StmtKind::Pass | StmtKind::Import(_) | StmtKind::Return(None) => {}
                        StmtKind::Do(x) | StmtKind::Return(Some(x)) => expr(x, f),
                        StmtKind::Assign(targets, value) => {
                            targets.$iter().for_each(|x| expr(x, f));
                            expr(value, f);
                        }
                        StmtKind::If(x) => {
                            for branch in x.branches.$iter() {
                                expr(&$($mut)? branch.test, f);
                                block(&$($mut)? branch.body, f);
                            }
                            x.otherwise.$iter().for_each(|x| block(x, f));
                        }
                        StmtKind::For(x) => {
                            expr(&$($mut)? x.items, f);
                            block(&$($mut)? x.body, f);
                        }
                        StmtKind::With(x) => {
                            x.items.$iter().for_each(|x| expr(&$($mut)? x.value, f));
                            block(&$($mut)? x.body, f);
                        }
                        StmtKind::Try(x) => {
                            block(&$($mut)? x.body, f);
                            x.handlers.$iter().for_each(|x| block(&$($mut)? x.body, f));
                            x.finally.$iter().for_each(|x| block(x, f));
                        }
                        StmtKind::Match(x) => {
                            expr(&$($mut)? x.subject, f);
                            for case in x.cases.$iter() {
                                case.guard.$iter().for_each(|x| expr(x, f));
                                block(&$($mut)? case.body, f);
                            }
                        }
                        StmtKind::Function(x) => {
                            x.decorators.$iter().for_each(|x| expr(&$($mut)? x.value, f));
                            signature(&$($mut)? x.signature, f);
                            block(&$($mut)? x.body, f);
                        }
                        StmtKind::Class(x) => {
                            x.bases.$iter().for_each(|x| expr(&$($mut)? x.value, f));
                            block(&$($mut)? x.body, f);
                        }
                    }
                }
            }

            fn signature<'t>(x: &'t $($mut)? Signature, f: &mut impl FnMut(&$each $($mut)? Expr)) {
                for parameter in x.parameters.$iter() {
                    parameter.default.$iter().for_each(|x| expr(x, f));
                }
            }

            fn expr<'t>(node: &'t $($mut)? Expr, f: &mut impl FnMut(&$each $($mut)? Expr)) {
                f(node);
                match &$($mut)? node.kind {
                    ExprKind::Num(_) | ExprKind::Text(_) | ExprKind::Var(_) => {}
                    ExprKind::Field(x, _) => expr(x, f),
                    ExprKind::Binary(x, _, y) => {
                        expr(x, f);
                        expr(y, f);
                    }
                    ExprKind::Call(call) => {
                        expr(&$($mut)? call.callee, f);
                        call.arguments.$iter().for_each(|x| expr(&$($mut)? x.value, f));
                    }
                    ExprKind::List(items) => items.$iter().for_each(|x| expr(x, f)),
                    ExprKind::Dict(entries) => {
                        for entry in entries {
                            expr(&$($mut)? entry.key, f);
                            expr(&$($mut)? entry.value, f);
                        }
                    }
                    ExprKind::Lambda(lambda) => {
                        signature(&$($mut)? lambda.signature, f);
                        expr(&$($mut)? lambda.body, f);
                    }
                    ExprKind::Comprehension(x) => {
                        expr(&$($mut)? x.item, f);
                        for clause in x.clauses.$iter() {
                            expr(&$($mut)? clause.items, f);
                            clause.tests.$iter().for_each(|x| expr(x, f));
                        }
                    }
                }
            }
        }
    };
}

walks!(read, 't, iter);
walks!(change, '_, iter_mut, mut);
