//! Files as users have stored them. Never rewrite one: a new version of a form gets new files.

use std::fs;

use hfix::AnyTerm;
use hfix::serial::{HDeserialize, HSerialize, Problem};

use super::*;

/// Checks that `value` is written as the stored files are, and returns them.
fn stored(name: &str, value: &impl Serialize) -> (String, Vec<u8>) {
    let path = format!("{}/serde/samples/{name}", env!("CARGO_MANIFEST_DIR"));
    let text = fs::read_to_string(format!("{path}.json")).unwrap();
    let bytes = fs::read(format!("{path}.postcard")).unwrap();
    assert_eq!((text.trim_end(), &bytes), (&*json(value), &binary(value)), "{name}");
    (text, bytes)
}

fn check_nested<T: Serialize + serde::de::DeserializeOwned + PartialEq>(name: &str, value: T) {
    let (text, bytes) = stored(name, &value);
    assert!(serde_json::from_str::<T>(&text).unwrap() == value, "{name}");
    assert!(postcard::from_bytes::<T>(&bytes).unwrap() == value, "{name}");
}

#[test]
fn nested_files_still_open() {
    check_nested("nested-term", everything());
    check_nested("nested-any", AnyTerm::from(E::is_zero(E::int(1))));
    check_nested("nested-annotated", block().annotate_top_down(0_u32, |_, level, _| level + 1));
}

#[test]
fn flat_trees_of_version_1_still_open() {
    let (text, bytes) = stored("flat-1-term", &flat::of(&everything()));
    assert_eq!(read!(flat, json: &text).ok(), Some(everything()));
    assert_eq!(read!(flat, binary: &bytes).ok(), Some(everything()));

    let (text, bytes) = stored("flat-1-group", &flat::of(&block()));
    assert_eq!(read!(flat, json: &text).ok(), Some(block()));
    assert_eq!(read!(flat, binary: &bytes).ok(), Some(block()));
}

#[test]
fn flat_stores_of_version_1_still_open() {
    let (store, top) = tower(2);
    let (text, bytes) = stored("flat-1-store", &flat::of_store(&store, [top]).unwrap());
    let mut copy = Store::<Rose>::new();
    let mut roots = load(&mut copy, &text).unwrap();
    let mut bytes = postcard::Deserializer::from_bytes(&bytes);
    roots.extend(flat::read_into(&mut copy, &mut bytes).unwrap());

    assert_eq!((copy.len(), roots.len()), (6, 2));
    for root in roots {
        assert_eq!(copy.get(root).unwrap().to_tree(), store.get(top).unwrap().to_tree());
    }
}

fn check_flat<H, X>(name: &str, tree: X)
where
    H: hfix::Buildable + HSerialize + for<'de> HDeserialize<'de>,
    X: Recursive<H> + PartialEq,
{
    let (text, bytes) = stored(name, &flat::of(&tree));
    assert!(read!(flat, json: &text).is_ok_and(|read: X| read == tree), "{name}");
    assert!(read!(flat, binary: &bytes).is_ok_and(|read: X| read == tree), "{name}");
}

#[test]
fn files_of_a_module_still_open() {
    use modules::*;
    check_flat("flat-1-module", wrapped::sample());
    check_flat("flat-1-misnamed", misnamed::sample());
    check_flat("flat-1-revealed", revealed::sample());
    check_nested("nested-module", wrapped::sample().annotate(|_| 1_u8));
}

#[test]
fn a_file_that_starts_at_a_helper_opens_once_that_is_a_member() {
    let path = format!("{}/serde/samples/flat-1-helper", env!("CARGO_MANIFEST_DIR"));
    let bytes = fs::read(format!("{path}.postcard")).unwrap();
    let parsed: modules::with_a_helper::Parsed<u8> = read!(flat, binary: &bytes).unwrap();
    assert_eq!((&parsed.errors[..], parsed.node_count()), (&[9][..], 18));
    check_flat("flat-1-helper", parsed);

    let refused: Result<modules::wrapped::Expr, _> = read!(flat, binary: &bytes);
    assert_eq!(refused.unwrap_err().problem(), &Problem::UnknownSort("Parsed".into()));
}
