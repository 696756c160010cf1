//! Wrappers and leaves as members.

use std::collections::BTreeMap;

use hfix::prelude::*;
use hfix::{Event, Flow};

hfix::group!(
    #[hfix(derive(PartialEq, Eq, Hash), alias(Sub = Box<At<Expr>>))]
    Ast { Expr, Lit, At<Expr> as AtExpr, At<Vec<Lit>> as AtLits, Bag<Expr> as Exprs, Bag<Lit> as Lits, #[hfix(leaf)] String }
);

#[derive(Container, Clone, Debug, PartialEq, Eq, Hash)]
#[hfix(derive(PartialEq, Eq, Hash))]
struct At<T> {
    line: u32,
    node: T,
}

type Sub = Box<At<Expr>>;

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
struct Bag<T>(String, Vec<T>, Option<Box<Bag<T>>>);

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
enum Expr {
    Var(String),
    Add(Sub, Sub),
    Exprs(Bag<Expr>),
    Table(#[hfix(skip_keys)] BTreeMap<String, Lit>, At<Vec<Lit>>),
}

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
enum Lit {
    Int(i32, At<u8>),
    Lits(Bag<Lit>),
}

fn sample() -> Expr {
    let int = || Lit::Int(1, At { line: 0, node: 0 });
    let lits =
        Lit::Lits(Bag("b".into(), vec![int()], Some(Box::new(Bag("c".into(), vec![], None)))));
    let table = Expr::Table([("key".into(), int())].into(), At { line: 3, node: vec![lits] });
    let bag = Expr::Exprs(Bag("a".into(), vec![table], None));
    Expr::Add(
        Box::new(At { line: 1, node: Expr::Var("x".into()) }),
        Box::new(At { line: 2, node: bag }),
    )
}

#[test]
fn a_wrapper_is_a_node_for_queries_rewrites_and_walks() {
    let mut expr = sample();
    expr.rewrite(|at: &mut At<Expr>| at.line += 10);
    assert!(expr.descendants::<At<Expr>>().map(|at| at.line).eq([11, 12]));
    assert_eq!(expr.find(|_: &At<Vec<Lit>>| true).map(|at| at.line), Some(3));
    let line_of_x = expr.walk_with_place(|event, place| match (event, place.parent()) {
        (Event::Enter(AnyAst::Expr(Expr::Var(_))), Some(AnyAst::AtExpr(at))) => Flow::Stop(at.line),
        _ => Flow::Continue,
    });
    assert_eq!(line_of_x, Some(11));
}

#[test]
fn one_generic_type_is_a_member_at_each_argument() {
    let expr = sample();
    assert!(expr.descendants::<Bag<Lit>>().map(|bag| &bag.0).eq(["b", "c"]));
    assert!(expr.descendants::<Bag<Expr>>().map(|bag| &bag.0).eq(["a"]));
}

#[test]
fn a_leaf_is_every_value_of_its_type_but_a_key_that_is_skipped() {
    let mut expr = sample();
    expr.rewrite(|name: &mut String| name.make_ascii_uppercase());
    assert!(expr.descendants::<String>().eq(["X", "A", "B", "C"]));
    assert!(format!("{expr:?}").contains("\"key\""));
    // It is no tree, so its own methods are not hidden.
    assert_eq!(String::from("ab").find('b'), Some(1));
}

#[test]
fn their_nodes_are_what_a_parent_would_have_held() {
    let text = sample().fold::<String>(|node| match node {
        AnyAst::String(name) => name.clone(),
        AnyAst::AtExpr(AtF { line, node }) => format!("{line}:{node}"),
        AnyAst::AtLits(AtF { line, node }) => format!("{line}:{}", node.concat()),
        AnyAst::Exprs(BagF(name, items, more)) | AnyAst::Lits(BagF(name, items, more)) => {
            format!("{name}[{}]{}", items.concat(), more.unwrap_or_default())
        }
        AnyAst::Expr(ExprF::Add(x, y)) => format!("{x} + {y}"),
        AnyAst::Expr(ExprF::Var(x) | ExprF::Exprs(x) | ExprF::Table(_, x))
        | AnyAst::Lit(LitF::Lits(x)) => x,
        AnyAst::Lit(LitF::Int(n, _)) => n.to_string(),
    });
    assert_eq!(text, "1:x + 2:a[3:b[1]c[]]");
}

#[test]
fn they_are_copied_compared_and_stored_like_any_member() {
    let expr = sample();
    assert_eq!(expr.annotate(|_| ()).strip(), expr);
    assert_eq!(expr.first_difference(&sample()), None);
    let mut store = hfix::store::Store::interning();
    let id = store.insert(&expr).unwrap();
    assert_eq!(store.get(id).unwrap().to_tree(), expr);
}

#[cfg(feature = "serde")]
#[test]
fn they_are_saved_and_loaded() {
    hfix::group!(Saved { Name, At<Name> as AtName, At<Vec<Name>> as AtNames, #[hfix(leaf)] String });
    #[derive(Recursive, Debug, PartialEq)]
    #[hfix(group = Saved)]
    struct Name(String, Vec<At<Name>>, At<Vec<Name>>);

    let name = |inner| Name("x".into(), inner, At { line: 2, node: vec![] });
    let tree = name(vec![At { line: 1, node: name(vec![]) }]);
    let bytes = postcard::to_allocvec(&hfix::serial::flat::of(&tree)).unwrap();
    assert_eq!(hfix::serial::flat::read(&mut postcard::Deserializer::from_bytes(&bytes)), Ok(tree));
}

#[test]
fn a_leaf_may_borrow() {
    hfix::group!(Borrowed<'s> { Word<'s>, #[hfix(leaf)] &'s str as Text });
    #[derive(Recursive)]
    #[hfix(group = Borrowed)]
    struct Word<'s>(&'s str, Vec<Word<'s>>);

    let text = String::from("ab");
    let mut word = Word(&text, vec![Word(&text, vec![])]);
    word.rewrite(|text: &mut &str| *text = &text[1..]);
    assert!(word.descendants::<&str>().eq(&["b", "b"]));
}
