#[hfix::ast(pub Ast)]
mod old {
    pub enum Op { Add, Sub }
    pub enum Expr { Neg(Op, Box<Expr>), Break(u8, Box<Expr>) }
}

#[hfix::ast(pub Ast)]
mod new {
    pub enum Op { Add, Sub }
    pub enum Expr { Neg(Op, Box<Expr>), Jump(u8, Box<Expr>) }
}

hfix::lower! {
    fn lower(old::Expr, depth: u8) -> new::Expr {
        Break(up, x) => Jump(depth - up, x),
    }
}

fn main() {}
