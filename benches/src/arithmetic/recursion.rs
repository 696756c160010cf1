//! The `recursion` crate. It knows one sort, so a condition is folded into the frame of its `If`.

use recursion::{
    Collapsible, CollapsibleExt, Expandable, ExpandableExt, MappableFrame, PartiallyApplied,
};

use super::meaning::{Meaning, Size, Text, Value};
use super::{Cond, Expr};
use crate::jobs::Methods;
use crate::shapes::{CondSeeds, ExprSeeds, Seed};

/// `Name` is `&str` in a frame that borrows.
pub enum Frame<Name, A> {
    Num(i64),
    Var(Name),
    Neg(A),
    Add(A, A),
    IfBool(bool, A, A),
    IfLess(A, A, A, A),
    Call(Name, Vec<A>),
}

impl<Name> MappableFrame for Frame<Name, PartiallyApplied> {
    type Frame<X> = Frame<Name, X>;

    #[inline(always)]
    fn map_frame<A, B>(frame: Frame<Name, A>, mut f: impl FnMut(A) -> B) -> Frame<Name, B> {
        match frame {
            Frame::Num(n) => Frame::Num(n),
            Frame::Var(name) => Frame::Var(name),
            Frame::Neg(x) => Frame::Neg(f(x)),
            Frame::Add(x, y) => Frame::Add(f(x), f(y)),
            Frame::IfBool(value, yes, no) => Frame::IfBool(value, f(yes), f(no)),
            Frame::IfLess(x, y, yes, no) => Frame::IfLess(f(x), f(y), f(yes), f(no)),
            Frame::Call(name, arguments) => {
                Frame::Call(name, arguments.into_iter().map(f).collect())
            }
        }
    }
}

impl<'t> Collapsible for &'t Expr {
    type FrameToken = Frame<&'t str, PartiallyApplied>;

    #[inline(always)]
    fn into_frame(self) -> Frame<&'t str, Self> {
        match self {
            Expr::Num(n) => Frame::Num(*n),
            Expr::Var(name) => Frame::Var(name),
            Expr::Neg(x) => Frame::Neg(x),
            Expr::Add(x, y) => Frame::Add(x, y),
            Expr::If(cond, yes, no) => match &**cond {
                Cond::Bool(value) => Frame::IfBool(*value, yes, no),
                Cond::Less(x, y) => Frame::IfLess(x, y, yes, no),
            },
            Expr::Call(name, arguments) => Frame::Call(name, arguments.iter().collect()),
        }
    }
}

impl Expandable for Expr {
    type FrameToken = Frame<String, PartiallyApplied>;

    fn from_frame(frame: Frame<String, Expr>) -> Expr {
        assemble(frame)
    }
}

#[inline(always)]
fn assemble(frame: Frame<impl Into<String>, Expr>) -> Expr {
    match frame {
        Frame::Num(n) => Expr::Num(n),
        Frame::Var(name) => Expr::Var(name.into()),
        Frame::Neg(x) => Expr::Neg(x.into()),
        Frame::Add(x, y) => Expr::Add(x.into(), y.into()),
        Frame::IfBool(value, yes, no) => Expr::If(Cond::Bool(value).into(), yes.into(), no.into()),
        Frame::IfLess(x, y, yes, no) => {
            Expr::If(Cond::Less(x.into(), y.into()).into(), yes.into(), no.into())
        }
        Frame::Call(name, arguments) => Expr::Call(name.into(), arguments),
    }
}

pub fn methods() -> Methods<Expr> {
    Methods {
        evaluate: Some(fold::<Value>),
        count: Some(fold::<Size>),
        names: Some(|expr| {
            let mut names = Vec::new();
            expr.collapse_frames(|frame| {
                if let Frame::Var(name) = frame {
                    names.push(name.into());
                }
            });
            // It meets children right to left.
            names.reverse();
            names
        }),
        print: Some(fold::<Text>),
        build: Some(|seed| Expr::expand_frames(seed, grow)),
        clone: Some(|expr| expr.collapse_frames(assemble)),
        ..Methods::NONE
    }
}

fn fold<M: Meaning>(expr: &Expr) -> M::Out {
    expr.collapse_frames(|frame| match frame {
        Frame::Num(n) => M::num(n),
        Frame::Var(name) => M::var(name),
        Frame::Neg(x) => M::neg(x),
        Frame::Add(x, y) => M::add(x, y),
        Frame::IfBool(value, yes, no) => M::if_(M::bool(value), yes, no),
        Frame::IfLess(x, y, yes, no) => M::if_(M::less(x, y), yes, no),
        Frame::Call(name, arguments) => M::call(name, arguments),
    })
}

fn grow(seed: Seed) -> Frame<String, Seed> {
    match seed.expr() {
        ExprSeeds::Num(n) => Frame::Num(n),
        ExprSeeds::Var(name) => Frame::Var(name),
        ExprSeeds::Neg(x) => Frame::Neg(x),
        ExprSeeds::Add(x, y) => Frame::Add(x, y),
        ExprSeeds::If(cond, yes, no) => match cond.cond() {
            CondSeeds::Bool(value) => Frame::IfBool(value, yes, no),
            CondSeeds::Less(x, y) => Frame::IfLess(x, y, yes, no),
        },
        ExprSeeds::Call(name, arguments) => Frame::Call(name, arguments),
    }
}
