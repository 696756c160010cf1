type Names = Vec<String>;

struct Other(Box<Tree>);

#[derive(hfix::Recursive)]
#[hfix(alias(Names = Vec<String>))]
struct Tree(Vec<Tree>, Names);

pub struct Span(String);

#[hfix::ast(Ast)]
#[hfix(payload(Span))]
mod syntax {
    pub mod token {
        pub struct Span(pub u32);
    }
    pub struct Expr(pub Vec<Expr>, pub super::Span);
}

fn main() {}
