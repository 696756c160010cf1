#[derive(hfix::Recursive)]
#[hfix(own_drop)]
struct Tree(Vec<Tree>);

impl Drop for Tree {
    fn drop(&mut self) {}
}

fn main() {}
