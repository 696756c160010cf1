use hfix::prelude::*;

#[derive(Recursive)]
struct Tree(Vec<Tree>);

struct NoStep;

fn main() {
    let mut tree = Tree(vec![]);
    tree.descendants::<String>();
    tree.rewrite(|_: &mut String| {});
    tree.rewrite_to_fixpoint(9, |_: &mut Tree| {});
    hcata(&tree, NoStep);
}
