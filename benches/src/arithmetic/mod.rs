//! A language of two sorts, and a file for each way to walk it.

mod by_hand;
mod lowering;
mod meaning;
mod passes;
mod plain;
mod recursion;
mod sum;
mod typed;
mod uniplate;
mod visitors;

use crate::contenders::{BY_HAND, PLAIN, VISITORS};
use crate::jobs::Team;

pub use lowering::basic::Expr as Lowered;

hfix::group!(pub Ast { Expr, Cond });

#[derive(
    PartialEq,
    Eq,
    hfix::Recursive,
    ::uniplate::Uniplate,
    derive_visitor::Drive,
    derive_visitor::DriveMut,
    derive_generic_visitor::Drive,
    derive_generic_visitor::DriveMut,
    Clone,
)]
#[hfix(group = Ast)]
#[uniplate()]
pub enum Expr {
    Num(#[drive(skip)] i64),
    Var(#[drive(skip)] String),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    If(Box<Cond>, Box<Expr>, Box<Expr>),
    Call(#[drive(skip)] String, Vec<Expr>),
}

#[derive(
    PartialEq,
    Eq,
    hfix::Recursive,
    ::uniplate::Uniplate,
    derive_visitor::Drive,
    derive_visitor::DriveMut,
    derive_generic_visitor::Drive,
    derive_generic_visitor::DriveMut,
    Clone,
)]
#[hfix(group = Ast)]
#[uniplate()]
#[biplate(to = Expr)]
pub enum Cond {
    Bool(#[drive(skip)] bool),
    Less(Box<Expr>, Box<Expr>),
}

#[inline]
fn negate(expr: &mut Expr) {
    if let Expr::Num(n) = expr {
        *n = -*n;
    }
}

pub fn teams() -> Vec<Box<dyn Team>> {
    let on_plain_types = by_hand::SETUP.shared_by([
        (BY_HAND, by_hand::unguarded()),
        ("stacker", by_hand::guarded()),
        (PLAIN, plain::boxed()),
        ("for", passes::for_loop()),
        ("walk", passes::walk()),
        ("place", passes::place()),
        ("descent", passes::descent()),
        ("parallel", plain::parallel()),
        ("recursion", recursion::methods()),
        ("uniplate", uniplate::methods()),
        (VISITORS[0], visitors::dynamic()),
        (VISITORS[1], visitors::generic()),
    ]);
    vec![on_plain_types, typed::team(), sum::team(), plain::stored()]
}
