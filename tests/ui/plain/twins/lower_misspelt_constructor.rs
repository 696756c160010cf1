#[hfix::ast(pub Ast)]
mod old {
    pub enum Op { Add, Sub }
    pub enum Expr { Neg(Op, Box<Expr>), Zero }
}

#[hfix::ast(pub Ast)]
mod new {
    pub enum Op { Add, Sub }
    pub enum Expr { Neg(Op, Box<Expr>), Zero }
}

hfix::lower! {
    fn lower(old::Expr) -> new::Expr {
        Neg(Add, x) => x,
    }
}

fn main() {}
