use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use hfix::prelude::*;

hfix::group!(
    #[hfix(strict, payload(Span, Symbol, dyn Host), alias(Names = Vec<String>))]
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
    #[hfix(strict, payload(Span))]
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
fn a_lone_type_can_be_strict() {
    #[derive(Recursive)]
    #[hfix(strict, payload(Span))]
    struct Tree(Span, Vec<At<Tree>>);
    assert_eq!(Tree(Span, vec![At(Span, 0..0, Tree(Span, vec![]))]).depth(), 2);
}
