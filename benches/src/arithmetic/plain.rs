//! hfix on derived types: as they are, in a store, and in parallel.

use std::fmt::Display;

use hfix::prelude::*;
use hfix::store::{Id, Store, Stored};

use super::meaning::{Apply, Meaning, Size, Text, Value};
use super::{AnyAst, Ast, AstStep, Cond, CondF, CondOwned, Expr, ExprF, ExprOwned, negate};
use crate::jobs::{Methods, Setup, Team};
use crate::shapes::{CondSeeds, ExprSeeds, Seed};

pub fn boxed() -> Methods<Expr> {
    Methods {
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
        rewrite: Some(|expr| expr.rewrite(negate)),
        top_down: Some(|expr| expr.rewrite_top_down(negate)),
        work: Some(fold::<Value<true>>),
        print: Some(fold::<Text>),
        build: Some(build),
        display: Some(display),
        lower: Some(super::lowering::by_value),
        lower_borrowed: Some(super::lowering::by_reference),
        drop: Some(hfix::dismantle),
        ..Methods::NONE
    }
}

fn display(expr: &Expr) -> String {
    let text = expr.display_with(0_u8, |node, level, show, f| match node {
        AnyAst::Expr(expr) => match (expr, level) {
            (Expr::Num(n), _) => n.fmt(f),
            (Expr::Var(name), _) => f.write_str(name),
            (Expr::Neg(x), _) => write!(f, "-{}", show.at(x, 2)),
            (Expr::Add(x, y), ..=1) => write!(f, "{} + {}", show.at(x, 1), show.at(y, 2)),
            (Expr::If(cond, yes, no), 0) => {
                write!(
                    f,
                    "if {} then {} else {}",
                    show.at(cond, 0),
                    show.at(yes, 0),
                    show.at(no, 0)
                )
            }
            (Expr::Call(name, arguments), _) => {
                write!(f, "{name}({})", show.list(arguments, 0, ", "))
            }
            (loose, _) => write!(f, "({})", show.at(loose, 0)),
        },
        AnyAst::Cond(Cond::Bool(value)) => value.fmt(f),
        AnyAst::Cond(Cond::Less(x, y)) => write!(f, "{} < {}", show.at(x, 1), show.at(y, 1)),
    });
    text.to_string()
}

pub fn parallel() -> Methods<Expr> {
    Methods { work: Some(|expr| par_hcata(expr, Apply::<Value<true>>::new())), ..Methods::NONE }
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

pub fn stored() -> Box<dyn Team> {
    let methods = Methods {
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
        ..Methods::NONE
    };
    Setup { make: Flat::new, value: Flat::fold::<Value>, dispose: drop }
        .shared_by([("store", methods)])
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
