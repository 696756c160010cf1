use hfix::AnyTerm;
use hfix::serial::Problem;
use hfix::store::StoreError;
use serde::Deserialize;

use super::*;

#[test]
fn a_field_can_ask_for_the_flat_form() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct File {
        #[serde(with = "hfix::serial::flat")]
        term: Expr<i64>,
        #[serde(with = "hfix::serial::flat")]
        any: AnyTerm<E>,
        #[serde(with = "hfix::serial::flat")]
        plain: Block,
        #[serde(with = "hfix::serial::flat")]
        annotated: Annotated<Rose, K<usize>>,
    }
    let annotated = chain(3).annotate_top_down(0, |_, level, _| level + 1);
    let file = File { term: everything(), any: E::true_().into(), plain: block(), annotated };
    assert_eq!(json(&file).matches("hfix_version").count(), 4);
    assert_eq!(serde_json::from_str::<File>(&json(&file)).unwrap(), file);
    assert_eq!(postcard::from_bytes::<File>(&binary(&file)).unwrap(), file);
    assert_eq!(serde_json::from_value::<File>(serde_json::to_value(&file).unwrap()).unwrap(), file);
}

#[test]
fn keys_may_come_in_any_order() {
    let text = r#"{"roots":[0],"nodes":[{"Rose":{"Leaf":1}}],"hfix_version":1}"#;
    assert_eq!(read!(flat, json: text).ok(), Some(Rose::Leaf(1)));
}

#[test]
fn a_store_keeps_its_sharing() {
    let (store, _) = tower(100);
    let from_json: Store<Rose> = serde_json::from_str(&json(&store)).unwrap();
    let from_binary: Store<Rose> = postcard::from_bytes(&binary(&store)).unwrap();
    for copy in [from_json, from_binary] {
        assert_eq!(copy.len(), 101);
        let top = copy.get(copy.ids().last().unwrap()).unwrap();
        let leaves = top.fold_memo::<u128>(|node| match node {
            RoseF::Fork(counts) => counts.into_iter().sum(),
            _ => 1,
        });
        assert_eq!(leaves, 1 << 100);
    }
}

#[test]
fn a_tree_and_its_store_are_written_alike() {
    let mut store = Store::new();
    let root = AnyAst::Block(store.insert(&block()).unwrap());
    assert_eq!(json(&flat::of_store(&store, [root]).unwrap()), json(&flat::of(&block())));
}

#[test]
fn reading_adds_to_a_store_and_interns() {
    let mut store = Store::interning();
    store.insert(&E::true_()).unwrap();
    let known = store.insert(&everything()).unwrap();
    let len = store.len();
    assert_eq!(load(&mut store, &json(&flat::of(&everything()))).unwrap(), [AnyTy::Int(known)]);
    assert_eq!(store.len(), len);
}

#[test]
fn a_store_is_unchanged_by_a_read_that_fails() {
    let mut store = Store::interning().with_limit(4);
    let known = store.insert(&chain(2)).unwrap();
    let text = json(&flat::of(&chain(9)));
    let full = load(&mut store, &text).unwrap_err();
    assert_eq!(full.problem(), &Problem::Store(StoreError::Full { limit: 4 }));
    assert!(load(&mut store, &text[..text.len() - 1]).is_err());
    assert_eq!(store.len(), 2);
    assert_eq!(store.insert(&chain(2)), Ok(known));
    assert_eq!(store.insert(&chain(4)).map(|id| store.get(id).unwrap().to_tree()), Ok(chain(4)));
}

#[test]
fn a_root_of_another_store_is_refused() {
    let ((store, _), (_, foreign)) = (tower(1), tower(1));
    assert_eq!(flat::of_store(&store, [foreign]).err(), Some(StoreError::ForeignId));
}

#[test]
fn generic_code_can_name_what_is_written_whole() {
    fn text<X: hfix::serial::Root<H, Via>, H: hfix::Signature + hfix::serial::HSerialize, Via>(
        x: &X,
    ) -> String {
        json(&flat::of(x))
    }
    assert_eq!(text(&E::int(1)), text(&hfix::AnyTerm::from(E::int(1))));
}
