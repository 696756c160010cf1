#[hfix::ast(pub Ast)]
mod old {
    pub enum Expr { Neg(Box<Expr>), Var(String) }
}

#[hfix::ast(pub Ast)]
mod new {
    pub enum Expr { Neg(Box<Expr>), Var(usize) }
}

hfix::lower! {
    fn lower(old::Expr) -> new::Expr {
        
    }
}

fn main() {}
