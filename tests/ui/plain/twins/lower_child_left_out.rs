#[hfix::ast(pub Ast)]
mod old {
    pub enum Expr { Num(i64), Var(String), Paren(Box<Expr>) }
}

#[hfix::ast(pub Ast)]
mod new {
    pub enum Expr { Num(i64), Var(String), Paren(Box<Expr>) }
}

hfix::lower! {
    fn lower(old::Expr) -> new::Expr {
        Paren(x) => x,
    }
}

fn main() {}
