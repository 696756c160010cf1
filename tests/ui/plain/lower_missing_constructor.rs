#[hfix::ast(pub Ast)]
mod old {
    pub enum Expr { Neg(Box<Expr>), Num(i64), Zero }
}

#[hfix::ast(pub Ast)]
mod new {
    pub enum Expr { Neg(Box<Expr>), Num(i64) }
}

hfix::lower! {
    fn lower(old::Expr) -> new::Expr {
        
    }
}

fn main() {}
