//! The same terms with indices for bound variables, converted by hand.

use crate::language::{Expr, Kind, Pat, Span, Stmt, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Space {
    Terms,
    Types,
}
use Space::{Terms, Types};

pub type Variable = (Space, String);

#[derive(Clone, Debug, PartialEq)]
pub enum Nameless {
    /// How many binders lie between.
    Bound(usize),
    Free(Variable),
    Node(&'static str, Vec<Nameless>),
}
use Nameless::{Bound, Free, Node};

impl Nameless {
    /// Free variables have names, so nothing needs shifting.
    pub fn substitute(&self, values: &[(Variable, Nameless)]) -> Nameless {
        match self {
            Free(variable) => {
                let found = values.iter().rfind(|(wanted, _)| wanted == variable);
                found.map_or(self, |(_, value)| value).clone()
            }
            Bound(_) => self.clone(),
            Node(tag, below) => Node(tag, below.iter().map(|x| x.substitute(values)).collect()),
        }
    }
}

#[derive(Debug)]
pub struct Declared {
    pub variable: Variable,
    /// Of the name in the tree.
    pub address: *const String,
    pub uses: Vec<*const String>,
    /// Of the nearest expression.
    pub span: Span,
    /// The free variables in its scope.
    pub over: Vec<Variable>,
}

#[derive(Default)]
pub struct Converter {
    pub binders: Vec<Declared>,
    /// Each use, in order.
    pub free: Vec<Variable>,
    /// Each use that only a name can stand in for.
    pub assigned: Vec<Variable>,
    scope: Vec<usize>,
    /// The place in `scope` of the first name of the parameters, pattern or definitions being read.
    first_of_a_kind: usize,
}

pub fn nameless(expr: &Expr) -> Nameless {
    Converter::default().expr(expr)
}

pub fn facts(expr: &Expr) -> Converter {
    let mut converter = Converter::default();
    converter.expr(expr);
    converter
}

impl Converter {
    fn declare(&mut self, space: Space, name: &String, span: Span) -> Nameless {
        let variable = (space, name.clone());
        let mut beside = self.scope[self.first_of_a_kind..].iter();
        if let Some(index) = beside.position(|id| self.binders[*id].variable == variable) {
            return Node("again", vec![Bound(index)]);
        }
        self.scope.push(self.binders.len());
        self.binders.push(Declared { variable, address: name, uses: vec![], span, over: vec![] });
        Node("binder", vec![])
    }

    /// Equal names that `body` declares are one variable.
    fn together<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        self.first_of_a_kind = self.scope.len();
        body(self)
    }

    fn alone(&mut self, space: Space, name: &String, span: Span) -> Nameless {
        self.together(|c| c.declare(space, name, span))
    }

    fn mention(&mut self, space: Space, name: &String) -> Nameless {
        let variable = (space, name.clone());
        let mut nearest = self.scope.iter().rev().enumerate();
        if let Some((index, &id)) = nearest.find(|(_, id)| self.binders[**id].variable == variable)
        {
            self.binders[id].uses.push(name);
            return Bound(index);
        }
        for &id in &self.scope {
            self.binders[id].over.push(variable.clone());
        }
        self.free.push(variable.clone());
        Free(variable)
    }

    fn nested(
        &mut self,
        tag: &'static str,
        body: impl FnOnce(&mut Self) -> Vec<Nameless>,
    ) -> Nameless {
        let depth = self.scope.len();
        let below = body(self);
        self.scope.truncate(depth);
        Node(tag, below)
    }

    fn expr(&mut self, &Expr { span, ref kind }: &Expr) -> Nameless {
        match kind {
            Kind::Num(n) => Node("num", vec![Bound(usize::from(*n))]),
            Kind::Var(name) => self.mention(Terms, name),
            Kind::App(f, x) => Node("app", vec![self.expr(f), self.expr(x)]),
            Kind::Cast(x, ty) => Node("cast", vec![self.expr(x), self.ty(ty, span)]),
            Kind::Lam { names, body } => self.nested("lam", |c| {
                let names =
                    c.together(|c| names.iter().map(|name| c.declare(Terms, name, span)).collect());
                vec![Node("names", names), c.expr(body)]
            }),
            Kind::Let(name, value, body) => self
                .nested("let", |c| vec![c.expr(value), c.alone(Terms, name, span), c.expr(body)]),
            Kind::Generic(name, body) => {
                self.nested("generic", |c| vec![c.alone(Types, name, span), c.expr(body)])
            }
            Kind::Rec { defs, body } => self.nested("rec", |c| {
                let names = c.together(|c| {
                    defs.iter().map(|def| c.declare(Terms, &def.name, span)).collect()
                });
                let values = defs.iter().map(|def| &def.value).chain([&**body]).map(|x| c.expr(x));
                values.chain([Node("names", names)]).collect()
            }),
            Kind::Block { stmts, tail } => self.nested("block", |c| {
                let stmts = stmts.iter().map(|stmt| c.stmt(stmt, span)).collect();
                vec![Node("stmts", stmts), c.expr(tail)]
            }),
            Kind::Match(subject, arms) => {
                let mut below = vec![self.expr(subject)];
                for arm in arms {
                    below.push(self.nested("arm", |c| {
                        vec![c.together(|c| c.pat(&arm.pat, span)), c.expr(&arm.body)]
                    }));
                }
                Node("match", below)
            }
        }
    }

    fn stmt(&mut self, stmt: &Stmt, span: Span) -> Nameless {
        match stmt {
            Stmt::Let(pat, value) => {
                Node("let", vec![self.expr(value), self.together(|c| c.pat(pat, span))])
            }
            Stmt::Alias(name, ty) => {
                Node("alias", vec![self.ty(ty, span), self.alone(Types, name, span)])
            }
            Stmt::Set(name, value) => {
                let target = self.mention(Terms, name);
                if let Free(variable) = &target {
                    self.assigned.push(variable.clone());
                }
                Node("set", vec![target, self.expr(value)])
            }
        }
    }

    fn pat(&mut self, pat: &Pat, span: Span) -> Nameless {
        match pat {
            Pat::Any => Node("any", vec![]),
            Pat::Name(name) => self.declare(Terms, name, span),
            Pat::Pair(x, y) => Node("pair", vec![self.pat(x, span), self.pat(y, span)]),
        }
    }

    pub fn ty(&mut self, ty: &Type, span: Span) -> Nameless {
        match ty {
            Type::Var(name) => self.mention(Types, name),
            Type::Arrow(x, y) => Node("arrow", vec![self.ty(x, span), self.ty(y, span)]),
            Type::Forall(name, body) => {
                self.nested("forall", |c| vec![c.alone(Types, name, span), c.ty(body, span)])
            }
        }
    }
}
