#[hfix::ast(Ast { Span })]
mod syntax {
    pub struct Span(pub u32);
    pub struct Expr(pub Option<Box<Expr>>);
}

fn main() {}
