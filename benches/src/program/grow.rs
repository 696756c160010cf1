//! A random module with short lists, and about six expressions for each statement.

use hfix::prelude::*;

use super::syntax::*;
use crate::shapes::Seed;

/// A node short of the size that was asked for, at most.
pub fn module(seed: Seed) -> Module {
    let (mut source, mut stmts) = (Source(seed), Vec::new());
    let mut left = (seed.nodes as usize).saturating_sub(2);
    while left >= 2 {
        let stmt = source.stmt(3);
        if let Some(rest) = left.checked_sub(stmt.node_count()) {
            left = rest;
            stmts.push(stmt);
        }
    }
    Module { body: Block { stmts } }
}

/// Each `depth` is how many more levels may follow.
struct Source(Seed);

impl Source {
    fn span(&mut self) -> Span {
        [self.0.below(1_000); 5]
    }

    fn ident(&mut self) -> Ident {
        Ident { span: self.span(), text: self.0.name() }
    }

    fn some<T>(&mut self, least: u32, most: u32, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..least + self.0.below(most - least + 1)).map(|_| item(self)).collect()
    }

    fn seldom<T>(&mut self, item: impl FnOnce(&mut Self) -> T) -> Option<T> {
        (self.0.below(4) == 0).then(|| item(self))
    }

    fn block(&mut self, depth: u32) -> Block {
        Block { stmts: self.some(1, 5, |s| s.stmt(depth - 1)) }
    }

    fn stmt(&mut self, depth: u32) -> Stmt {
        let kind = match self.0.below(if depth == 0 { 26 } else { 42 }) {
            0 => StmtKind::Pass,
            1..8 => StmtKind::Do(self.expr(3)),
            8..20 => StmtKind::Assign(vec![self.expr(1)], self.expr(3)),
            20..24 => StmtKind::Return(Some(self.expr(3))),
            24..26 => {
                let aliases = self.some(1, 3, |s| Alias { name: s.ident(), ty: None });
                StmtKind::Import(Import { module: self.ident(), aliases })
            }
            26..31 => StmtKind::If(Box::new(If {
                branches: self.some(1, 2, |s| Branch { test: s.expr(2), body: s.block(depth) }),
                otherwise: self.seldom(|s| s.block(depth)),
            })),
            31..33 => {
                let (target, items) = (self.pattern(1), self.expr(2));
                StmtKind::For(Box::new(For { target, items, body: self.block(depth) }))
            }
            33 => {
                let item = WithItem { value: self.expr(2), target: self.seldom(|s| s.pattern(0)) };
                StmtKind::With(Box::new(With { items: vec![item], body: self.block(depth) }))
            }
            34 => StmtKind::Try(Box::new(Try {
                body: self.block(depth),
                handlers: self.some(1, 2, |s| Handler { ty: Some(s.ty(0)), body: s.block(1) }),
                finally: self.seldom(|s| s.block(1)),
            })),
            35 => {
                let subject = self.expr(1);
                let case = |s: &mut Self| Case {
                    pattern: s.pattern(2),
                    guard: s.seldom(|s| s.expr(1)),
                    body: s.block(1),
                };
                StmtKind::Match(Box::new(Match { subject, cases: self.some(2, 3, case) }))
            }
            36..41 => StmtKind::Function(Box::new(Function {
                name: self.ident(),
                decorators: Vec::from_iter(
                    self.seldom(|s| Decorator { span: s.span(), value: s.expr(1) }),
                ),
                signature: self.signature(),
                body: self.block(depth),
            })),
            _ => {
                let (name, bases) = (self.ident(), self.some(0, 1, |s| s.argument(0)));
                StmtKind::Class(Box::new(Class { name, bases, body: self.block(depth) }))
            }
        };
        Stmt { span: self.span(), is_marked: self.0.below(3) == 0, kind }
    }

    fn signature(&mut self) -> Signature {
        let parameter = |s: &mut Self| Parameter {
            name: s.ident(),
            ty: s.seldom(|s| s.ty(2)),
            default: s.seldom(|s| s.expr(0)),
        };
        Signature { parameters: self.some(0, 4, parameter), returns: self.seldom(|s| s.ty(2)) }
    }

    fn argument(&mut self, depth: u32) -> Argument {
        Argument { keyword: self.seldom(Self::ident), value: self.expr(depth) }
    }

    fn expr(&mut self, depth: u32) -> Expr {
        let below = depth.saturating_sub(1);
        let kind = match self.0.below(if depth == 0 { 12 } else { 40 }) {
            0..2 => ExprKind::Num(self.0.below(100).into()),
            2..4 => ExprKind::Text(self.0.name()),
            4..12 => ExprKind::Var(self.ident()),
            12..20 => ExprKind::Field(self.expr(below).into(), self.ident()),
            20..25 => ExprKind::Binary(self.expr(below).into(), '+', self.expr(below).into()),
            25..35 => {
                let callee = self.expr(below.min(1)).into();
                ExprKind::Call(Call { callee, arguments: self.some(0, 3, |s| s.argument(below)) })
            }
            35..37 => ExprKind::List(self.some(0, 4, |s| s.expr(below))),
            37 => {
                ExprKind::Dict(self.some(0, 3, |s| Entry { key: s.expr(0), value: s.expr(below) }))
            }
            38 => ExprKind::Lambda(Box::new(Lambda {
                signature: self.signature(),
                body: self.expr(below),
            })),
            _ => {
                let (item, target) = (self.expr(below).into(), self.pattern(1));
                let clause = Clause {
                    target,
                    items: self.expr(below),
                    tests: self.some(0, 1, |s| s.expr(below)),
                };
                ExprKind::Comprehension(Comprehension { item, clauses: vec![clause] })
            }
        };
        Expr { span: self.span(), kind }
    }

    fn pattern(&mut self, depth: u32) -> Pattern {
        let field = |s: &mut Self| FieldPattern { name: s.ident(), pattern: s.pattern(depth - 1) };
        let kind = match self.0.below(5) {
            0 if depth > 0 => PatternKind::Tuple(self.some(2, 3, |s| s.pattern(depth - 1))),
            1 if depth > 0 => PatternKind::Record(self.ty(0), self.some(1, 2, field)),
            _ => PatternKind::Name(self.ident()),
        };
        Pattern { span: self.span(), kind }
    }

    fn ty(&mut self, depth: u32) -> Type {
        let kind = match self.0.below(4) {
            0 if depth > 0 => TypeKind::Generic(self.ident(), self.some(1, 2, |s| s.ty(depth - 1))),
            1 if depth > 0 => TypeKind::Union(self.some(2, 2, |s| s.ty(depth - 1))),
            _ => TypeKind::Name(self.ident()),
        };
        Type { span: self.span(), kind }
    }
}
