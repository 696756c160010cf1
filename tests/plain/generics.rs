//! Parameters of every kind, on lone types and on groups.

use std::collections::BTreeMap;
use std::rc::Rc;

use hfix::prelude::*;

trait Dialect {
    type Value;
}

struct Integers;

impl Dialect for Integers {
    type Value = i64;
}

hfix::group!(#[hfix(payload(T::Value))] Ast<'a, T: Dialect, const N: usize> where T::Value: Copy {
    Value<'a, T, N>,
    Row<'a, T, N>,
    Label<'a>,
});

#[derive(Recursive)]
#[hfix(group = Ast)]
enum Value<'a, T: Dialect = Integers, const N: usize = 2>
where
    T::Value: Copy,
{
    /// Not the member `Value`.
    Scalar(T::Value),
    Qualified(<T as Dialect>::Value),
    Row(Box<Row<'a, T, N>>),
}

/// Only its children use its parameters, and it calls them something else.
#[derive(Recursive)]
#[hfix(group = Ast)]
struct Row<'src, D: Dialect, const WIDTH: usize>(Label<'src>, [Value<'src, D, WIDTH>; WIDTH])
where
    D::Value: Copy;

#[derive(Recursive)]
#[hfix(group = Ast)]
struct Label<'a>(&'a str);

#[test]
fn a_group_has_lifetime_type_and_const_parameters() {
    let text = "row".to_owned();
    let mut value: Value =
        Value::Row(Box::new(Row(Label(&text), [Value::Scalar(1), Value::Qualified(2)])));
    value.rewrite(|label: &mut Label| label.0 = &label.0[1..]);
    let shown = value.fold::<String>(|node| match node {
        AnyAst::Value(ValueF::Scalar(n) | ValueF::Qualified(n)) => n.to_string(),
        AnyAst::Value(ValueF::Row(row)) => row,
        AnyAst::Row(RowF(label, [x, y])) => format!("{label}({x}, {y})"),
        AnyAst::Label(LabelF(text)) => text.to_string(),
    });
    assert_eq!(shown, "ow(1, 2)");
    assert_eq!(value.descendants::<Value>().count(), 3);
}

#[test]
fn a_bound_may_mention_a_parameter_that_no_payload_uses() {
    #[derive(Recursive)]
    #[hfix(payload(Other))]
    enum Chain<'short, 'long: 'short, T: Into<U> + 'long, U>
    where
        U: Default,
    {
        End(&'short T),
        Link(Box<Other<'long, U>>, Box<Self>),
    }
    struct Other<'a, U>(&'a U);

    let chain = Chain::<u8, u32>::Link(Box::new(Other(&5)), Box::new(Chain::End(&2)));
    let total = chain.fold::<u32>(|node| match node {
        ChainF::End(n) => (**n).into(),
        ChainF::Link(other, rest) => other.0 + rest,
    });
    assert_eq!(total, 7);
}

#[test]
fn a_parameter_needs_a_trait_only_where_a_scheme_does() {
    #[derive(Recursive, Clone)]
    enum Json<Key, T> {
        Leaf(T),
        Shared(Rc<Self>),
        Object(BTreeMap<Key, Self>),
    }
    fn size<Key, T>(json: &Json<Key, T>) -> usize {
        json.node_count()
    }
    fn clear<Key: Ord + Clone, T: Clone + Default>(json: &mut Json<Key, T>) {
        json.rewrite(|json: &mut Json<Key, T>| {
            if let Json::Leaf(value) = json {
                *value = T::default();
            }
        });
    }

    let mut json = Json::Object([("a", Json::Shared(Rc::new(Json::Leaf(4))))].into());
    clear(&mut json);
    assert_eq!(size(&json), 3);
    assert!(json.find(|json: &Json<_, _>| matches!(json, Json::Leaf(0))).is_some());
}

#[test]
fn a_borrowed_tree_can_be_annotated_and_printed() {
    #[derive(Recursive)]
    struct Words<'a>(&'a str, Vec<Words<'a>>);

    let text = "hi".to_owned();
    let words = Words(&text, vec![]);
    assert_eq!(format!("{:?}", words.annotate(|node| node.0.len())), r#"2 @ Words("hi", [])"#);
}

#[test]
fn a_payload_may_borrow_a_parameter() {
    #[derive(Recursive)]
    #[hfix(deep(Clone, PartialEq, Debug), derive(PartialEq))]
    struct Lent<'a, T>(&'a T, Vec<Self>);

    let text = "hi".to_owned();
    let inner = text.as_str();
    let lent = Lent(&inner, vec![]);
    assert_eq!(lent, lent.clone());
    assert_eq!(lent.annotate(|_| 1), lent.annotate(|_| 1).clone());
    assert_eq!(format!("{:?}", lent.annotate(|_| 1)), r#"1 @ Lent("hi", [])"#);
}

#[test]
fn code_can_be_generic_over_the_tree() {
    fn leaves<H: hfix::Signature, X: Recursive<H>>(tree: &X) -> usize {
        tree.descendants::<X>().filter(|subtree| subtree.children().len() == 0).count()
    }
    #[derive(Recursive)]
    struct Rose(Vec<Rose>);
    assert_eq!(leaves(&Rose(vec![Rose(vec![]), Rose(vec![])])), 2);
}

#[test]
fn payloads_may_differ_only_in_their_lifetimes() {
    #[derive(Recursive, Debug, PartialEq)]
    enum Named<'a, 'b> {
        Leaf(&'a str, &'b str, &'static str),
        Text(std::borrow::Cow<'a, str>, std::borrow::Cow<'b, str>),
        Pair((&'a str, Option<Box<Self>>), (&'b str, Option<Box<Self>>)),
    }

    let local = String::from("a");
    let tree = Named::Pair((&local, Some(Box::new(Named::Leaf(&local, "b", "c")))), ("d", None));
    let annotated = tree.annotate(|_| 0);
    assert!(format!("{annotated:?}").contains(r#"Leaf("a", "b", "c")"#));
    assert_eq!(annotated.strip(), tree);
}

#[test]
fn generic_code_can_state_the_bounds_of_schemes_that_clone() {
    fn cloning<H: hfix::Signature + hfix::HClone, X: Recursive<H>, T: Clone>(
        tree: &X,
        t: T,
    ) -> [T; 4] {
        let mut store = hfix::store::Store::new();
        let id = store.insert_shared(tree).unwrap();
        [
            tree.fold_memo(|_| t.clone()),
            tree.fold_zygo::<T, T>(|_| t.clone(), |_| t.clone()),
            tree.annotate(|_| t.clone()).annotation().clone(),
            store.get(id).unwrap().fold_memo(|_| t.clone()),
        ]
    }
    #[derive(Recursive)]
    struct Rose(Vec<Rose>);
    assert_eq!(cloning(&Rose(vec![Rose(vec![])]), 'x'), ['x'; 4]);
}
