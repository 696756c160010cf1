//! Both forms in eight formats. The samples were written by commit 302e817: never rewrite one.

#[path = "../../../support/languages.rs"]
mod languages;

use hfix::AnyTerm;
use hfix::store::Store;
use languages::*;
use serde::{Deserialize, Serialize};
use serde_yaml::with::singleton_map_recursive;

#[derive(Serialize, Deserialize)]
struct File {
    #[serde(with = "hfix::serial::flat")]
    tree: Block,
    store: Store<Ast>,
    term: Expr<i64>,
    any: AnyTerm<ExprSig>,
}

fn file() -> File {
    let mut store = Store::interning();
    store.insert(&block()).unwrap();
    store.insert(&Value::Record([("twice".into(), Value::Num(3))].into())).unwrap();
    let call = E::call("f".into(), Some(("k".into(), [E::int(-1), E::lit(2)])));
    let test = E::same(E::true_(), E::is_zero(E::int(0)));
    let term = E::if_(test, E::sum(vec![call, E::add(E::int(3), E::int(4))]), E::sum(vec![]));
    File { tree: block(), store, term, any: E::is_zero(E::int(1)).into() }
}

fn check(extension: &str, write: fn(&File) -> Vec<u8>, read: fn(&[u8]) -> File) {
    let path = format!("{}/tests/samples/both-forms.{extension}", env!("CARGO_MANIFEST_DIR"));
    let file = file();
    for bytes in [write(&file), std::fs::read(path).unwrap()] {
        let copy = read(&bytes);
        assert_eq!((&copy.tree, &copy.term, &copy.any), (&file.tree, &file.term, &file.any));
        let [nodes, copied] =
            [&file, &copy].map(|file| serde_json::to_string(&file.store).unwrap());
        assert_eq!(copied, nodes);
    }
}

#[test]
fn json() {
    check(
        "json",
        |file| serde_json::to_vec(file).unwrap(),
        |bytes| serde_json::from_slice(bytes).unwrap(),
    );
}

#[test]
fn yaml_through_its_adapter_for_nested_enums() {
    let write = |file: &File| {
        let mut bytes = Vec::new();
        singleton_map_recursive::serialize(file, &mut serde_yaml::Serializer::new(&mut bytes))
            .unwrap();
        bytes
    };
    check("yaml", write, |bytes| {
        singleton_map_recursive::deserialize(serde_yaml::Deserializer::from_slice(bytes)).unwrap()
    });
}

#[test]
fn yaml_with_tags_where_no_enum_lies_directly_in_another() {
    let term = E::add(E::int(1), E::sum(vec![E::int(2)]));
    let stored = include_str!("samples/nested-with-tags.yaml");
    assert_eq!(serde_yaml::to_string(&term).unwrap(), stored);
    assert_eq!(serde_yaml::from_str::<Expr<i64>>(stored).unwrap(), term);
}

#[test]
fn toml() {
    check(
        "toml",
        |file| toml::to_string(file).unwrap().into(),
        |bytes| toml::from_slice(bytes).unwrap(),
    );
}

#[test]
fn ron() {
    check(
        "ron",
        |file| ron::to_string(file).unwrap().into(),
        |bytes| ron::de::from_bytes(bytes).unwrap(),
    );
}

#[test]
fn cbor() {
    let write = |file: &File| {
        let mut bytes = Vec::new();
        ciborium::into_writer(file, &mut bytes).unwrap();
        bytes
    };
    check("cbor", write, |bytes| ciborium::from_reader(bytes).unwrap());
}

#[test]
fn message_pack() {
    check(
        "msgpack",
        |file| rmp_serde::to_vec(file).unwrap(),
        |bytes| rmp_serde::from_slice(bytes).unwrap(),
    );
}

#[test]
fn bincode() {
    check(
        "bincode",
        |file| bincode::serialize(file).unwrap(),
        |bytes| bincode::deserialize(bytes).unwrap(),
    );
}

#[test]
fn postcard() {
    check(
        "postcard",
        |file| postcard::to_allocvec(file).unwrap(),
        |bytes| postcard::from_bytes(bytes).unwrap(),
    );
}
