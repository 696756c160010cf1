#[hfix::ast(Flat)]
mod flat {
    pub struct Span(pub u32);
}

#[hfix::ast]
mod unnamed {}

#[hfix::ast(Alone)]
struct NoModule;

#[hfix::ast(Ast { Vec<Expr> as Block })]
#[hfix(alias(Loop = Box<Loop>), ignore(Span))]
mod syntax {
    pub struct Expr(pub Option<Box<Expr>>);
}

fn main() {}
