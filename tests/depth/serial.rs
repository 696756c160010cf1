//! The flat form.

#[path = "../support/languages.rs"]
mod languages;
#[path = "../support/serde_io.rs"]
mod serde_io;

use hfix::prelude::*;
use hfix::serial::{Problem, flat};
use hfix::store::Store;
use languages::*;
use serde_io::*;

use crate::{DEPTH, on_small_stack};

#[test]
fn a_term_round_trips() {
    on_small_stack(|| {
        let term = (1..DEPTH).fold(E::int(7), |term, _| E::sum(vec![term]));
        let from_binary: Expr<i64> = read!(flat, binary: &binary(&flat::of(&term))).unwrap();
        assert!(from_binary == term);
    });
}

#[test]
fn a_plain_tree_round_trips_through_a_store() {
    on_small_stack(|| {
        let rose = chain(DEPTH);
        let text = json(&flat::of(&rose));
        hfix::dismantle(rose);
        let mut store = Store::<Rose>::new();
        let roots = load(&mut store, &text).unwrap();
        let bytes = binary(&flat::of_store(&store, roots).unwrap());
        let refused: Result<Rose, _> = read!(flat, binary: &bytes);
        assert!(matches!(refused.err().unwrap().problem(), Problem::TooDeepToDrop { .. }));
        let rose: Rose =
            flat::read_up_to(DEPTH, &mut postcard::Deserializer::from_bytes(&bytes)).unwrap();
        assert_eq!(rose.depth(), DEPTH);
        hfix::dismantle(rose);
    });
}

#[test]
fn deep_nodes_that_are_refused_or_unused_are_dropped_safely() {
    on_small_stack(|| {
        const LEN: usize = DEPTH / 4;
        let wraps: String =
            (1..LEN).map(|at| format!(r#",{{"Rose":{{"Wrap":{}}}}}"#, at - 1)).collect();
        let text = |last: &str| {
            let nodes = format!(r#"{{"Rose":{{"Leaf":0}}}}{wraps},{{"Rose":{last}}}"#);
            format!(r#"{{"hfix_version":1,"nodes":[{nodes}],"roots":[{LEN}]}}"#)
        };
        assert_eq!(read!(flat, json: &text(r#"{"Leaf":5}"#)).ok(), Some(Rose::Leaf(5)));
        let result: Result<Rose, _> =
            read!(flat, json: &text(&format!(r#"{{"Fork":[{},{LEN}]}}"#, LEN - 1)));
        assert_eq!(result.unwrap_err().problem(), &Problem::BadReference(LEN as u64));
    });
}

#[test]
fn serdes_own_derives_keep_their_format_at_depth() {
    use serde::{Deserialize, Serialize};

    #[derive(Recursive, Serialize, Deserialize)]
    #[hfix(deep(Drop))]
    enum Guarded {
        Leaf(i64),
        Wrap(#[serde(with = "hfix::serial::deep")] Box<Guarded>),
    }

    let nest = |depth| (1..depth).fold(Guarded::Leaf(0), |inner, _| Guarded::Wrap(Box::new(inner)));
    assert_eq!(json(&nest(3)), json(&chain(3)));
    on_small_stack(|| {
        let text = json(&nest(DEPTH));
        let mut input = serde_json::Deserializer::from_str(&text);
        input.disable_recursion_limit();
        assert_eq!(Guarded::deserialize(&mut input).unwrap().depth(), DEPTH);
    });
}
