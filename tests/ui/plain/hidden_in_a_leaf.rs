#[hfix::ast(Ast { #[hfix(leaf)] Path, #[hfix(leaf)] Type })]
mod syntax {
    pub struct Path(pub Vec<Segment>);
    pub struct Segment(pub String, pub Vec<Expr>);

    pub struct Type(pub Vec<Type>);

    pub enum Expr {
        Path(Path),
        Cast(Box<Expr>, Type),
    }
}

fn main() {}
