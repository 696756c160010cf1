type Names = Vec<Other>;

struct Other(Box<Tree>);

#[derive(hfix::Recursive)]
#[hfix(alias(Names = Vec<String>))]
struct Tree(Vec<Tree>, Names);

pub struct Span(Box<syntax::Expr>);

#[hfix::ast(Ast)]
mod syntax {
    pub mod token {
        pub struct Span(pub u32);
    }
    pub struct Expr(pub Vec<Expr>, pub super::Span);
}

fn main() {}
