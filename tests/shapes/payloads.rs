//! What may stand in a field beside the children. `tests/ui` has what may not.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use hfix::prelude::*;

hfix::group!(
    #[hfix(payload(Span, Symbol, dyn Host), alias(Names = Vec<String>))]
    Ast<T> { Expr<T>, Stmt<T> }
);

#[derive(Default)]
struct Span;
struct Symbol<T>(T);
trait Host {}
type Names = Vec<String>;

struct Untold;

#[derive(Container)]
struct At<T>(Span, Range<usize>, T);

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Expr<T> {
    Plain(
        u8,
        f64,
        (bool, [char; 2]),
        &'static str,
        fn(u8),
        HashSet<String>,
        std::num::Wrapping<u8>,
    ),
    Told(Option<Span>, Symbol<T>, Box<dyn Host>, Names, Range<usize>),
    Skipped(#[hfix(skip)] Untold),
    Block(BTreeMap<String, At<Stmt<T>>>),
}

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Stmt<T>(Expr<T>);

#[test]
fn standard_and_declared_types_need_no_more_words() {
    let stmt = At(Span, 0..1, Stmt(Expr::<u8>::Skipped(Untold)));
    assert_eq!(Expr::Block([(String::new(), stmt)].into()).node_count(), 3);
}

#[test]
fn a_module_declares_its_own_types() {
    #[hfix::ast(Ast)]
    #[hfix(payload(Span))]
    #[expect(dead_code, reason = "the payloads are only declared")]
    mod syntax {
        pub struct At<T>(pub super::Span, pub T);
        pub enum Op {
            Named(Word),
        }
        pub struct Word(pub String, pub super::Span);
        pub struct Expr(pub Op, pub At<Vec<Expr>>);
    }
    use syntax::*;
    assert_eq!(Expr(Op::Named(Word("x".into(), Span)), At(Span, vec![])).node_count(), 2);
}

#[test]
fn a_lone_type_takes_the_same_options() {
    #[derive(Recursive)]
    #[hfix(payload(Span))]
    struct Tree(Span, Vec<At<Tree>>);
    assert_eq!(Tree(Span, vec![At(Span, 0..0, Tree(Span, vec![]))]).depth(), 2);
}

#[test]
fn plain_data_and_standard_types_need_no_word() {
    #[derive(Default)]
    struct Position {
        _bytes: [usize; 2],
    }
    #[derive(Default)]
    struct Id<T>(std::marker::PhantomData<T>);
    #[derive(Default)]
    struct Function {
        _name: String,
    }
    type Words = Vec<(String, Option<Box<str>>)>;
    type Table<V> = BTreeMap<String, V>;

    #[derive(Container, Default)]
    struct Noted<T, Note = Position>(T, Note);

    #[derive(Recursive, Default)]
    struct Tree<'a> {
        plain: (Position, Option<Id<Function>>),
        standard: (Words, Table<u8>, std::borrow::Cow<'a, str>, std::cell::RefCell<Vec<f32>>),
        wrapped: Noted<String>,
        below: Vec<Noted<Tree<'a>>>,
    }
    let tree = Tree { below: vec![Noted::default()], ..Tree::default() };
    assert_eq!(tree.node_count(), 2);
}

#[test]
fn data_that_is_too_small_for_an_id_needs_no_word() {
    #[derive(Clone, Copy)]
    struct Id(u32);
    enum Op {
        Neg,
    }
    #[derive(Recursive)]
    #[hfix(id = Id)]
    enum Expr {
        Zero,
        Unary(Op, Id),
    }
    struct Arena([Expr; 2]);
    impl std::ops::Index<Id> for Arena {
        type Output = Expr;
        fn index(&self, id: Id) -> &Expr {
            &self.0[id.0 as usize]
        }
    }
    let arena = Arena([Expr::Zero, Expr::Unary(Op::Neg, Id(0))]);
    assert_eq!(hfix::arena::tree(&arena, &Id(1)).unwrap().node_count(), 2);
}

#[test]
fn options_that_list_things_may_be_repeated() {
    struct Name(#[expect(dead_code)] String);
    struct Text(#[expect(dead_code)] String);

    hfix::group!(
        #[hfix(payload(Name), derive(PartialEq))]
        #[hfix(payload(Text), derive(PartialEq, Eq), ignore(Name), ignore(Text))]
        Doc { Page }
    );
    #[derive(Recursive)]
    #[hfix(group = Doc)]
    struct Page(Name, Text, Vec<Page>);

    let page = |text: &str| Page(Name(text.into()), Text(text.into()), vec![]);
    assert!(page("a").comparable() == page("b").comparable());
}

#[test]
fn a_member_or_a_container_may_declare_its_own_payloads() {
    struct Name(#[expect(dead_code)] String);

    #[derive(Container)]
    #[hfix(payload(Name))]
    struct Named<T>(Name, T);

    hfix::group!(Doc { Page });
    #[derive(Recursive)]
    #[hfix(group = Doc, payload(dyn Host))]
    struct Page(Option<Box<dyn Host>>, Vec<Named<Page>>);

    assert_eq!(Page(None, vec![Named(Name(String::new()), Page(None, vec![]))]).depth(), 2);
}

#[test]
fn a_leaf_that_both_groups_list_is_reached_in_a_guest() {
    hfix::group!(Types {
        Ty,
        #[hfix(leaf)]
        String
    });
    #[derive(Recursive)]
    #[hfix(group = Types)]
    struct Ty(String, Vec<Ty>);

    hfix::group!(Terms {
        Term,
        #[hfix(guest)]
        Ty,
        #[hfix(leaf)]
        String
    });
    #[derive(Recursive)]
    #[hfix(group = Terms)]
    struct Term(String, Ty);

    assert!(Term("x".into(), Ty("T".into(), vec![])).descendants::<String>().eq(["x", "T"]));
}
