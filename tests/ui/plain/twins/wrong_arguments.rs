use hfix::prelude::*;

#[derive(Recursive)]
struct Tree(Vec<Tree>);

fn main() {
    let mut tree = Tree(vec![]);
    let _ = tree.descendants::<Tree>();
    tree.rewrite(|_: &mut Tree| {});
    let _ = tree.rewrite_to_fixpoint(9, |_: &mut Tree| false);
    hcata(&tree, |_: TreeF<()>| ());
}
