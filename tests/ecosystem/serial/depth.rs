use hfix::serial::Problem;

use super::*;

const DEPTH: usize = 1_000_000;

#[test]
fn a_term_a_million_deep_round_trips() {
    let term = (1..DEPTH).fold(E::int(7), |term, _| E::sum(vec![term]));
    let from_binary: Expr<i64> = read!(flat, binary: &binary(&flat::of(&term))).unwrap();
    assert!(from_binary == term);
}

#[test]
fn a_plain_tree_a_million_deep_round_trips_through_a_store() {
    let rose = chain(DEPTH);
    let text = json(&flat::of(&rose));
    hfix::dismantle(rose);
    let mut store = Store::<Rose>::new();
    let roots = load(&mut store, &text).unwrap();
    let bytes = binary(&flat::of_store(&store, roots).unwrap());
    let rose: Rose = read!(flat, binary: &bytes).unwrap();
    assert_eq!(rose.depth(), DEPTH);
    hfix::dismantle(rose);
}

#[test]
fn deep_nodes_that_are_refused_or_unused_are_dropped_safely() {
    const LEN: usize = 100_000;
    let wraps: String =
        (1..LEN).map(|at| format!(r#",{{"Rose":{{"Wrap":{}}}}}"#, at - 1)).collect();
    let text = |last: &str| {
        let nodes = format!(r#"{{"Rose":{{"Leaf":0}}}}{wraps},{{"Rose":{last}}}"#);
        format!(r#"{{"hfix_version":1,"nodes":[{nodes}],"roots":[{LEN}]}}"#)
    };
    assert_eq!(read!(flat, json: &text(r#"{"Leaf":5}"#)).ok(), Some(Rose::Leaf(5)));
    let result: Result<Rose, _> = read!(flat, json: &text(r#"{"Fork":[99999,100000]}"#));
    assert_eq!(result.unwrap_err().problem(), &Problem::BadReference(100_000));
}
