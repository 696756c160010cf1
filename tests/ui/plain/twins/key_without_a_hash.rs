use hfix::prelude::*;
use std::collections::BTreeMap;

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Label(u32);

#[derive(Recursive)]
enum Expr {
    Record(BTreeMap<Label, Expr>),
}

fn main() {
    let record = Expr::Record(BTreeMap::new());
    assert_eq!(record.node_count(), 1);
    record.walk_with_place(|_, place| hfix::Flow::Stop(place.path()));
}
