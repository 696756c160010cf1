//! Uses of a name that are not the variable, and the trees that the methods can start from.

use std::rc::Rc;

use hfix::binding::*;
use hfix::prelude::*;

enum Labels {}

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(derive(PartialEq))]
enum Expr {
    Num(u8),
    Var(#[hfix(variable)] String),
    AddressOf(#[hfix(var)] String),
    Field(#[hfix(var)] String, String),
    Add(#[hfix(var)] String, #[hfix(var)] String),
    Call(#[hfix(var)] String, Vec<Expr>),
    Break(#[hfix(var, namespace = Labels)] String),
    Lam(#[hfix(binds(1))] String, Rc<Expr>),
    Pair(Rc<Expr>, Rc<Expr>),
}
use Expr::*;

fn other_uses(x: &str) -> [Expr; 4] {
    let x = || x.to_owned();
    [AddressOf(x()), Field(x(), "x".into()), Add(x(), "y".into()), Call(x(), vec![Var(x())])]
}

#[test]
fn a_variable_renames_each_of_them() {
    let mut all = Vec::from(other_uses("x"));
    all.substitute(&"x".into(), &Var("z".into())).unwrap();
    assert_eq!(all, other_uses("z"));
}

#[test]
fn another_value_is_refused_there_and_nothing_changes() {
    for other in other_uses("x") {
        let before = Pair(Var("x".into()).into(), other.clone().into());
        let mut after = before.clone();
        let error = after.substitute(&"x".into(), &Num(1)).unwrap_err();
        assert_eq!((before.subtree_at(&error.path), &after), (Ok(&other), &before));
        assert_eq!(
            error.to_string(),
            "cannot substitute at Expr::Pair[1]: only a name can stand there, and the value is no variable"
        );
    }
}

#[test]
fn a_label_is_no_variable() {
    let mut jump = Break("x".into());
    jump.substitute(&"x".into(), &Num(1)).unwrap();
    assert_eq!(jump, Break("x".into()));
}

#[test]
fn an_annotated_copy_can_be_read() {
    let term = |x: &str| Lam(x.into(), Add(x.into(), "y".into()).into()).annotate::<u8>(|_| 0);
    let typed = term("a");
    assert!(typed.free_vars().eq(["y"]));
    assert_eq!(typed.resolve().binders[0].uses.len(), 1);
    assert!(typed.alpha_eq(&term("b")) && !typed.alpha_eq(&term("y")));
}

#[test]
fn what_is_free_in_a_shared_node_depends_on_each_place() {
    let tower =
        (0..200).fold(Rc::new(Add("x".into(), "y".into())), |e, _| Rc::new(Pair(e.clone(), e)));
    let under = |name: &str| Rc::new(Lam(name.into(), tower.clone()));
    assert!(Pair(under("x"), under("x")).free_vars().eq(["y"]));
    assert!(Pair(under("x"), under("y")).free_vars().eq(["y", "x"]));
}
