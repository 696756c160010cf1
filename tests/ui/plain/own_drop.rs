#[derive(hfix::Recursive)]
struct Tree(Vec<Tree>);

impl Drop for Tree {
    fn drop(&mut self) {}
}

fn main() {}
