#![cfg(feature = "serde")]

use crate::support::*;

#[test]
fn a_sort_is_an_enum_of_its_fragments() {
    let text = r#"{"Let":[{"Bound":["foo",{"Lit":42}]},{"Add":[{"Var":"foo"},{"Lit":42}]}]}"#;
    assert_eq!(serde_json::to_string(&doubled::<Calc>()).unwrap(), text);
    assert_eq!(serde_json::from_str::<HFix<Sweet, Expr>>(text).unwrap(), doubled());
}

#[test]
fn reading_names_a_fragment_that_the_language_lacks() {
    let text = serde_json::to_string(&sugared()).unwrap();
    let error = serde_json::from_str::<HFix<Core, Expr>>(&text).unwrap_err().to_string();
    assert!(error.contains("Scaled"), "{error}");
}

#[test]
fn annotated_terms_and_stores_come_back() {
    let term = numbered(&sugared());
    assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&term).unwrap()), Ok(term));

    let mut store = hfix::store::Store::<Sweet>::new();
    store.insert(&sugared()).unwrap();
    let text = serde_json::to_string(&store).unwrap();
    let back: hfix::store::Store<Sweet> = serde_json::from_str(&text).unwrap();
    assert_eq!((back.len(), serde_json::to_string(&back).unwrap()), (9, text));
}
