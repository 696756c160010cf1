//! Types that belong to another crate or to another group.

use hfix::prelude::*;
use serde_json::{Map, Number, Value, json};

#[derive(Recursive)]
#[hfix(remote = Value)]
enum Json {
    Null,
    Bool(bool),
    Number(Number),
    String(String),
    Array(Vec<Value>),
    Object(#[hfix(map(String, Value), only_items)] Map<String, Value>),
}

#[test]
fn a_remote_type_has_the_methods_itself() {
    let mut value = json!({ "a": [1, null, { "b": 2 }], "c": "text" });
    assert_eq!((value.node_count(), value.depth()), (7, 4));

    value.rewrite(|value: &mut Value| {
        if let Value::Array(items) = value {
            items.retain(|item| !item.is_null());
        }
    });
    let keys = value.fold::<Vec<&String>>(|node| match node {
        JsonF::Array(items) => items.concat(),
        JsonF::Object(entries) => {
            entries.into_iter().flat_map(|(key, below)| [vec![key], below].concat()).collect()
        }
        _ => vec![],
    });
    assert_eq!(keys, ["a", "b", "c"]);
    assert_eq!(value.into_fold(Value::from_node), json!({ "a": [1, { "b": 2 }], "c": "text" }));
}

#[test]
fn a_payload_may_have_the_name_of_the_type_that_holds_it() {
    #[derive(Recursive)]
    #[hfix(payload(serde_json::Value))]
    enum Value {
        Json(serde_json::Value),
        List(Vec<Value>),
    }
    assert_eq!(Value::List(vec![Value::Json(json!([1, 2]))]).node_count(), 2);
}

mod remote_member {
    use std::ops::Range;

    use hfix::prelude::*;

    pub struct Wrapper(pub Range<u8>, pub Vec<Local>);

    hfix::group!(pub Mixed { Local, #[hfix(remote = Wrapper)] WrapperShape });

    #[derive(Recursive)]
    #[hfix(group = Mixed)]
    pub struct Local(pub Option<Wrapper>);

    #[derive(Recursive)]
    #[hfix(group = Mixed, remote = Wrapper)]
    pub struct WrapperShape(pub Range<u8>, pub Vec<Local>);

    #[test]
    fn a_remote_type_can_be_a_member() {
        let wrapper = Wrapper(0..1, vec![Local(Some(Wrapper(1..2, vec![])))]);
        assert_eq!(wrapper.descendants::<Wrapper>().map(|w| w.0.end).collect::<Vec<_>>(), [1, 2]);
    }
}

mod types {
    hfix::group!(pub Types { Ty, Param });

    #[derive(hfix::Recursive)]
    #[hfix(group = Types)]
    pub enum Ty {
        Int,
        Function(Vec<Param>),
    }

    #[derive(hfix::Recursive)]
    #[hfix(group = Types)]
    pub struct Param(pub Ty);

    pub fn unary() -> Ty {
        Ty::Function(vec![Param(Ty::Int)])
    }
}

use types::{Param, Ty, unary};

#[test]
fn a_member_of_another_group_is_a_payload_unless_it_is_listed() {
    hfix::group!(
        #[hfix(payload(Ty))]
        Ast { Expr }
    );

    #[derive(Recursive)]
    #[hfix(group = Ast)]
    struct Expr(Ty, Vec<Expr>);

    let expr = Expr(unary(), vec![]);
    assert_eq!(expr.node_count(), 1);
    assert_eq!(expr.query(|expr: &Expr| vec![expr.0.node_count()]), [3]);
}

#[test]
fn a_guest_is_followed_and_keeps_its_own_group() {
    hfix::group!(Ast {
        Expr,
        #[hfix(guest)]
        Ty,
        #[hfix(guest)]
        Param,
        #[hfix(guest, remote = Value)]
        Json
    });

    #[derive(Recursive)]
    #[hfix(group = Ast)]
    struct Expr(Ty, Value, Vec<Expr>);

    let mut expr = Expr(unary(), json!([1]), vec![]);
    assert_eq!((expr.node_count(), expr.descendants::<Ty>().count()), (6, 2));
    expr.rewrite(|param: &mut Param| param.0 = unary());
    assert_eq!((expr.0.node_count(), expr.1.node_count()), (5, 2));
}
