#[hfix::ast(Ast)]
mod growing {
    type Pair<T> = (Box<T>, u8);

    pub struct Tree(Vec<Tree>, Pair<Tree>);
}

#[hfix::ast(Ast)]
mod circular {
    pub struct Wrapper<T = u8>(Option<T>);

    pub struct Tree(Vec<Tree>, Wrapper);
}

#[derive(hfix::Recursive)]
enum Twice {
    Leaf,
    Node(Box<Twice>),
}

fn main() {}
