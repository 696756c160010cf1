use hfix::prelude::*;

#[derive(Recursive)]
struct Tree(Vec<std::rc::Rc<Tree>>);

fn main() {
    Tree(vec![]).rewrite(|_: &mut Tree| {});
}
