//! `#[hfix(deep(..))]` on plain types.

use std::rc::Rc;

use hfix::prelude::*;

use crate::DEPTH;
use crate::terms::has_the_six_traits;

hfix::group!(Ast { Expr, Block });

#[derive(Recursive)]
#[hfix(group = Ast, deep(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Drop))]
enum Expr {
    Pair { first: Box<Expr>, last: Box<Expr> },
    Num(i64),
    Block(Block),
}

/// Every cycle passes through `Expr`, so this one keeps the standard derives.
#[derive(Recursive, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
#[hfix(group = Ast)]
struct Block(Vec<Expr>);

#[test]
fn the_six_traits() {
    has_the_six_traits(
        |n| {
            let pair = |first, last| Expr::Pair { first: Box::new(first), last: Box::new(last) };
            (0..DEPTH / 4).fold(Expr::Num(n), |inner, _| {
                Expr::Block(Block(vec![pair(Expr::Num(0), pair(inner, Expr::Num(0)))]))
            })
        },
        "Num(7)",
    );
}

#[test]
fn drop_down_shared_pointers_with_a_given_leaf() {
    struct Name(Rc<()>);

    #[derive(Recursive)]
    #[hfix(deep(Drop = Link(Name(Rc::new(())), None)), payload(Name))]
    struct Link(Name, Option<Rc<Link>>);

    crate::on_small_stack(|| {
        let live = Rc::new(());
        let deep = (0..DEPTH).fold(None, |inner, _| Some(Rc::new(Link(Name(live.clone()), inner))));
        assert!(deep.as_ref().is_some_and(|link| Rc::ptr_eq(&link.0.0, &live)));
        drop(deep);
        assert_eq!(Rc::strong_count(&live), 1);
    });
}
