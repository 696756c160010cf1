use hfix::{AnyTerm, With};
use serde::Deserialize;

use super::*;

/// `ExprF` without its sorts, under serde's own derive.
#[derive(Debug, Serialize, Deserialize)]
enum Twin {
    Int(i64),
    Add(Box<Twin>, Box<Twin>),
    IsZero(Box<Twin>),
    If { test: Box<Twin>, then: Box<Twin>, otherwise: Box<Twin> },
    Sum(Vec<Twin>),
    True,
    Same(Operands),
    Lit(i64),
    Call { name: String, with: Option<(String, [Box<Twin>; 2])> },
}

#[derive(Debug, Serialize, Deserialize)]
enum Operands {
    Int((Box<Twin>, Box<Twin>)),
    Bool((Box<Twin>, Box<Twin>)),
}

#[test]
fn a_term_is_written_as_its_plain_twin_is() {
    let call = E::call("f".into(), Some(("k".into(), [E::int(1), E::add(E::int(2), E::int(3))])));
    let test = E::same(E::true_(), E::is_zero(E::call("g".into(), None)));
    let term = E::if_(test, call, E::sum(vec![E::int(4), E::sum(vec![])]));

    let twin: Twin = serde_json::from_str(&json(&term)).unwrap();
    assert_eq!(json(&twin), json(&term));
    assert_eq!(binary(&twin), binary(&term));
    assert_eq!(postcard::from_bytes::<Expr<i64>>(&binary(&twin)).unwrap(), term);
}

#[test]
fn what_serde_derives_for_a_plain_type_is_the_nested_form() {
    assert_eq!(read!(nested, json: &json(&block())).ok(), Some(block()));
    assert_eq!(read!(nested, binary: &binary(&block())).ok(), Some(block()));
}

#[test]
fn terms_of_any_sort_round_trip() {
    let terms: Vec<AnyTerm<E>> = vec![E::true_().into(), everything().into()];
    assert_eq!(json(&terms[0]), r#"{"Bool":"True"}"#);
    assert_eq!(serde_json::from_str::<Vec<AnyTerm<E>>>(&json(&terms)).unwrap(), terms);
    assert_eq!(postcard::from_bytes::<Vec<AnyTerm<E>>>(&binary(&terms)).unwrap(), terms);
}

#[test]
fn annotations_may_have_a_type_for_each_sort() {
    type Noted<A> = Annotated<E, With<bool, String, K<u8>>, A>;
    let zero = Noted::<i64>::new((7, ExprF::Int(Is::NEW, 0)));
    let term = Noted::<bool>::new(("yes".to_owned(), ExprF::IsZero(Is::NEW, zero)));
    let text = r#"{"annotation":"yes","node":{"IsZero":{"annotation":7,"node":{"Int":0}}}}"#;
    assert_eq!(json(&term), text);
    assert_eq!(serde_json::from_str::<Noted<bool>>(text).unwrap(), term);
    assert_eq!(postcard::from_bytes::<Noted<bool>>(&binary(&term)).unwrap(), term);
}

#[test]
fn annotated_plain_trees_round_trip() {
    type Levels = Annotated<Ast, K<u32>, Block>;
    let levels: Levels = block().annotate_top_down(0, |_, level, _| level + 1);
    assert_eq!(serde_json::from_str::<Levels>(&json(&levels)).unwrap(), levels);
    assert_eq!(postcard::from_bytes::<Levels>(&binary(&levels)).unwrap(), levels);
}

#[test]
fn named_fields_are_read_as_serde_reads_them() {
    let parse = |text| serde_json::from_str::<Expr<i64>>(text).map_err(|error| error.to_string());
    let call = Ok(E::call("f".into(), None));
    assert_eq!(parse(r#"{"Call":{"with":null,"other":[1],"name":"f"}}"#), call);
    assert_eq!(parse(r#"{"Call":{"name":"f"}}"#), call);
    assert_eq!(parse(r#"{"Call":["f",null]}"#), call);
    assert!(parse(r#"{"Call":{}}"#).unwrap_err().contains("missing field `name`"));
    assert!(parse(r#"{"If":{}}"#).unwrap_err().contains("missing field `test`"));
    let twice = parse(r#"{"Call":{"name":"f","name":"g"}}"#);
    assert!(twice.unwrap_err().contains("duplicate field `name`"));
}
