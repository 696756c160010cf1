#[hfix::ast(pub Ast)]
mod old {
    pub enum Expr { Neg(Box<Expr>), Num { value: i64, radix: u8 } }
}

#[hfix::ast(pub Ast)]
mod new {
    pub enum Expr { Neg(Box<Expr>), Num { value: i64 } }
}

hfix::lower! {
    fn lower(old::Expr) -> new::Expr {
        Num { value, .. } => Num { value },
    }
}

fn main() {}
