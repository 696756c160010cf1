#[hfix::ast(Ast)]
mod growing {
    type Pair<T> = (Pair<(T, T)>, u8);

    pub struct Tree(Vec<Tree>, Pair<Tree>);
}

#[hfix::ast(Ast)]
mod circular {
    pub struct Wrapper<T = Box<Wrapper>>(Option<T>);

    pub struct Tree(Vec<Tree>, Wrapper);
}

#[derive(hfix::Recursive)]
enum Twice {
    Leaf,
    Leaf,
    Node(Box<Twice>),
}

fn main() {}
