//! A language that names another, and what it adds and removes.

use hfix::prelude::*;
use hfix::sum::*;

use crate::example::base::*;
use crate::example::extension::{Core, Mul, mul};

mod elsewhere {
    //! Nothing that the base lists is in scope here.
    pub enum Stmt {}

    #[derive(hfix::sum::Fragment)]
    #[hfix(sort = Stmt)]
    pub struct Say<const LOUD: bool>(pub String);

    hfix::language!(pub Script: super::Core {
        Stmt: Say<true> as Shout | Say<false>,
        #[cfg(any())]
        Expr: Missing,
    });
}
use elsewhere::{Script, ScriptExprOwned, ScriptStmtOwned, Stmt, say};

hfix::language!(Flat: Script { Expr: -Let | -Var, Binding: -Bound, Stmt: -Say });

#[test]
fn it_has_what_the_base_has_and_its_own() {
    let script: HFix<Script, Expr> = mul(doubled::<Calc>().widen(), lit(2));
    assert!(matches!(script.node(), ScriptExprOwned::Mul(Mul(..))));
    let shout: HFix<Script, Stmt> = say::<_, true>("!");
    assert!(matches!(shout.node(), ScriptStmtOwned::Shout(_)));
}

#[test]
fn a_sort_with_no_fragment_left_goes() {
    assert!(hfix::Tag::<Flat>::all().map(hfix::Tag::name).eq(["Expr", "Stmt"]));
    let term: HFix<Flat, Expr> = mul(lit(1), add(lit(2), lit(3)));
    assert_eq!(format!("{term:?}"), "Mul(Lit(1), Add(Lit(2), Lit(3)))");
    assert_eq!(doubled::<Script>().narrow::<Flat>().unwrap_err().fragment(), "Let");
}

#[test]
fn in_a_function_and_with_a_private_fragment() {
    #[derive(Fragment)]
    #[hfix(sort = Expr)]
    struct Hole;

    hfix::language!(pub Holey: Calc { Expr: Hole });
    hfix::language!(Same: Holey {});
    assert_eq!(hole::<Holey>().widen::<Same>().fragment_name(), "Hole");
}
