//! hfix on `HFix` terms of an indexed enum.

use hfix::prelude::*;

use super::meaning::{Apply, Meaning, Text, Value};
use crate::jobs::{Methods, Setup, Team};
use crate::shapes::{CondSeeds, ExprSeeds, Seed};

hfix::sorts!(pub Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
pub enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Num(Is<A, i64>, i64),
    Var(Is<A, i64>, String),
    Neg(Is<A, i64>, R::At<i64>),
    Add(Is<A, i64>, R::At<i64>, R::At<i64>),
    If(Is<A, i64>, R::At<bool>, R::At<i64>, R::At<i64>),
    Call(Is<A, i64>, String, Vec<R::At<i64>>),
    Bool(Is<A, bool>, bool),
    Less(Is<A, bool>, R::At<i64>, R::At<i64>),
}

pub fn team() -> Box<dyn Team> {
    let methods = Methods {
        evaluate: Some(fold::<Value>),
        count: Some(Expr::node_count),
        names: Some(|term| {
            let mut names = Vec::new();
            term.descendants::<Expr<i64>>().for_each(|term| {
                if let ExprF::Var(_, name) = term.node() {
                    names.push(name.into());
                }
            });
            names
        }),
        rewrite: Some(|term| {
            term.rewrite(|term: &mut Expr<i64>| {
                if let ExprF::Num(_, n) = term.node_mut() {
                    *n = -*n;
                }
            });
        }),
        print: Some(fold::<Text>),
        build: Some(build),
        clone: Some(Expr::clone),
        drop: Some(drop),
        ..Methods::NONE
    };
    Setup { make: build, value: fold::<Value>, dispose: drop }.shared_by([("HFix", methods)])
}

fn fold<M: Meaning>(term: &Expr<i64>) -> M::Out {
    hcata(term, Apply::<M>::new())
}

impl<'t, M: Meaning> Step<ExprSig, Fold<'t>> for Apply<M> {
    type Carrier = K<M::Out>;

    #[inline]
    fn at_node<A: Sort<Ty>>(&mut self, node: ExprView<'t, K<M::Out>, A>) -> M::Out {
        match node {
            ExprView::Num(_, n) => M::num(*n),
            ExprView::Var(_, name) => M::var(name),
            ExprView::Neg(_, x) => M::neg(x),
            ExprView::Add(_, x, y) => M::add(x, y),
            ExprView::If(_, cond, yes, no) => M::if_(cond, yes, no),
            ExprView::Call(_, name, arguments) => M::call(name, arguments),
            ExprView::Bool(_, value) => M::bool(*value),
            ExprView::Less(_, x, y) => M::less(x, y),
        }
    }
}

fn build(seed: Seed) -> Expr<i64> {
    Expr::hana(seed, Grow)
}

struct Grow;

impl Step<ExprSig, Unfold> for Grow {
    type Carrier = K<Seed>;

    #[inline]
    fn at_node<A: Sort<Ty>>(&mut self, seed: Seed) -> ExprF<K<Seed>, A> {
        match A::witness() {
            AnyTy::Int(is) => match seed.expr() {
                ExprSeeds::Num(n) => ExprF::Num(is, n),
                ExprSeeds::Var(name) => ExprF::Var(is, name),
                ExprSeeds::Neg(x) => ExprF::Neg(is, x),
                ExprSeeds::Add(x, y) => ExprF::Add(is, x, y),
                ExprSeeds::If(cond, yes, no) => ExprF::If(is, cond, yes, no),
                ExprSeeds::Call(name, arguments) => ExprF::Call(is, name, arguments),
            },
            AnyTy::Bool(is) => match seed.cond() {
                CondSeeds::Bool(value) => ExprF::Bool(is, value),
                CondSeeds::Less(x, y) => ExprF::Less(is, x, y),
            },
        }
    }
}
