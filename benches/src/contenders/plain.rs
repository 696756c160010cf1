//! hfix on derived types: as they are, in a store, and in parallel.

use hfix::prelude::*;
use hfix::store::{Id, Store, Stored};

use crate::jobs::{Methods, Setup};
use crate::meaning::{Apply, Meaning, Size, Text, Value};
use crate::shapes::{CondSeeds, ExprSeeds, Seed};

hfix::group!(pub Ast { Expr, Cond });

#[derive(Recursive)]
#[hfix(group = Ast, deep(Clone))]
pub enum Expr {
    Num(i64),
    Var(String),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    If(Box<Cond>, Box<Expr>, Box<Expr>),
    Call(String, Vec<Expr>),
}

#[derive(Recursive, Clone)]
#[hfix(group = Ast)]
pub enum Cond {
    Bool(bool),
    Less(Box<Expr>, Box<Expr>),
}

pub const SETUP: Setup<Expr> =
    Setup { make: build, value: fold::<Value>, dispose: hfix::dismantle };

pub fn boxed() -> Methods<Expr> {
    Methods {
        setup: SETUP,
        evaluate: Some(fold::<Value>),
        count: Some(Expr::node_count),
        names: Some(|expr| {
            let mut names = Vec::new();
            expr.descendants().for_each(|expr| {
                if let Expr::Var(name) = expr {
                    names.push(name.into());
                }
            });
            names
        }),
        rewrite: Some(|expr| {
            expr.rewrite(|expr: &mut Expr| {
                if let Expr::Num(n) = expr {
                    *n = -*n;
                }
            });
        }),
        work: Some(fold::<Value<true>>),
        print: Some(fold::<Text>),
        build: Some(build),
        clone: Some(Expr::clone),
        drop: Some(hfix::dismantle),
    }
}

pub fn parallel() -> Methods<Expr> {
    Methods {
        work: Some(|expr| par_hcata(expr, Apply::<Value<true>>::new())),
        ..Methods::none(SETUP)
    }
}

pub struct Flat(Store<Ast>, Id<Ast, Expr>);

impl Flat {
    fn new(seed: Seed) -> Self {
        let (mut store, tree) = (Store::new(), build(seed));
        let root = store.insert(&tree).expect("the tree fits");
        hfix::dismantle(tree);
        Flat(store, root)
    }

    fn root(&self) -> Stored<'_, Ast, Expr> {
        self.0.get(self.1).expect("the root is in this store")
    }

    fn fold<M: Meaning>(&self) -> M::Out {
        self.root().hcata(Apply::<M>::new())
    }
}

pub fn stored() -> Methods<Flat> {
    Methods {
        evaluate: Some(Flat::fold::<Value>),
        count: Some(Flat::fold::<Size>),
        names: Some(|flat| {
            let mut names = Vec::new();
            flat.root().fold(|node| {
                if let AnyAst::Expr(ExprF::Var(name)) = node {
                    names.push(name.into());
                }
            });
            names
        }),
        print: Some(Flat::fold::<Text>),
        drop: Some(drop),
        ..Methods::none(Setup { make: Flat::new, value: Flat::fold::<Value>, dispose: drop })
    }
}

fn fold<M: Meaning>(expr: &Expr) -> M::Out {
    hcata(expr, Apply::<M>::new())
}

impl<'t, M: Meaning> AstStep<Fold<'t>> for Apply<M> {
    type Expr = M::Out;
    type Cond = M::Out;

    #[inline]
    fn expr(&mut self, node: ExprF<'t, M::Out>) -> M::Out {
        match node {
            ExprF::Num(n) => M::num(*n),
            ExprF::Var(name) => M::var(name),
            ExprF::Neg(x) => M::neg(x),
            ExprF::Add(x, y) => M::add(x, y),
            ExprF::If(cond, yes, no) => M::if_(cond, yes, no),
            ExprF::Call(name, arguments) => M::call(name, arguments),
        }
    }

    #[inline]
    fn cond(&mut self, node: CondF<'t, M::Out>) -> M::Out {
        match node {
            CondF::Bool(value) => M::bool(*value),
            CondF::Less(x, y) => M::less(x, y),
        }
    }
}

fn build(seed: Seed) -> Expr {
    Expr::hana(seed, Grow)
}

struct Grow;

impl AstStep<Unfold> for Grow {
    type Expr = Seed;
    type Cond = Seed;

    #[inline]
    fn expr(&mut self, seed: Seed) -> ExprOwned<Seed, Seed> {
        match seed.expr() {
            ExprSeeds::Num(n) => ExprOwned::Num(n),
            ExprSeeds::Var(name) => ExprOwned::Var(name),
            ExprSeeds::Neg(x) => ExprOwned::Neg(x),
            ExprSeeds::Add(x, y) => ExprOwned::Add(x, y),
            ExprSeeds::If(cond, yes, no) => ExprOwned::If(cond, yes, no),
            ExprSeeds::Call(name, arguments) => ExprOwned::Call(name, arguments),
        }
    }

    #[inline]
    fn cond(&mut self, seed: Seed) -> CondOwned<Seed> {
        match seed.cond() {
            CondSeeds::Bool(value) => CondOwned::Bool(value),
            CondSeeds::Less(x, y) => CondOwned::Less(x, y),
        }
    }
}
