use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use hfix::prelude::*;
use proptest::prelude::*;

use crate::by_hand::{self, Node};
use crate::trees::{self, exprs, seeded};

/// It has none of the traits that a comparison needs.
#[derive(Debug)]
struct Span(#[expect(dead_code)] u32);

hfix::group!(
    #[hfix(derive(PartialEq, Eq, PartialOrd, Ord, Hash), ignore(Span))]
    Ast { Expr, Kind }
);

#[derive(Recursive, Debug)]
#[hfix(group = Ast)]
struct Expr {
    span: Span,
    #[hfix(ignore)]
    id: u32,
    kind: Kind,
}

#[derive(Recursive, Debug)]
#[hfix(group = Ast)]
enum Kind {
    Num(i64, Option<(Span, Span)>),
    Call(String, Vec<At<Expr>>),
}

#[derive(Container, Debug)]
#[hfix(derive(PartialEq, Eq, PartialOrd, Ord, Hash), ignore(Span))]
struct At<T>(Span, char, T);

fn call(offset: u32, label: char, last: i64) -> Expr {
    let expr = |kind| Expr { span: Span(offset), id: offset, kind };
    let brackets = || (offset > 0).then_some((Span(offset), Span(offset)));
    let argument = |n| At(Span(offset), label, expr(Kind::Num(n, brackets())));
    expr(Kind::Call("f".into(), vec![argument(1), argument(last)]))
}

#[test]
fn ignored_payloads_change_neither_equality_nor_the_hash() {
    let trees = [call(0, 'a', 2), call(50, 'a', 2), call(0, 'b', 2), call(0, 'a', 3)];
    assert_eq!(trees[0].comparable(), trees[1].comparable());
    assert_eq!(trees.iter().map(Expr::comparable).collect::<HashSet<_>>().len(), 3);

    let difference = |other| trees[0].first_difference(other).map(|path| path.to_string());
    assert_eq!(difference(&trees[1]), None);
    assert_eq!(difference(&trees[2]).unwrap(), "Expr[0]");
    assert_eq!(difference(&trees[3]).unwrap(), "Expr[0] > Kind::Call[1] > Expr[0]");
    assert!(format!("{:?}", trees[1].as_view()).starts_with("Expr { span: Span(50), id: 50,"));
}

#[test]
fn an_indexed_enum_ignores_payloads_too() {
    hfix::sorts!(Ty { Int: i64 });
    #[derive(HFunctor, HFoldable)]
    #[hfix(ignore(Span))]
    enum TermF<R: Family<Ty>, A: Sort<Ty>> {
        Num(Span, i64),
        Neg(#[hfix(ignore)] u32, R::At<A>),
    }

    let term = |at, n| -> Term<i64> { TermSig::neg(at, TermSig::num(Span(at), n)) };
    assert!(term(1, 5).comparable() == term(2, 5).comparable());
    assert!(term(2, 5).comparable() != term(1, 6).comparable());
}

#[test]
fn equality_and_interning_keep_the_spans() {
    #[derive(Recursive, Debug, PartialEq)]
    #[hfix(derive(PartialEq, Eq, Hash))]
    struct Rose(#[hfix(ignore)] u32, Vec<Rose>);

    let [left, right] = [1, 2].map(|span| Rose(span, vec![]));
    assert!(left.annotate::<u8>(|_| 0) != right.annotate::<u8>(|_| 0));
    let (both, mut store) = (Rose(0, vec![left, right]), hfix::store::Store::interning());
    let id = store.insert(&both).unwrap();
    assert_eq!(store.get(id).unwrap().to_tree(), both);
}

#[hfix::ast(pub Named)]
#[hfix(derive(PartialEq), ignore(Range<u8>))]
mod named {
    use std::ops::Range;

    #[derive(PartialEq)]
    pub struct Name(pub Range<u8>, pub char);
    pub struct Call(pub Option<Name>, pub Vec<Call>);
}

#[test]
fn ignoring_reaches_into_the_payloads_of_a_module() {
    let call = |start, text| named::Call(Some(named::Name(start..9, text)), vec![]);
    assert!(call(1, 'f').comparable() == call(2, 'f').comparable());
    assert!(call(1, 'f').comparable() != call(1, 'g').comparable());
    assert!(call(1, 'f').0 != call(2, 'f').0);
}

fn is_same_node(left: Node<'_>, right: Node<'_>) -> bool {
    use trees::{AnyAst, Expr::*, Stmt::*};
    match (left, right) {
        (AnyAst::Expr(Num(x)), AnyAst::Expr(Num(y))) => x == y,
        (AnyAst::Expr(Block(x, x_tail)), AnyAst::Expr(Block(y, y_tail))) => {
            (x.len(), x_tail.is_some()) == (y.len(), y_tail.is_some())
        }
        (AnyAst::Expr(Record(x)), AnyAst::Expr(Record(y))) => x.keys().eq(y.keys()),
        (AnyAst::Stmt(Let(x, _)), AnyAst::Stmt(Let(y, _))) => x == y,
        _ => by_hand::names(left) == by_hand::names(right),
    }
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn the_first_difference_is_the_first_in_preorder(left in exprs(), graft in exprs(), nth in 0..30_usize) {
        let (mut right, mut count) = (left.clone(), 0);
        right.rewrite(|e: &mut trees::Expr| {
            count += 1;
            if count == nth {
                *e = graft.clone();
            }
        });
        let expected = left.preorder().zip(right.preorder()).find(|(x, y)| !is_same_node(*x, *y));
        let path = left.first_difference(&right);
        let found = path.map(|path| (left.subtree_at(&path).unwrap(), right.subtree_at(&path).unwrap()));
        prop_assert_eq!(found, expected);

        let hasher = RandomState::new();
        let hashes_agree = hasher.hash_one(left.comparable()) == hasher.hash_one(right.comparable());
        prop_assert_eq!([left.comparable() == right.comparable(), hashes_agree], [left == right; 2]);
    }
}
