use hfix::prelude::*;

#[derive(Recursive)]
struct Rose(Vec<Rose>);

fn main() {
    let tree = Rose(vec![]).annotate(|_| 0_u8);
    assert!(tree == tree.clone());
}
