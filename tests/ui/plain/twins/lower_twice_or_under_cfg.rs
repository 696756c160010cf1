#[hfix::ast(pub Ast)]
mod old {
    pub enum Expr { Num(i64), Var(String), Paren(Box<Expr>) }
}

#[hfix::ast(pub Ast)]
mod new {
    pub enum Expr { Num(i64), Var(String), Paren(Box<Expr>) }
}

hfix::lower! {
    fn twice(old::Expr) -> new::Expr {
        Paren(x) => {
            let x = twice(x);
            Paren(x)
        }
    }
}

hfix::lower! {
    fn disabled(old::Expr) -> new::Expr {
        Paren(x) if cfg!(any()) => x,
    }
}

fn main() {}
