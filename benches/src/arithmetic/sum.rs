//! hfix on an open sum, with a fragment for each constructor.

use hfix::prelude::*;
use hfix::sum::*;

use super::meaning::{Apply, Meaning, Text, Value};
use crate::jobs::{Methods, Setup, Team};
use crate::shapes::{CondSeeds, ExprSeeds, Seed};

pub enum Expr {}
pub enum Cond {}

#[derive(Fragment)]
#[hfix(sort = Expr)]
pub struct Num(i64);

#[derive(Fragment)]
#[hfix(sort = Expr)]
pub struct Var(String);

#[derive(Fragment)]
#[hfix(sort = Expr)]
pub struct Neg<E = Expr>(E);

#[derive(Fragment)]
#[hfix(sort = Expr)]
pub struct Add<E = Expr>(E, E);

#[derive(Fragment)]
#[hfix(sort = Expr)]
pub struct If<C = Cond, E = Expr>(C, E, E);

#[derive(Fragment)]
#[hfix(sort = Expr)]
pub struct Call<E = Expr>(String, Vec<E>);

#[derive(Fragment)]
#[hfix(sort = Cond)]
pub struct Truth(bool);

#[derive(Fragment)]
#[hfix(sort = Cond)]
pub struct Less<E = Expr>(E, E);

hfix::language!(pub Calc { Expr: Num | Var | Neg | Add | If | Call, Cond: Truth | Less });

type Term = HFix<Calc, Expr>;

pub fn team() -> Box<dyn Team> {
    let methods = Methods {
        evaluate: Some(fold::<Value>),
        count: Some(Term::node_count),
        names: Some(|term| {
            let mut names = Vec::new();
            term.descendants::<Term>().for_each(|term| {
                if let Some(Var(name)) = term.project::<Var>() {
                    names.push(name.into());
                }
            });
            names
        }),
        rewrite: Some(|term| {
            term.rewrite(|term: &mut Term| {
                if let Some(Num(n)) = term.project_mut::<Num>() {
                    *n = -*n;
                }
            });
        }),
        print: Some(fold::<Text>),
        build: Some(build),
        clone: Some(Term::clone),
        drop: Some(drop),
        ..Methods::NONE
    };
    Setup { make: build, value: fold::<Value>, dispose: drop }.shared_by([("sum", methods)])
}

fn fold<M: Meaning>(term: &Term) -> M::Out {
    hcata(term, Apply::<M>::new())
}

impl<M: Meaning, A> Carrier<A> for Apply<M> {
    type Result = M::Out;
}

macro_rules! cases {
    ($($fragment:ident: $view:pat => $result:expr,)*) => {$(
        impl<'t, M: Meaning> Case<$fragment, Fold<'t>> for Apply<M> {
            #[inline]
            fn case(&mut self, $view: Input<Self, $fragment, Fold<'t>>) -> M::Out {
                $result
            }
        }
    )*};
}

cases! {
    Num: NumF(n) => M::num(*n),
    Var: VarF(name) => M::var(name),
    Neg: NegF(x) => M::neg(x),
    Add: AddF(x, y) => M::add(x, y),
    If: IfF(cond, yes, no) => M::if_(cond, yes, no),
    Call: CallF(name, arguments) => M::call(name, arguments),
    Truth: TruthF(value) => M::bool(*value),
    Less: LessF(x, y) => M::less(x, y),
}

fn build(seed: Seed) -> Term {
    Term::hana(seed, Grow)
}

struct Grow;

impl CalcStep<Unfold> for Grow {
    type Expr = Seed;
    type Cond = Seed;

    #[inline]
    fn expr(&mut self, seed: Seed) -> CalcExprOwned<CalcCarrier<Self, Unfold>> {
        match seed.expr() {
            ExprSeeds::Num(n) => CalcExprOwned::Num(Num(n)),
            ExprSeeds::Var(name) => CalcExprOwned::Var(Var(name)),
            ExprSeeds::Neg(x) => CalcExprOwned::Neg(Neg(x)),
            ExprSeeds::Add(x, y) => CalcExprOwned::Add(Add(x, y)),
            ExprSeeds::If(cond, yes, no) => CalcExprOwned::If(If(cond, yes, no)),
            ExprSeeds::Call(name, arguments) => CalcExprOwned::Call(Call(name, arguments)),
        }
    }

    #[inline]
    fn cond(&mut self, seed: Seed) -> CalcCondOwned<CalcCarrier<Self, Unfold>> {
        match seed.cond() {
            CondSeeds::Bool(value) => CalcCondOwned::Truth(Truth(value)),
            CondSeeds::Less(x, y) => CalcCondOwned::Less(Less(x, y)),
        }
    }
}
