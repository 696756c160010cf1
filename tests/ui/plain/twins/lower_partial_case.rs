#[hfix::ast(pub Ast)]
mod old {
    pub enum Expr { Neg(Box<Expr>), Num(i64), Flag(bool) }
}

#[hfix::ast(pub Ast)]
mod new {
    pub enum Expr { Neg(Box<Expr>), Num(i64) }
}

hfix::lower! {
    fn lower(old::Expr) -> new::Expr {
        Flag(true) => Num(1), Flag(false) => Num(0),
    }
}

fn main() {}
