use hfix::prelude::*;

#[derive(Recursive)]
#[hfix(deep(Drop))]
struct Tree(Vec<Tree>);

fn main() {
    Tree(vec![]).into_fold::<()>(|_| ());
}
