//! A member with more types of child, and more fields, than the core has traits and tuples for.

use std::rc::Rc;

use hfix::prelude::*;

hfix::group!(Ast { Wide, A, B, C, D, E, F, G, H, J });

macro_rules! leaves {
    ($($name:ident)*) => {$(
        #[derive(Recursive, Clone, Debug, PartialEq)]
        #[hfix(group = Ast)]
        struct $name(u8);
    )*};
}
leaves!(A B C D E F G H J);

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
enum Wide {
    Tuple(A, B, C, D, E, F, G, H, Rc<J>, Vec<Wide>),
    Named { a: u8, b: u8, c: u8, d: u8, e: u8, f: u8, g: u8, h: u8, r#in: u8, last: A },
}

fn named() -> Wide {
    Wide::Named { a: 1, b: 2, c: 3, d: 4, e: 5, f: 6, g: 7, h: 8, r#in: 9, last: A(10) }
}

fn tuple(shared: u8) -> Wide {
    Wide::Tuple(A(1), B(2), C(3), D(4), E(5), F(6), G(7), H(8), Rc::new(J(shared)), vec![named()])
}

#[test]
fn every_child_is_met_in_order() {
    let mut sorts = Vec::new();
    tuple(9).fold::<()>(|node| sorts.push(format!("{node:?}").remove(0)));
    assert_eq!(String::from_iter(sorts), "ABCDEFGHJAWW");
    assert_eq!(Wide::from_node(tuple(9).into_node()), tuple(9));
}

#[test]
fn a_rewrite_reaches_the_last_type_of_child() {
    let before = tuple(9);
    let mut after = before.clone();
    assert!(after.rewrite(|j: &J| Some(J(j.0 + 1))));
    assert_eq!((before, after), (tuple(9), tuple(10)));
}

#[test]
fn nodes_print_as_their_trees_do() {
    for tree in [named(), tuple(9)] {
        assert_eq!(format!("{:#?}", tree.as_view()), format!("{tree:#?}"));
        assert_eq!(format!("{:?}", tree.clone().into_node()), format!("{tree:?}"));
    }
}

#[test]
fn descendants_go_on_from_where_they_were_left() {
    let tree = tuple(9);
    let mut found = tree.descendants::<A>();
    assert_eq!(found.next(), Some(&A(1)));
    assert_eq!(found.map(|a| a.0).sum::<u8>(), 10);
}
