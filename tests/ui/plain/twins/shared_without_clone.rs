use hfix::prelude::*;

#[derive(Recursive, Clone)]
struct Tree(Vec<std::rc::Rc<Tree>>);

fn main() {
    Tree(vec![]).rewrite(|_: &mut Tree| {});
}
